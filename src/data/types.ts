import type { Feature, FeatureCollection, GeoJsonProperties, Geometry, Point } from 'geojson';

export type Properties = Record<string, unknown>;
export type PlaceId = string | number;
export type TimeValue = number | string | Date;
/** One time, or a window with both ends included. A null end is open. */
export type TimeOrWindow = TimeValue | readonly [from: TimeValue | null, to: TimeValue | null];
export type SelectionMode = 'SELECTION_NEW' | 'SELECTION_ADD' | 'SELECTION_SUBTRACT';

export interface LatLngLike {
  lat: number;
  lng: number;
}

/** Places and the flows between them, joined by id. */
export interface LocationsAndFlows {
  /** Rows, or GeoJSON features. */
  locations: readonly object[];
  flows: readonly object[];
  /** The names in your rows, where they differ from these keys. */
  fields?: Partial<Record<'id' | 'name' | 'lat' | 'lon' | 'origin' | 'dest', string>>;
}

/** The same, with the places in a collection of points or polygons. */
export interface FeaturesAndFlows extends Omit<LocationsAndFlows, 'locations'> {
  locations: FeatureCollection<Geometry | null>;
}

/** One array or typed array per field, all of one length. */
export interface ColumnData {
  columns: Record<string, ArrayLike<unknown>>;
}

export type FlowData =
  | FeatureCollection<Geometry | null>
  | Feature<Geometry | null>
  | readonly object[]
  | LocationsAndFlows
  | FeaturesAndFlows
  | ColumnData;

/** The forms of data that tell the compiler what a row is. */
export type TypedFlowData<Row> =
  | readonly (Feature<Geometry | null, Row> | (Row & object))[]
  | FeatureCollection<Geometry | null, Row>
  | { locations: readonly object[] | FeaturesAndFlows['locations']; flows: readonly Row[] }
  | { columns: { [Field in keyof Row]: ArrayLike<Row[Field]> } };

export interface GeometryFields {
  x?: string;
  y?: string;
  spatialReference?: { wkid?: number };
}

export interface FieldIds {
  originUniqueIdField?: string;
  originNameField?: string;
  originGeometry?: GeometryFields;
  destinationUniqueIdField?: string;
  destinationNameField?: string;
  destinationGeometry?: GeometryFields;
}

export interface DataProblem {
  /** Index into the rows given, counted on through `addData`. */
  row: number;
  field: string;
  value: unknown;
  reason: string;
  /** False when the row is doubtful but still drawn. */
  skipped: boolean;
}

export interface ShownShare {
  /** How many flows are drawn. */
  flows: number;
  /** How many the filter and the time leave. */
  totalFlows: number;
  /** The sums of their values, without signs. Without a `valueField` each row counts as one. */
  value: number;
  totalValue: number;
}

export interface FlowLocation {
  id: PlaceId;
  name: string;
  /** The name, or for a cluster that is no zone such as "Los Angeles and 12 more". */
  label: string;
  latlng: LatLngLike;
  incoming: number;
  outgoing: number;
  internal: number;
  /** With `cluster`: the ids of the places merged into this one, largest first. */
  members?: PlaceId[];
}

/** An empty array says nothing of the rows to come. */
type Known<Row> = [Row] extends [never] ? unknown : Row;

export interface FlowFeature<out Row = unknown> extends Feature<Point, Properties> {
  properties: Known<Row> & Properties & { isOrigin: boolean; _isSelectedForPathDisplay: boolean };
  /** On a flow between clusters or a two-way flow: the flows that it sums. */
  readonly members?: FlowFeature<Row>[];
  /** On a flow's feature: the `label` of its origin and of its destination, which says if one is a cluster. */
  readonly endLabels?: [string, string];
  /** On a marker's feature: the place and its current totals. */
  readonly location?: FlowLocation;
}

/** As in Leaflet's own callbacks, properties that the row's type lacks go unchecked. */
type Unchecked = NonNullable<GeoJsonProperties>;
type IsVague<Keys> = [Keys] extends [never] ? true : string extends Keys ? true : false;

/** A marker's feature, as `pointToLayer`, `onEachFeature` and `filter` get it. */
export interface MarkerFeature<Row = unknown> extends Omit<FlowFeature, 'properties'> {
  properties: IsVague<keyof NonNullable<Row>> extends true
    ? Unchecked[string]
    : FlowFeature<Row>['properties'] & Unchecked;
  readonly location: FlowLocation;
}
