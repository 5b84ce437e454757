import type { Feature, FeatureCollection, Geometry } from 'geojson';
import type { PathOptions, StyleFunction } from 'leaflet';
import type { FlowFeature, FlowLocation, MarkerFeature, PlaceId } from '../data/types.js';

export type MarkerStyle = Partial<PathOptions> & { radius?: number };
/** Leaflet 1.x's types let the feature be missing, and this has to pass for one of its style functions. */
export type MarkerStyleFunction<Row = unknown> = (
  feature:
    | (Feature<Geometry, MarkerFeature<Row>['properties']> & Pick<FlowFeature, 'location'>)
    | Extract<Parameters<StyleFunction>[0], undefined>,
) => MarkerStyle;
/** A string is shown as text, never as HTML. */
export type FlowContent<Row = unknown> = (
  feature: FlowFeature<Row>,
) => string | HTMLElement | null | undefined;

export type FlowLabelText<Row = unknown> = (feature: FlowFeature<Row>) => string | number | null | undefined;

export interface LabelOptions {
  /** A CSS font with a size in px. */
  font?: string;
  color?: string;
  haloColor?: string;
  /** The most labels to show at once. Default 60 for places and 20 for flows. */
  max?: number;
}

export interface PlaceLabelOptions extends LabelOptions {
  /** Which places are named first: those with the largest `'totals'`, or the ends of the largest `'flows'`. */
  first?: 'totals' | 'flows';
}

export type FlowLabelOptions<Row = unknown> = LabelOptions & { text?: FlowLabelText<Row> };

export interface ClusterOptions {
  /** Places within this many pixels merge. Default 40. */
  radius?: number;
  /** The last zoom level with clusters. Default 16, and none for zones. */
  maxZoom?: number;
  /** Your own zones, in place of a radius: `'zone'` for `origin_zone` and `destination_zone`, a function or polygons. */
  by?:
    | string
    | ((location: FlowLocation) => PlaceId | false | null | undefined)
    | FeatureCollection<Geometry | null>
    | Feature<Geometry | null>
    | readonly Feature<Geometry | null>[];
}
