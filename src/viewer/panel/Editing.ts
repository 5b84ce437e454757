import { FlowEditor } from '../../edit/index.js';
import type { CanvasFlowmapLayer } from '../../index.js';
import { keepEdits } from '../data/edits.js';
import { byId } from '../map/dom.js';
import type { FlowMap } from '../map/FlowMap.js';

/** Lets the user drag the places and curves of whichever layer the map has. */
export class Editing {
  #box = byId<HTMLInputElement>('edit');
  #editor?: FlowEditor;
  #layer?: CanvasFlowmapLayer;
  #hasNewEdits = false;

  constructor(readonly flowMap: FlowMap) {
    this.#box.onchange = () => this.follow();
    for (const action of ['undo', 'redo'] as const)
      byId(action).onclick = () => this.#editor?.[action]() && (this.#hasNewEdits = true);
  }

  /** To be called whenever the map may have a new layer. */
  follow(): void {
    const { layer } = this.flowMap;
    if (layer !== this.#layer) {
      this.#editor?.disable();
      this.#layer = layer;
      this.#editor = new FlowEditor(layer!).on('dragend insert remove', () => (this.#hasNewEdits = true));
      this.#hasNewEdits = false;
    }
    this.#editor?.[this.#box.checked ? 'enable' : 'disable']();
    byId('editing').hidden = !this.#box.checked;
  }

  /** Writes the edits into the map's data. */
  keep(): void {
    if (this.#hasNewEdits) keepEdits(this.#layer!, this.flowMap.data);
    this.#hasNewEdits = false;
  }
}
