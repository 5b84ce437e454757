import type { Control, ControlOptions, Map as LeafletMap } from 'leaflet';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';
import { notesOf, sectionsOf } from '../legend/legend.js';
import { showsTrails } from '../legend/trails.js';
import type { LegendSource } from '../legend/types.js';
import { Wording, type WordingOptions } from '../legend/Wording.js';
import { bindMethods } from '../util/proxies.js';
import { withDefaults } from '../util/values.js';
import { applyTheme, make, panel, showWithLayer } from './dom.js';
import { Fold, type FoldOptions } from './Fold.js';
import { sectionHtml } from './legendHtml.js';

export type { LegendMessages } from '../legend/Wording.js';

export interface LegendOptions extends ControlOptions, WordingOptions, FoldOptions {}

const Base: typeof Control = L.Control;

/** A legend for whatever renderers a flow layer has. It follows changes to data, options and clusters. */
export class LegendControl extends Base {
  declare options: LegendOptions & Control['options'];
  #layer: CanvasFlowmapLayer;
  #box?: HTMLElement;
  #body = make('div', 'display:grid;gap:8px');
  #note = make('div', 'max-width:14em;font-size:11px');
  #fold = new Fold(this.#body, this);
  #showsTrails = false;

  constructor(layer: CanvasFlowmapLayer, options?: LegendOptions) {
    super(withDefaults<LegendOptions>({ position: 'bottomright' }, options));
    internalsOf(layer);
    bindMethods(this, 'onAdd', 'onRemove');
    this.#layer = layer;
    this.#note.className = 'leaflet-flowmap-share';
  }

  override onAdd(map?: LeafletMap): HTMLElement {
    const { legend } = this.#wording.messages;
    this.#box = panel('leaflet-flowmap-legend', legend);
    this.#box.append(this.#body);
    // A page that wants the legend beside its map calls this itself, perhaps with no map.
    if (map) this.#fold.attach(map, this.#box, legend);
    this.#layer.on('timechange', this.#followTime);
    this.#layer.on('stylechange', this.#update).on('add remove', this.#followLayer);
    this.#followLayer();
    this.#update();
    return this.#box;
  }

  override onRemove(): void {
    this.#fold.detach();
    this.#layer.off('timechange', this.#followTime);
    this.#layer.off('stylechange', this.#update).off('renderend', this.#showNotes);
    this.#layer.off('renderend', this.#update).off('add remove', this.#followLayer);
  }

  /** Made afresh, since a page may assign to `options`. */
  get #wording(): Wording {
    return new Wording(this.options);
  }

  get #source(): LegendSource {
    const internals = internalsOf(this.#layer);
    return {
      snapshot: internals.snapshot,
      findDrawn: () => internals.drawn(),
      markerSymbols: internals.markerSymbols,
      markerStyle: (end, symbol) => internals.markerStyle(end, symbol),
      densityScale: internals.shownPicture?.densityScale,
    };
  }

  #followLayer = (): void => showWithLayer(this.#box!, this.#layer);

  #followTime = (): void => {
    if (showsTrails(internalsOf(this.#layer).snapshot) !== this.#showsTrails) this.#update();
  };

  #update = (): void => {
    const source = this.#source;
    const { density, shape } = source.snapshot.state.settings;
    this.#showsTrails = showsTrails(source.snapshot);
    applyTheme(this.#box!, this.#layer.options.theme);
    this.#body.replaceChildren(...sectionsOf(source, this.#wording).map(sectionHtml), this.#note);
    // A listener keeps a map painting while it is out of sight, so there is one only where it is needed.
    this.#layer.off('renderend', this.#showNotes).off('renderend', this.#update);
    const isLimited = (shape.maxFlows ?? Infinity) < Infinity;
    // The view decides whether an unknown change is among the largest flows.
    if (density || (isLimited && source.snapshot.scene.graph.compared))
      this.#layer.on('renderend', this.#update);
    else if (isLimited) this.#layer.on('renderend', this.#showNotes);
    this.#showNotes();
  };

  #showNotes = (): void => {
    const internals = internalsOf(this.#layer);
    const sentences = notesOf(internals.snapshot, () => internals.drawn(), this.#wording);
    this.#note.style.display = sentences.length ? '' : 'none';
    this.#note.replaceChildren(...sentences.map((sentence) => make('div', '', sentence)));
  };
}
