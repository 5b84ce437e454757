import type { Map as LeafletMap } from 'leaflet';
import { make } from '../../controls/dom.js';
import { svgNodes } from '../../controls/svgNodes.js';
import { element } from '../../paint/svg/markup.js';
import { scaleBarSvg } from '../figure/scaleBarSvg.js';
import { BASE_COLORS } from '../geography/BaseMap.js';
import type { MapProjection } from '../geography/projections.js';
import { scaleBarOf } from '../geography/scaleBar.js';
import type { CompleteSpec } from '../look/complete.js';

/** The scale bar of a live map. As one of Leaflet's controls, it has notes and tooltips keep clear of it. */
export class ScaleControl {
  #box = make('div', 'margin:0;line-height:0;pointer-events:none');
  #spec?: CompleteSpec;

  constructor(
    readonly map: LeafletMap,
    readonly projection: MapProjection,
  ) {
    this.#box.className = 'leaflet-control leaflet-flowmap-scale';
    map.getContainer().querySelector('.leaflet-bottom.leaflet-left')!.append(this.#box);
    map.on('moveend', this.#draw).on('zoomstart', () => this.#box.replaceChildren());
  }

  show(spec: CompleteSpec): void {
    this.#spec = spec;
    this.#draw();
  }

  #draw = (): void => {
    if (!this.#spec) return;
    const { map, projection } = this;
    const { locale, base, look } = this.#spec;
    const aim = { middle: map.project(map.getCenter(), 0), zoom: map.getZoom() };
    const bar = scaleBarOf(projection, aim, map.getSize(), locale, base.scaleBar);
    if (!bar) return this.#box.replaceChildren();
    const { markup, box } = scaleBarSvg(bar, look.theme, 0);
    const [width, height] = [box.right, -box.top];
    const viewBox = `0 ${box.top} ${width} ${height}`;
    this.#box.style.background = base.tiles ? `${BASE_COLORS[look.theme].paper}cc` : '';
    this.#box.replaceChildren(svgNodes(element('svg', { width, height, viewBox }, markup)));
  };
}
