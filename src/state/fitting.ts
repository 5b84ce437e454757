// Fits the renderers to the data. By default that is all of it, so that no filter, time or selection changes a scale.
import { isOwnToSums, leadingCategories } from '../data/categories.js';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import { COUNT_FIELD, isComparedField } from '../data/fields.js';
import type { Flows } from '../data/Flows.js';
import type { RowTable } from '../data/RowTable.js';
import type { Positions } from '../data/SiteColumns.js';
import { hasField } from '../data/sources.js';
import type { Look } from '../style/look.js';
import type { CompiledRenderer, Items } from '../style/renderers.js';
import { Styling, type StyleRules } from '../style/Styling.js';
import type { FlowSymbol } from '../style/types.js';
import { itemsWhere, sequence } from '../util/arrays.js';
import { sameItems } from '../util/equality.js';
import { rememberLast } from '../util/Memo.js';
import type { Waypoints } from './positions.js';

/** How renderers read flows. */
export interface Reader {
  table: RowTable;
  features: FeatureFactory;
  /** With the `cluster` option, a flow that is no sum counts as one. */
  countsFlows: boolean;
}

export function makeReader(table: RowTable, features: FeatureFactory, countsFlows: boolean): Reader {
  return { table, features, countsFlows };
}

export interface Fit {
  styling: Styling;
  reader: Reader;
  flows: Flows;
  loops?: Uint8Array;
  /** Each flow's index into the styles, or -1 if it is not drawn. */
  styleOf: Int32Array;
}

/** Marks the flows whose two ends are one point, before and after any morph; undefined if there are none. */
export function findLoops(
  flows: Flows,
  home: Positions,
  morphed: Positions,
  waypoints?: Waypoints,
): Uint8Array | undefined {
  const [from, to] = flows.ends;
  const meets = ({ lats, lngs }: Positions, flow: number) =>
    lats[from[flow]] === lats[to[flow]] && lngs[from[flow]] === lngs[to[flow]];
  let loops: Uint8Array | undefined;
  for (let flow = 0; flow < flows.count; flow++) {
    if (meets(home, flow) && meets(morphed, flow) && !waypoints?.(flow))
      (loops ??= new Uint8Array(flows.count))[flow] = 1;
  }
  return loops;
}

/** Adds the pairs that a comparison has at neither time, which are never drawn either. */
export function withAbsent(loops: Uint8Array | undefined, alpha: Float32Array): Uint8Array {
  return new Uint8Array(alpha.length).map((_, flow) => loops?.[flow] || +!alpha[flow]);
}

function itemsOf(reader: Reader, flows: Flows, only?: Int32Array): Items {
  const { table, features, countsFlows } = reader;
  // A renderer of a comparison's fields may be set before it, and must not keep it from being lifted.
  const mayCompare = !!table.rules.timeField;
  const categoriesOf = rememberLast((field: string) => leadingCategories(table, flows, field));
  return {
    among: only && itemsOf(reader, flows),
    count: only?.length ?? flows.count,
    value: (item) => flows.values[only ? only[item] : item],
    category: (item, field) => categoriesOf(field)(only ? only[item] : item),
    knows: (field) =>
      (mayCompare && isComparedField(field)) || table.sources.some((source) => hasField(source, field)),
    get(item, field) {
      const value = flows.get(only ? only[item] : item, field);
      return value === undefined && (countsFlows || mayCompare) && field === COUNT_FIELD ? 1 : value;
    },
    feature(item) {
      const feature = features.passing(flows, only ? only[item] : item);
      if (countsFlows) feature.properties[COUNT_FIELD] ??= 1;
      return feature;
    },
  };
}

/**
 * After rows are appended, only they are classified, unless they change the scales.
 * @param loops Flows that are never drawn, and so must not stretch a scale.
 * @param inView The flows to fit the scales to, if not all.
 */
export function fitStyles(
  last: Fit | undefined,
  rules: StyleRules,
  reader: Reader,
  flows: Flows,
  loops: Uint8Array | undefined,
  look: Look | undefined,
  inView?: Int32Array,
): Fit {
  const { table } = reader;
  const withoutLoops = (own?: Int32Array) =>
    loops ? itemsWhere(own ?? sequence(flows.count), (flow) => !loops[flow]) : own;
  const drawn = withoutLoops(inView);
  // Which row lends a two-way flow its other fields, or any sum its colour, changes with the time.
  const comesFromAnyRow = (field: string) =>
    (rules.twoWayFlows && field !== COUNT_FIELD && field !== rules.valueField && !isComparedField(field)) ||
    (look && field === rules.colorField && !flows.isTable && !isOwnToSums(table, field));
  const items = {
    ...itemsOf(reader, flows, drawn),
    drawable: (field: string) =>
      comesFromAnyRow(field)
        ? itemsOf(
            reader,
            table,
            itemsWhere(sequence(table.count), (flow) => !loops?.[flows.fromTable(flow)]),
          )
        : itemsOf(reader, flows, withoutLoops()),
  };
  const fresh = new Styling(rules, items, look);
  const hasOnlyGrown =
    last?.flows.isTable &&
    flows.isTable &&
    last.flows.table.lineage === flows.table.lineage &&
    last.flows.count < flows.count &&
    ((!last.loops && !loops) || last.styleOf.every((_, flow) => !last.loops?.[flow] === !loops?.[flow]));
  const kept = hasOnlyGrown && last.styling.isLike(fresh) ? last : undefined;
  const styling = kept?.styling ?? fresh;
  const styleOf = styling.assign(itemsOf(reader, flows), (flow) => !loops?.[flow], kept?.styleOf);
  return { styling, reader, flows, loops, styleOf };
}

function assignAfresh({ styling, reader, loops }: Fit, flows: Flows): Int32Array {
  const { alpha } = flows as { alpha?: Float32Array };
  return styling.assign(itemsOf(reader, flows), (flow) => alpha?.[flow] !== 0 && !loops?.[flow]);
}

/** The styles of flows that have the fit's indices, but may sum fewer rows. */
export function stylesOf(fit: Fit, flows: Flows): Int32Array {
  return flows === fit.flows ? fit.styleOf : assignAfresh(fit, flows);
}

/** Whether a renderer that is a function would now give any flow another symbol. */
export function stylesAnew(fit: Fit, graph: Flows, drawn: Int32Array): boolean {
  const { styling, reader, flows, loops, styleOf } = fit;
  const ofAll = styling.assign(itemsOf(reader, flows), (flow) => !loops?.[flow]);
  return !sameItems(ofAll, styleOf) || (graph !== flows && !sameItems(assignAfresh(fit, graph), drawn));
}

/** The renderer as a legend shows it. A function's entries are the symbols that it gives to all the data. */
export function legendOf({ styling, styleOf }: Fit): CompiledRenderer<FlowSymbol> {
  if (typeof styling.rules.renderer !== 'function') return styling.flows;
  const symbols = [...new Set(styleOf)]
    .filter((style) => style >= 0)
    .map((style) => styling.styles[style].symbol);
  return { ...styling.flows, entries: [...new Set(symbols)].map((symbol) => ({ symbol })) };
}
