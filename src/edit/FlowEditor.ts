import type { Evented, LatLng, LeafletEvent, Map as LeafletMap } from 'leaflet';
import type { FlowFeature, FlowLocation, LatLngLike } from '../data/types.js';
import type { XY } from '../geometry/curves.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf, type LayerInternals } from '../leaflet/internals.js';
import type { Listening } from '../leaflet/events.js';
import { L } from '../leaflet/versions.js';
import { wraps } from '../leaflet/view.js';
import { locationOf } from '../state/places.js';
import { waypointsOf } from '../state/positions.js';
import { positionAt } from '../data/SiteColumns.js';
import type { CircleSymbol } from '../style/types.js';
import { bindMethods } from '../util/proxies.js';
import { withDefaults } from '../util/values.js';
import { Gestures } from './Gestures.js';
import { Handles } from './Handles.js';
import { History, type Edit } from './History.js';
import { featureOf, Targets, type Target } from './targets.js';

export interface FlowEditorOptions<Row = unknown> {
  /** Which flows can be bent. Default: all. */
  enableForFlow?: (feature: FlowFeature<Row>) => unknown;
  /** Whether a click on a waypoint removes it. Default true. */
  removeOnClick?: boolean;
  /** The handle that appears on a curve under the pointer. */
  handleStyle?: CircleSymbol;
  waypointStyle?: CircleSymbol;
}

export interface FlowEditorEvent<Row = unknown> extends LeafletEvent {
  /** The flow and the index of its waypoint, when a curve is edited. */
  feature?: FlowFeature<Row>;
  waypointIndex?: number;
  /** The place, when one is dragged. */
  location?: FlowLocation;
  /** Where the drag began, and where it is now. For `insert` and `remove` both are the waypoint. */
  from: LatLng;
  to: LatLng;
}

type EditorEventType = 'dragstart' | 'drag' | 'dragend' | 'insert' | 'remove';
type EditorListening<Self, Row> = Listening<
  Self,
  EditorEventType,
  Record<EditorEventType, FlowEditorEvent<Row>>
>;

const HANDLE = { radius: 6, fillStyle: 'rgba(255,255,255,0.75)', strokeStyle: '#111', lineWidth: 1.5 };
const WAYPOINT = { ...HANDLE, fillStyle: '#ffd23f' };
const MOUSE_TOLERANCE = 8;
const TOUCH_TOLERANCE = 16;
const Base = L.Evented as unknown as new () => Evented;

