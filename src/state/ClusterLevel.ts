import { indicesWhere } from '../util/arrays.js';
import type { Grouping } from '../data/clusters.js';
import type { Features } from '../data/features.js';
import type { FlowGraph } from '../data/FlowGraph.js';
import type { FlowTable } from '../data/FlowTable.js';
import { SummedGraph } from '../data/SummedGraph.js';
import { Totals } from '../data/totals.js';
import type { Items } from '../style/renderers.js';
import { Styling, type StyleRules } from '../style/Styling.js';

/** All the data at one degree of clustering, unfiltered: what the scales are fitted to. */
export class ClusterLevel {
  #styling?: Styling;
  #tableStyles?: Int32Array;
  #totals?: Totals;

  constructor(
    readonly table: FlowTable,
    readonly features: Features,
    readonly rules: StyleRules & { selfLoops: boolean },
    readonly clusters?: Grouping,
  ) {}

  get totals(): Totals {
    return (this.#totals ??= new Totals(this.table, this.table, this.clusters?.heads));
  }

  get styling(): Styling {
    if (this.#styling) return this.#styling;
    const { table, clusters, rules } = this;
    if (!clusters)
      return (this.#styling = new Styling(rules, this.#items(table), table.values.subarray(0, table.count)));
    // Sums within clusters are large and not drawn, so they must not stretch the scale.
    const graph = new SummedGraph(table, clusters, table);
    const drawn = indicesWhere(
      graph.count,
      (flow) => rules.selfLoops || graph.ends[0][flow] !== graph.ends[1][flow],
    );
    const values = new Float64Array(drawn.length).map((_, i) => graph.values[drawn[i]]);
    return (this.#styling = new Styling(rules, this.#items(graph, drawn), values));
  }

  styleOf(graph: FlowGraph): Int32Array {
    if (graph instanceof SummedGraph)
      return this.styling.assign(this.#items(graph), (flow) => graph.alpha[flow]);
    return (this.#tableStyles ??= this.styling.assign(this.#items(graph), () => true));
  }

  #items(graph: FlowGraph, only?: number[]): Items {
    return {
      count: only?.length ?? graph.count,
      get: (item, field) => graph.get(only ? only[item] : item, field),
      feature: (item) => this.features.passing(graph, only ? only[item] : item),
    };
  }
}
