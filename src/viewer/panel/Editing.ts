import { FlowEditor } from '../../edit/index.js';
import type { CanvasFlowmapLayer } from '../../index.js';
import { keepEdits } from '../data/edits.js';
import { byId } from '../map/dom.js';
import type { FlowMap } from '../map/FlowMap.js';
import type { MapData } from '../map/types.js';

/** Lets the user drag the places and curves of whichever layer the map has. */
export class Editing {
  #box = byId<HTMLInputElement>('edit');
  #editor?: FlowEditor;
  #layer?: CanvasFlowmapLayer;
  #hasNewEdits = false;
  /** The map before the edits of each earlier layer, whose own history went with it. */
  #kept: {
    layer?: CanvasFlowmapLayer;
    of: MapData['places'];
    before: Pick<MapData, 'places' | 'waypoints'>;
  }[] = [];

  constructor(readonly flowMap: FlowMap) {
    this.#box.onchange = () => this.follow();
    byId('undo').onclick = () => (this.#editor?.undo() ? (this.#hasNewEdits = true) : this.#undoKept());
    byId('redo').onclick = () => this.#editor?.redo() && (this.#hasNewEdits = true);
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
    if (!this.#hasNewEdits) return;
    const { places, waypoints } = this.flowMap.data;
    if (this.#kept.at(-1)?.layer !== this.#layer)
      this.#kept.push({ layer: this.#layer, of: places, before: structuredClone({ places, waypoints }) });
    keepEdits(this.#layer!, this.flowMap.data);
    this.#hasNewEdits = false;
  }

  #undoKept(): void {
    const { data, settings } = this.flowMap;
    const kept = this.#kept.pop();
    if (kept?.of !== data.places) return void (this.#kept = []);
    Object.assign(data.places, kept.before.places);
    this.flowMap.show({ data: { ...data, waypoints: kept.before.waypoints }, settings });
    this.follow();
  }
}
