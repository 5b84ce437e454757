import type { GeoJSON, LatLng, LeafletEvent, Point } from 'leaflet';
import type { FlowFeature, FlowLocation } from '../data/types.js';

// These three are for the controls, and no part of the public API.
/** The keyboard has reached the place with the event's `id`, or the user has cleared, and it has none. @internal */
export const ATTENTION = '_flowmapattention';
/** The place control has chosen the place with the event's `id`, or none. @internal */
export const CHOICE = '_flowmapchoice';
/** The totals of places or the flows between them may have changed. @internal */
export const RECOUNT = '_flowmaprecount';

/** A click on a marker, or the pointer entering one. */
export interface FlowmapMarkerEvent<Row = unknown> extends LeafletEvent {
  latlng: LatLng;
  layerPoint: Point;
  containerPoint: Point;
  originalEvent: MouseEvent;
  isOriginFeature: boolean;
  /** The flows that leave the place; empty on a destination's marker. */
  sharedOriginFeatures: FlowFeature<Row>[];
  /** The flows that arrive at the place; empty on an origin's marker. */
  sharedDestinationFeatures: FlowFeature<Row>[];
  location: FlowLocation;
}

export interface FlowEvent<Row = unknown> extends LeafletEvent {
  feature: FlowFeature<Row>;
  latlng: LatLng;
  containerPoint: Point;
  originalEvent: MouseEvent;
}

export interface FlowmapEvents<Row = unknown> {
  click: FlowmapMarkerEvent<Row>;
  mouseover: FlowmapMarkerEvent<Row>;
  pointerover: FlowmapMarkerEvent<Row>;
  flowclick: FlowEvent<Row>;
  flowmouseover: FlowEvent<Row>;
  flowmouseout: FlowEvent<Row>;
  morph: LeafletEvent & { factor: number };
  timechange: LeafletEvent & { time: number | null; comparison?: [from: number, to: number][] };
}

// The two Leaflets name their events in different ways, and naming either's type would not compile with the other.
type ListenerMapOf1 = Parameters<GeoJSON['on']>[0];
type EventsOf1 = {
  [K in keyof ListenerMapOf1]-?: NonNullable<ListenerMapOf1[K]> extends (event: infer E) => void ? E : never;
};
// eslint-disable-next-line @typescript-eslint/no-unused-vars
type EventsOf2 = GeoJSON extends GeoJSON<infer _, infer Events> ? Events : never;
type LeafletEvents = EventsOf2 extends { add: unknown } ? EventsOf2 : EventsOf1;

type LeafletEventOf<Type> = Type extends keyof LeafletEvents ? LeafletEvents[Type] : LeafletEvent;

type Words<Text> = Text extends `${infer First} ${infer Rest}` ? First | Words<Rest> : Text;
type EventOfAny<Type, Types, Events extends Record<Types & string, unknown>> = Type extends Types & string
  ? Events[Type]
  : LeafletEventOf<Type>;

/** The type of `on`, `once` and `off`. */
export interface Listening<Self, Types extends string, Events extends Record<Types, unknown>> {
  <Type extends Types>(type: Type, listener: (event: Events[Type]) => void, context?: unknown): Self;
  <Type extends keyof LeafletEvents>(
    type: Type,
    listener: (event: LeafletEvents[Type]) => void,
    context?: unknown,
  ): Self;
  <Type extends string>(
    types: Type & `${string} ${string}`,
    listener: (event: EventOfAny<Words<Type>, Types, Events>) => void,
    context?: unknown,
  ): Self;
  (type: string, listener: (event: LeafletEvent) => void, context?: unknown): Self;
  <Type extends string>(
    listeners: { [T in Types]?: (event: Events[T]) => void } & {
      [T in Type]?: T extends Types ? unknown : (event: LeafletEventOf<T>) => void;
    },
    context?: unknown,
  ): Self;
  (listeners: EventsOf2 extends { add: unknown } ? never : Partial<ListenerMapOf1>): Self;
}
