import { clusterPlaces, ungrouped } from '../data/clusters.js';
import type { End } from '../data/fields.js';
import { Features, type FeatureOwner } from '../data/features.js';
import type { FlowGraph } from '../data/FlowGraph.js';
import { FlowTable, type TableRules } from '../data/FlowTable.js';
import { CHOSEN, HIGHLIGHTED, SELECTED, Selection } from '../data/Selection.js';
import type { Site } from '../data/Sites.js';
import type { RowSource } from '../data/sources.js';
import { SummedGraph } from '../data/SummedGraph.js';
import { presence, type Presence, type TimeWindow } from '../data/time.js';
import { Totals } from '../data/totals.js';
import type { FlowFeature, FlowLocation, LatLngLike } from '../data/types.js';
import type { StyleRules } from '../style/Styling.js';
import { ClusterLevel } from './ClusterLevel.js';
import { Placement } from './Placement.js';
import { OUTLINED, SETTLED, UNDIMMED, type Emphasis, type Scene, type View } from './Scene.js';
import type { Transition } from './Transition.js';

export interface ModelRules extends StyleRules {
  table: TableRules;
  showsAll: boolean;
  selfLoops: boolean;
  highlightSelection: boolean;
  cluster?: { radius: number; maxZoom: number };
}

export type FlowFilter = (feature: FlowFeature) => unknown;

/**
 * The layer's state, and the stages from table to scene. Each stage is computed when first asked for
 * and kept until something before it changes.
 */
export class FlowModel implements FeatureOwner {
  readonly features = new Features(this);
  readonly placement = new Placement();
  table: FlowTable;
  selection: Selection;
  transition?: Transition;
  /** The table flows under the pointer or the keyboard's focus. */
  hovered: number[] = [];
  #filter?: FlowFilter;
  #passed?: Uint8Array;
  #window?: TimeWindow;
  #clusterView?: Pick<View, 'zoom' | 'project'>;
  #level?: ClusterLevel;
  #present: { presence?: Presence; totals?: Totals; graph?: FlowGraph; ranked?: Site[] } = {};
  #shown?: Omit<Scene, 'positions'>;

  constructor(
    public rules: ModelRules,
    readonly setSelected: FeatureOwner['setSelected'],
  ) {
    this.table = new FlowTable(rules.table);
    this.selection = new Selection(rules.showsAll);
  }

  /** Takes new rules, and new rows if given. If either is refused, nothing changes. */
  reset(rules: ModelRules, sources?: RowSource[]): void {
    const table = sources ? new FlowTable(rules.table, sources) : this.table;
    const level = new ClusterLevel(table, this.features, rules);
    const { table: oldTable, selection: oldSelection } = this;
    try {
      // Callbacks below may read a feature's selection state.
      this.table = table;
      if (sources) this.selection = oldSelection.carriedOver(oldTable, table);
      level.styleOf(table);
      if (sources) this.#passed = this.#test(this.#filter);
    } catch (error) {
      this.table = oldTable;
      this.selection = oldSelection;
      throw error;
    }
    if (sources) this.hovered = [];
    if (!rules.table.timeField) this.#window = undefined;
    this.rules = rules;
    this.#changeLevel(this.#isClustered() ? undefined : level);
  }

  append(source: RowSource): void {
    const { table } = this;
    table.append(source);
    this.selection.extendTo(table.count);
    if (table.rules.mergeDuplicates) this.features.forget(table);
    this.#passed = this.#test(this.#filter, table.rules.mergeDuplicates ? undefined : this.#passed);
    this.#changeLevel();
  }

  setFilter(filter: FlowFilter | undefined): void {
    this.#passed = this.#test(filter);
    this.#filter = filter;
    this.#changePresence();
  }

  setWindow(window: TimeWindow | undefined): void {
    this.#window = window;
    this.#changePresence();
  }

