import type { LatLng, LeafletEvent, LeafletEventHandlerFnMap, LeafletMouseEvent, Point } from 'leaflet';
import type { FlowFeature, FlowLocation } from '../data/types.js';

/** A click on a marker, or the pointer entering one. */
export interface FlowmapMarkerEvent extends LeafletMouseEvent {
  isOriginFeature: boolean;
  /** The flows that leave the place; empty on a destination's marker. */
  sharedOriginFeatures: FlowFeature[];
  /** The flows that arrive at the place; empty on an origin's marker. */
  sharedDestinationFeatures: FlowFeature[];
  location: FlowLocation;
}

export interface FlowEvent extends LeafletEvent {
  feature: FlowFeature;
  latlng: LatLng;
  containerPoint: Point;
  originalEvent: MouseEvent;
}

export interface FlowmapEventMap {
  click: FlowmapMarkerEvent;
  mouseover: FlowmapMarkerEvent;
  pointerover: FlowmapMarkerEvent;
  flowclick: FlowEvent;
  flowmouseover: FlowEvent;
  flowmouseout: FlowEvent;
  morph: LeafletEvent & { factor: number };
  timechange: LeafletEvent & { time: number | null };
}

export interface FlowmapListeners<Self, Events = FlowmapEventMap> {
  <K extends keyof Events>(type: K, listener: (event: Events[K]) => void, context?: unknown): Self;
  <K extends keyof LeafletEventHandlerFnMap>(
    type: K,
    listener: LeafletEventHandlerFnMap[K],
    context?: unknown,
  ): Self;
  (type: string, listener: (event: LeafletEvent) => void, context?: unknown): Self;
  (listeners: LeafletEventHandlerFnMap): Self;
}
