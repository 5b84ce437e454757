import type { Map as LeafletMap } from 'leaflet';
import { make } from '../../controls/dom.js';
import { svgNodes } from '../../controls/svgNodes.js';
import { stillOfLayer } from '../../export/stillOfLayer.js';
import type { CanvasFlowmapLayer } from '../../index.js';
import { internalsOf } from '../../leaflet/internals.js';
import { element } from '../../paint/svg/markup.js';
import { pinNotes } from '../figure/notes.js';
import type { MapPlan } from '../look/plan.js';
import type { Frame } from './Frame.js';

/** Between Leaflet's panes and its controls. */
const OVERLAY = 'position:absolute;inset:0;z-index:401;pointer-events:none';

/** Pins a plan's notes where each picture leaves room for them. */
export class Notes {
  #overlay = make('div', OVERLAY);
  #plan?: MapPlan;

  constructor(
    readonly layer: CanvasFlowmapLayer,
    readonly map: LeafletMap,
    readonly frame: Frame,
  ) {
    this.#overlay.className = 'leaflet-flowmap-notes';
    map.getContainer().append(this.#overlay);
    map.on('movestart', this.#hide);
  }

  show(plan: MapPlan): void {
    this.#plan = plan;
    // A listener keeps a map painting while it is out of sight, so there is one only where it is needed.
    this.layer.off('renderend', this.#draw);
    this.map.off('moveend', this.#drawWhenRendered);
    if (!plan.notes.length) return this.#clear();
    this.layer.on('renderend', this.#draw);
    this.map.on('moveend', this.#drawWhenRendered);
    this.#drawWhenRendered();
  }

  remove(): void {
    this.#plan = undefined;
    this.map.off('movestart', this.#hide).off('moveend', this.#drawWhenRendered);
    this.#clear();
    this.#overlay.remove();
  }

  #hide = (): void => this.#overlay.replaceChildren();

  #clear(): void {
    this.#hide();
    this.frame.showFootnotes([]);
  }

  /** A short pan, or a new note, needs no new picture. */
  #drawWhenRendered = (): void => void this.layer.whenRendered().then(this.#draw);

  #draw = (): void => {
    const { x, y } = this.map.getSize();
    if (!this.#plan?.notes.length || !x || !y) return;
    const { notes, spec } = this.#plan;
    const internals = internalsOf(this.layer);
    const still = stillOfLayer(internals, false);
    const { covered } = still.frame.view;
    const { markup, listed } = pinNotes(notes, still, internals.snapshot, spec.look.theme, covered);
    this.#overlay.replaceChildren(svgNodes(element('svg', { width: x, height: y }, markup)));
    this.frame.showFootnotes(listed);
    this.frame.holdSizes();
  };
}