  /** Clusters follow whole zoom levels. Returns whether they changed. */
  setClusterView(view?: Pick<View, 'zoom' | 'project'>): boolean {
    const before = this.#isClustered() && this.#clusterView!.zoom;
    this.#clusterView = view;
    const changed = before !== (this.#isClustered() && view!.zoom);
    if (changed) this.#changeLevel();
    return changed;
  }

  selectionChanged(): void {
    this.#shown = undefined;
  }

  get level(): ClusterLevel {
    const { table, rules } = this;
    return (this.#level ??= new ClusterLevel(
      table,
      this.features,
      rules,
      this.#isClustered()
        ? clusterPlaces(table, rules.cluster!.radius, this.#clusterView!.project)
        : undefined,
    ));
  }

  get presence(): Presence {
    return (this.#present.presence ??= presence(this.table, this.#passed, this.#window));
  }

  /** Sums of what the filter and the time leave, whether it is selected or not. */
  get totals(): Totals {
    const { presence, level } = this;
    return (this.#present.totals ??= presence.alpha
      ? new Totals(this.table, presence, level.clusters?.heads)
      : level.totals);
  }

  /** The flows that pages see: the table's, or their sums. */
  get graph(): FlowGraph {
    return (this.#present.graph ??= this.#summed(this.presence.alpha) ?? this.table);
  }

  /** The present flows of `graph` at one end of a place or cluster. */
  flowsAt(place: number, end: End): number[] {
    const { graph } = this;
    const { alpha } = graph instanceof SummedGraph ? graph : this.presence;
    return graph.flowsAt([place], end).filter((flow) => alpha?.[flow] !== 0);
  }

  /** The table flows behind flows of any graph. */
  tableFlows(graph: FlowGraph, flows: number[]): number[] {
    if (graph instanceof SummedGraph) return graph.table === this.table ? graph.members(flows) : [];
    return graph === this.table ? flows : [];
  }

  /** The places, or with clustering the largest place of each cluster. */
  places(): Site[] {
    const heads = this.level.clusters?.heads;
    return [...this.table.places.places()].filter(({ index }) => !heads || heads[index] === index);
  }

  /** The same, largest total first. */
  rankedPlaces(): Site[] {
    const { totals } = this;
    return (this.#present.ranked ??= this.places().sort(
      (a, b) => totals.total(b.index) - totals.total(a.index),
    ));
  }

  positions(): LatLngLike[] {
    const { sites } = this.table;
    const positions = this.placement.positions(sites);
    return this.transition?.positions(sites, positions) ?? positions;
  }

  /** One scene, or two during a transition; the last holds the current data. */
  scenes(): Scene[] {
    const { table, placement } = this;
    const positions = this.positions();
    const hasWaypoints = (placement.bent.size || table.waypoints.size) && !this.level.clusters;
    const waypoints = hasWaypoints
      ? (flow: number) => placement.shownWaypoints(table, flow, positions)
      : undefined;
    const scene = { ...(this.#shown ??= this.#show()), positions, waypoints };
    return this.transition?.scenes(scene) ?? [scene];
  }

  /** Which flows of a scene stand out now; undefined if the scene is of data that has been replaced. */
  emphasis({ graph, flows }: Scene): Emphasis | undefined {
    const summed = graph instanceof SummedGraph ? graph : undefined;
    if ((summed?.table ?? graph) !== this.table) return;
    const groupOf = summed?.grouping.groupOf;
    const { flags } = this.selection;
    const marks = new Uint8Array(graph.count);
    const chosen = this.rules.highlightSelection ? CHOSEN : 0;
    for (let flow = 0; flow < (groupOf?.length ?? graph.count); flow++) {
      if (flags[flow] & chosen) marks[groupOf ? groupOf[flow] : flow] |= OUTLINED | SETTLED;
      if (flags[flow] & HIGHLIGHTED) marks[groupOf ? groupOf[flow] : flow] |= OUTLINED | UNDIMMED;
    }
    for (const flow of this.hovered) marks[groupOf ? groupOf[flow] : flow] |= OUTLINED;
    let seen = 0;
    for (let i = 0; i < flows.length; i++) seen |= marks[flows[i]];
    return { marks: seen ? marks : undefined, dims: !!(seen & UNDIMMED) };
  }

  isSelected(graph: FlowGraph, flow: number): boolean {
    const summed = graph instanceof SummedGraph ? graph : undefined;
    const isCurrent = (summed?.table ?? graph) === this.table;
    return isCurrent && !!(this.selection.flags[summed?.largest[flow] ?? flow] & SELECTED);
  }

  location(key: string): FlowLocation | undefined {
    const site = this.table.places.place(key);
    if (!site) return;
    const { id, name, index } = site;
    const { lat, lng } = this.placement.home(site);
    const { incoming, outgoing, internal } = this.totals;
    const members = this.level.clusters?.members?.get(index)?.map((member) => member.id);
    const totals = { incoming: incoming[index], outgoing: outgoing[index], internal: internal[index] };
    return { id, name, latlng: { lat, lng }, ...totals, ...(members && { members }) };
  }

  #isClustered(): boolean {
    return (
      !!this.rules.cluster && !!this.#clusterView && this.#clusterView.zoom <= this.rules.cluster.maxZoom
    );
  }

  #changeLevel(level?: ClusterLevel): void {
    this.#level = level;
    this.#changePresence();
  }

  #changePresence(): void {
    this.#present = {};
    this.#shown = undefined;
  }

  #test(filter: FlowFilter | undefined, known: Uint8Array = new Uint8Array(0)): Uint8Array | undefined {
    if (!filter) return;
    const passed = new Uint8Array(this.table.count);
    passed.set(known);
    for (let flow = known.length; flow < passed.length; flow++) {
      passed[flow] = filter(this.features.passing(this.table, flow)) ? 1 : 0;
    }
    return passed;
  }

  #summed(alpha: Float32Array | undefined): SummedGraph | undefined {
    const { table, level, presence } = this;
    if (!level.clusters && presence.values === table.values) return;
    return new SummedGraph(table, level.clusters ?? ungrouped(table), { alpha, values: presence.values });
  }

  #show(): Omit<Scene, 'positions'> {
    const { table, level, presence } = this;
    const { flags } = this.selection;
    const shown = new Float32Array(table.count);
    for (let flow = 0; flow < shown.length; flow++) {
      if (flags[flow] & SELECTED) shown[flow] = presence.alpha ? presence.alpha[flow] : 1;
    }
    const summed = this.#summed(shown);
    const graph = summed ?? table;
    const alpha = summed?.alpha ?? shown;
    const styleOf = level.styleOf(graph);
    // Legs stay in the order of their tracks, which is what lets them join.
    const order = (this.rules.valueField || level.clusters) && !graph.tracks ? graph.order() : undefined;
    const flows = new Int32Array(graph.count);
    let count = 0;
    for (let i = 0; i < graph.count; i++) {
      const flow = order ? order[i] : i;
      if (alpha[flow] && styleOf[flow] >= 0) flows[count++] = flow;
    }
    const { styles } = level.styling;
    return { graph, flows: flows.subarray(0, count), alpha: presence.alpha && alpha, styles, styleOf };
  }
}