/** Lets users drag places and bend curves. Edits live in the layer; the caller's data is never changed. */
export class FlowEditor<Row = unknown> extends Base {
  declare on: EditorListening<this, Row>;
  declare once: EditorListening<this, Row>;
  declare off: EditorListening<this, Row> & ((type?: string) => this);
  #layer: CanvasFlowmapLayer;
  #internals: LayerInternals;
  #options: FlowEditorOptions;
  #history: History;
  #isEnabled = false;
  /** Where the handle beneath the pointer stands. */
  #hovered?: Target['point'];
  /** The table that was pressed on. Its indices mean nothing in another. */
  #pressedLineage?: object;
  /** Present while the editor is enabled and the layer is on a map. */
  #active?: {
    map: LeafletMap;
    targets: Targets;
    gestures: Gestures<Target>;
    hover: Handles;
    waypoints: Handles;
  };

  constructor(layer: CanvasFlowmapLayer<Row>, options?: FlowEditorOptions<Row>) {
    super();
    bindMethods(this, 'enable', 'disable', 'undo', 'redo');
    this.#layer = layer;
    this.#internals = internalsOf(layer);
    this.#options = (options ?? {}) as FlowEditorOptions;
    this.#history = new History(this.#internals);
  }

  enable(): this {
    if (this.#isEnabled) return this;
    this.#isEnabled = true;
    this.#layer.on('add', this.#attach).on('remove', this.#detach).on('renderend', this.#showWaypoints);
    this.#layer.on('stylechange', this.#onDataChange);
    this.#attach();
    return this;
  }

  /** Removes the handles and listeners. The edits stay. */
  disable(): this {
    this.#isEnabled = false;
    this.#layer.off('add', this.#attach).off('remove', this.#detach).off('renderend', this.#showWaypoints);
    this.#layer.off('stylechange', this.#onDataChange);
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
    const { map } = this.#internals;
    if (!map || this.#active) return;
    const { enableForFlow, handleStyle, waypointStyle } = this.#options;
    const targets = new Targets(this.#internals, map, enableForFlow);
    const hover = new Handles(
      map.getContainer(),
      'leaflet-flowmap-handle',
      withDefaults(HANDLE, handleStyle),
    );
    const waypoints = new Handles(
      map.getContainer(),
      'leaflet-flowmap-waypoint',
      withDefaults(WAYPOINT, waypointStyle),
    );
    const gestures = new Gestures<Target>(map, {
      find: (point, isTouch) => {
        this.#pressedLineage = this.#internals.snapshot.state.table.lineage;
        return targets.at(point, isTouch ? TOUCH_TOLERANCE : MOUSE_TOLERANCE);
      },
      hover: (target) => this.#showHover(target),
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
    this.#active = this.#hovered = undefined;
  };

  #showHover(target: Target | undefined): void {
    this.#hovered = target?.kind === 'curve' ? target.point : undefined;
    this.#active?.hover.show(this.#hovered ? [this.#hovered] : []);
  }

  #showWaypoints = (): void => {
    // A hover's own highlight draws the flows again, so its handle stays for as long as a curve runs there.
    this.#showHover(this.#hovered && this.#active?.targets.at(this.#hovered, MOUSE_TOLERANCE));
    this.#active?.waypoints.show(this.#active.targets.waypoints().map((target) => target.point));
  };

  #hideHandles = (): void => {
    this.#showHover(undefined);
    this.#active?.waypoints.show([]);
  };

  #onDataChange = (): void => {
    if (this.#internals.snapshot.state.table.lineage !== this.#pressedLineage)
      this.#active?.gestures.cancel();
  };

  /** What an event says that it is about. */
  #subjectOf(target: Target): object {
    if (target.kind === 'place') return { location: locationOf(this.#internals.snapshot, target.place) };
    return { feature: featureOf(this.#internals, target.flow), waypointIndex: target.index };
  }

  #tell(type: EditorEventType, subject: object, from: LatLngLike, to: LatLngLike): void {
    this.fire(type, { ...subject, from: new L.LatLng(from.lat, from.lng), to: new L.LatLng(to.lat, to.lng) });
  }

  #startDrag(map: LeafletMap, target: Target) {
    const internals = this.#internals;
    const { state, home } = internals.snapshot;
    const { table, edits } = state;
    const positionOf = ({ x, y }: XY): LatLngLike => {
      const { lat, lng } = map.containerPointToLatLng([target.point.x + x, target.point.y + y]);
      // On another copy of the world a longitude could be out of any range that loads again.
      return { lat, lng: wraps(map) && Math.abs(lng) > 360 ? lng % 360 : lng };
    };
    const waypoints = target.kind === 'place' ? [] : waypointsOf(table, edits.bent, target.flow);
    const from =
      target.kind === 'place'
        ? positionAt(home, target.place)
        : target.kind === 'waypoint'
          ? waypoints[target.index]
          : positionOf({ x: 0, y: 0 });
    const editTo = (to: LatLngLike): Edit => {
      if (target.kind === 'place') return { of: 'moved', key: table.sites.key(target.place), value: to };
      const value = [...waypoints];
      value.splice(target.index, target.kind === 'waypoint' ? 1 : 0, to);
      return { of: 'bent', key: table.contents.rows[target.flow], value };
    };
    const change = this.#history.begin(editTo(from));
    let subject = this.#subjectOf(target);
    const tell = (type: EditorEventType, to: LatLngLike) => {
      // Once the data has been replaced, the last events are about what was being dragged.
      if (internals.snapshot.state.table.lineage === table.lineage) subject = this.#subjectOf(target);
      this.#tell(type, subject, from, to);
    };
    let to = from;

    this.#showWaypoints();
    if (target.kind === 'curve') tell('insert', from);
    tell('dragstart', from);
    return {
      move: (shift: XY) => {
        to = positionOf(shift);
        change.show(editTo(to));
        this.#showWaypoints();
        tell('drag', to);
      },
      end: (isCancelled: boolean) => {
        if (isCancelled) change.cancel();
        else change.keep();
        tell('dragend', isCancelled ? from : to);
        if (isCancelled && target.kind === 'curve') tell('remove', from);
      },
    };
  }

  #onClick(target: Target): boolean {
    if (target.kind !== 'waypoint' || this.#options.removeOnClick === false) return false;
    const { table, edits } = this.#internals.snapshot.state;
    const waypoints = waypointsOf(table, edits.bent, target.flow);
    const value = waypoints.filter((_, i) => i !== target.index);
    this.#history.begin({ of: 'bent', key: table.contents.rows[target.flow], value }).keep();
    this.#tell('remove', this.#subjectOf(target), waypoints[target.index], waypoints[target.index]);
    return true;
  }
}
