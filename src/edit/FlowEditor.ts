import type { Evented, LatLng, LeafletEvent, Map as LeafletMap } from 'leaflet';
import type { FlowFeature, FlowLocation, LatLngLike } from '../data/types.js';
import type { XY } from '../geometry/curves.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import type { Engine } from '../leaflet/Engine.js';
import { engineOf } from '../leaflet/engineOf.js';
import type { FlowmapListeners } from '../leaflet/events.js';
import { L } from '../leaflet/versions.js';
import { isGeographic } from '../leaflet/view.js';
import type { CircleSymbol } from '../style/types.js';
import { Gestures } from './Gestures.js';
import { Handles } from './Handles.js';
import { History, type Change } from './History.js';
import { Targets, type Target } from './targets.js';

export interface FlowEditorOptions {
  /** Which flows can be bent. Default: all. */
  enableForFlow?: (feature: FlowFeature) => unknown;
  /** Whether a click on a waypoint removes it. Default true. */
  removeOnClick?: boolean;
  /** The handle that appears on a curve under the pointer. */
  handleStyle?: CircleSymbol;
  waypointStyle?: CircleSymbol;
}

export interface FlowEditorEvent extends LeafletEvent {
  /** The flow and the index of its waypoint, when a curve is edited. */
  feature?: FlowFeature;
  waypointIndex?: number;
  /** The place, when one is dragged. */
  location?: FlowLocation;
  /** Where the drag began, and where it is now. For `insert` and `remove` both are the waypoint. */
  from: LatLng;
  to: LatLng;
}

type EditorEvents = Record<'dragstart' | 'drag' | 'dragend' | 'insert' | 'remove', FlowEditorEvent>;

const HANDLE = { radius: 6, fillStyle: 'rgba(255,255,255,0.75)', strokeStyle: '#111', lineWidth: 1.5 };
const WAYPOINT = { ...HANDLE, fillStyle: '#ffd23f' };
const MOUSE_TOLERANCE = 8;
const TOUCH_TOLERANCE = 16;
const Base = L.Evented as unknown as new () => Omit<Evented, 'on'>;

