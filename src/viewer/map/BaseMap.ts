import type { FeatureCollection, Position } from 'geojson';
import * as L from 'leaflet';
import { feature, mesh } from 'topojson-client';
import { polygonsOf, unwrapRing } from '../../data/innerPoint.js';
import { element } from '../../paint/svg/markup.js';
import { BASE_COLORS } from './look.js';
import type { MapSettings } from './types.js';

type Topology = Parameters<typeof feature>[0];
export interface World {
  countries: Topology;
  states: Topology;
}

/** Polygons, each as its rings, or lines. */
interface Shapes {
  parts: Position[][][];
  isFilled: boolean;
  zooms: [least: number, most: number];
}

/** Closer than this, the world's coasts would put a city's streets in the sea. */
const COAST_ZOOM = 10;
const BORDER_WIDTH = 0.7;
const CREDIT = 'Natural Earth';

const polygonsIn = ({ features }: FeatureCollection) =>
  features.flatMap(({ geometry }) => polygonsOf(geometry)).map((rings) => rings.map(unwrapRing));

function shapesOfWorld({ countries, states }: World): Shapes[] {
  const { features } = feature(countries, countries.objects.countries) as FeatureCollection;
  const land = features.filter(({ properties }) => properties?.name !== 'Antarctica');
  const borders = mesh(states, states.objects.states as Parameters<typeof mesh>[1], (a, b) => a !== b);
  return [
    {
      parts: polygonsIn({ type: 'FeatureCollection', features: land }),
      isFilled: true,
      zooms: [0, COAST_ZOOM],
    },
    { parts: borders.coordinates.map((line) => [line]), isFilled: false, zooms: [3, COAST_ZOOM] },
  ];
}

/** A base map that asks nothing of any server: the user's polygons, or else the countries of the world. */
export class BaseMap {
  #renderer = L.canvas({ pane: 'base', padding: 0.3 });
  #layer = L.featureGroup();
  #ofWorld?: Shapes[];
  #shapes: Shapes[] = [];
  #areas?: FeatureCollection;
  #colors = BASE_COLORS.dark;
  #drawn = '';

  constructor(
    readonly map: L.Map,
    readonly world?: World,
  ) {
    map.createPane('base').style.zIndex = '200';
    map.on('moveend', () => this.#draw()).addLayer(this.#layer);
  }

  show(theme: MapSettings['theme'], areas?: FeatureCollection): void {
    if (areas !== this.#areas || !this.#shapes.length) {
      this.#shapes = areas
        ? [{ parts: polygonsIn(areas), isFilled: true, zooms: [0, Infinity] }]
        : (this.#ofWorld ??= this.world ? shapesOfWorld(this.world) : []);
      this.#drawn = '';
      this.map.attributionControl.removeAttribution(CREDIT);
      if (!areas) this.map.attributionControl.addAttribution(CREDIT);
    }
    if (this.#colors !== BASE_COLORS[theme]) this.#drawn = '';
    [this.#areas, this.#colors] = [areas, BASE_COLORS[theme]];
    this.#draw();
  }

  /** The view as SVG elements. */
  toSVG(): string {
    const size = this.map.getSize();
    const frame = L.bounds([-5, -5], size.add([5, 5]));
    const paths = this.#copies().map(({ shapes: { parts, isFilled }, turn }) => {
      const outlines = parts.flat().map((ring) => {
        const points = ring.map(([lon, lat]) =>
          this.map.project([lat, lon + 360 * turn]).subtract(this.map.getPixelBounds().min!),
        );
        if (!L.bounds(points).intersects(frame)) return '';
        const kept = L.LineUtil.simplify(isFilled ? L.PolyUtil.clipPolygon(points, frame) : points, 0.25);
        return kept.length < 2
          ? ''
          : `M${kept.map(({ x, y }) => `${+x.toFixed(1)} ${+y.toFixed(1)}`).join(' ')}${isFilled ? 'Z' : ''}`;
      });
      const d = outlines.join('');
      return d && element('path', { d, fill: isFilled ? this.#colors.land : 'none' });
    });
    const style = {
      stroke: this.#colors.border,
      'stroke-width': BORDER_WIDTH,
      'stroke-linejoin': 'round',
      'fill-rule': 'evenodd',
    };
    const background = element('rect', {
      width: size.x,
      height: size.y,
      fill: this.#background,
      stroke: 'none',
    });
    return element('g', { id: 'base-map', ...style }, background + paths.join(''));
  }

  get #background(): string {
    return !this.#areas && this.map.getZoom() > COAST_ZOOM ? this.#colors.land : this.#colors.sea;
  }

  /** The shapes for this zoom, on each turn of the world that is in view. */
  #copies(): { shapes: Shapes; turn: number }[] {
    const [bounds, zoom] = [this.map.getBounds(), this.map.getZoom()];
    // Russia reaches a little into the next turn.
    const [first, last] = [bounds.getWest() - 20, bounds.getEast()].map((lon) => Math.round(lon / 360));
    return this.#shapes
      .filter(({ zooms }) => zoom >= zooms[0] && zoom <= zooms[1])
      .flatMap((shapes) => Array.from({ length: last - first + 1 }, (_, i) => ({ shapes, turn: first + i })));
  }

  #draw(): void {
    const { land, border } = this.#colors;
    this.map.getContainer().style.background = this.#background;
    const copies = this.#copies();
    const wanted = `:${copies.map(({ turn }) => turn)}`;
    if (wanted === this.#drawn) return;
    this.#drawn = wanted;
    this.#layer.clearLayers();
    const style = {
      renderer: this.#renderer,
      interactive: false,
      color: border,
      weight: BORDER_WIDTH,
      fillColor: land,
      fillOpacity: 1,
      smoothFactor: 0.5,
    };
    for (const { shapes, turn } of copies) {
      for (const rings of shapes.parts) {
        const points = rings.map((ring) => ring.map(([lon, lat]) => L.latLng(lat, lon + 360 * turn)));
        this.#layer.addLayer(shapes.isFilled ? L.polygon(points, style) : L.polyline(points, style));
      }
    }
  }
}