/** Lets users drag places and bend curves. Edits live in the layer; the caller's data is never changed. */
export class FlowEditor extends Base {
  declare on: FlowmapListeners<this, EditorEvents>;
  #layer: CanvasFlowmapLayer;
  #engine: Engine;
  #options: FlowEditorOptions;
  #history: History;
  #isEnabled = false;
  /** Present while the editor is enabled and the layer is on a map. */
  #active?: {
    map: LeafletMap;
    targets: Targets;
    gestures: Gestures<Target>;
    hover: Handles;
    waypoints: Handles;
  };

  constructor(layer: CanvasFlowmapLayer, options: FlowEditorOptions = {}) {
    super();
    this.#layer = layer;
    this.#engine = engineOf(layer);
    this.#options = options;
    this.#history = new History(this.#engine);
  }

  enable(): this {
    if (this.#isEnabled) return this;
    this.#isEnabled = true;
    this.#layer.on('add', this.#attach).on('remove', this.#detach).on('renderend', this.#showWaypoints);
    this.#attach();
    return this;
  }

  /** Removes the handles and listeners. The edits stay. */
  disable(): this {
    this.#isEnabled = false;
    this.#layer.off('add', this.#attach).off('remove', this.#detach).off('renderend', this.#showWaypoints);
    this.#detach();
    return this;
  }

  /** Returns whether there was an edit to take back. */
  undo(): boolean {
    return !this.#active?.gestures.isPressed && this.#history.undo();
  }

  /** Returns whether there was an edit to make again. */
  redo(): boolean {
    return !this.#active?.gestures.isPressed && this.#history.redo();
  }

  #attach = (): void => {
    const { map } = this.#engine;
    if (!map || this.#active) return;
    const { enableForFlow, handleStyle, waypointStyle } = this.#options;
    const targets = new Targets(this.#engine, map, enableForFlow);
    const hover = new Handles(map.getContainer(), 'leaflet-flowmap-handle', { ...HANDLE, ...handleStyle });
    const waypoints = new Handles(map.getContainer(), 'leaflet-flowmap-waypoint', {
      ...WAYPOINT,
      ...waypointStyle,
    });
    const gestures = new Gestures<Target>(map, {
      find: (point, isTouch) => targets.at(point, isTouch ? TOUCH_TOLERANCE : MOUSE_TOLERANCE),
      hover: (target) => hover.show(target?.kind === 'curve' ? [target.point] : []),
      dragStart: (target) => this.#startDrag(map, target),
      click: (target) => this.#onClick(target),
    });
    this.#active = { map, targets, gestures, hover, waypoints };
    map.on('move', this.#showWaypoints).on('zoomanim', this.#hideHandles);
    this.#showWaypoints();
  };

  #detach = (): void => {
    if (!this.#active) return;
    const { map, gestures, hover, waypoints } = this.#active;
    map.off('move', this.#showWaypoints).off('zoomanim', this.#hideHandles);
    for (const part of [gestures, hover, waypoints]) part.remove();
    this.#active = undefined;
  };

  #showWaypoints = (): void => {
    this.#active?.hover.show([]);
    this.#active?.waypoints.show(this.#active.targets.waypoints().map((target) => target.point));
  };

  #hideHandles = (): void => {
    this.#active?.hover.show([]);
    this.#active?.waypoints.show([]);
  };

  #tell(type: keyof EditorEvents, target: Target, from: LatLngLike, to: LatLngLike): void {
    const { model } = this.#engine;
    const subject =
      target.kind === 'place'
        ? { location: model.location(target.site.key) }
        : { feature: model.features.of(model.table, target.flow), waypointIndex: target.index };
    this.fire(type, { ...subject, from: new L.LatLng(from.lat, from.lng), to: new L.LatLng(to.lat, to.lng) });
  }

  #startDrag(map: LeafletMap, target: Target) {
    const { placement, table } = this.#engine.model;
    const history = this.#history;
    const positionAt = ({ x, y }: XY): LatLngLike => {
      const { lat, lng } = map.containerPointToLatLng([target.point.x + x, target.point.y + y]);
      // On another copy of the world a longitude could be out of any range that loads again.
      return { lat, lng: isGeographic(map) && Math.abs(lng) > 360 ? lng % 360 : lng };
    };
    const waypoints = target.kind === 'place' ? [] : placement.waypoints(table, target.flow);
    const change: Change =
      target.kind === 'place' ? history.ofPlace(target.site.key) : history.ofFlow(target.flow);
    const from =
      target.kind === 'place'
        ? placement.home(target.site)
        : target.kind === 'waypoint'
          ? waypoints[target.index]
          : positionAt({ x: 0, y: 0 });
    let to = from;
    const put = () => {
      if (target.kind === 'place') {
        change.after = to;
      } else {
        const edited = (change.after = [...waypoints]);
        edited.splice(target.index, target.kind === 'waypoint' ? 1 : 0, to);
      }
      history.show(change, change.after);
      this.#showWaypoints();
    };

    put();
    if (target.kind === 'curve') this.#tell('insert', target, from, from);
    this.#tell('dragstart', target, from, from);
    return {
      move: (shift: XY) => {
        to = positionAt(shift);
        put();
        this.#tell('drag', target, from, to);
      },
      end: (isCancelled: boolean) => {
        if (isCancelled) history.show(change, change.before);
        else history.record(change);
        this.#tell('dragend', target, from, isCancelled ? from : to);
        if (isCancelled && target.kind === 'curve') this.#tell('remove', target, from, from);
      },
    };
  }

  #onClick(target: Target): boolean {
    if (target.kind !== 'waypoint' || this.#options.removeOnClick === false) return false;
    const { placement, table } = this.#engine.model;
    const waypoints = placement.waypoints(table, target.flow);
    const change = {
      ...this.#history.ofFlow(target.flow),
      after: waypoints.filter((_, i) => i !== target.index),
    };
    this.#history.show(change, change.after);
    this.#history.record(change);
    this.#tell('remove', target, waypoints[target.index], waypoints[target.index]);
    return true;
  }
}
