// What a layer has been told, by the rules of the manual and with none of its code. No model is ever changed.
import { group } from 'd3-array';
import { canvasFlowmapLayer } from './dom.js';

export const HOME = { center: [0, 0], zoom: 3 };

export const emptyModel = (options) => ({
  options,
  /** Each is `{row, shown, chosen, lit}`: selected, selected by name, and highlighted. */
  entries: [],
  admitsNew: options.pathDisplayMode !== 'selection',
  filter: null,
  /** The name and arguments of the last call that set a time. */
  time: undefined,
  morphTarget: null,
  morphFactor: 0,
  edits: undefined,
  isOnMap: false,
  view: HOME,
});

const FLAGS = ['shown', 'chosen', 'lit'];
const showsAll = (options) => options.pathDisplayMode !== 'selection';
const placeOf = (row, end) => row[`${end}_id`] ?? `${row[`${end}_lon`]},${row[`${end}_lat`]}`;
const pairOf = (row) => (row.isBad ? undefined : `${placeOf(row, 'origin')}>${placeOf(row, 'destination')}`);
const byPair = (entries) => {
  const groups = new Map();
  for (const entry of entries)
    groups.set(pairOf(entry.row), [...(groups.get(pairOf(entry.row)) ?? []), entry]);
  groups.delete(undefined);
  return groups;
};
const flagsOfAny = (entries) =>
  Object.fromEntries(FLAGS.map((flag) => [flag, entries.some((entry) => entry[flag])]));
const withEntries = (model, change) => ({
  ...model,
  entries: model.entries.map((entry) => ({ ...entry, ...change(entry) })),
});

/** Merged rows are one flow, which has a flag if any of them has. */
function pooled(model) {
  if (!model.options.mergeDuplicates) return model;
  const groups = byPair(model.entries);
  return withEntries(model, ({ row }) => flagsOfAny(groups.get(pairOf(row)) ?? []));
}

const newEntry = ({ admitsNew }, row) => ({ row, shown: admitsNew, chosen: false, lit: false });

export function setData(model, rows) {
  const fresh = rows.map((row) => newEntry(model, row));
  const [before, after] = [byPair(model.entries), byPair(fresh)];
  const entries = fresh.map((entry) => {
    const [old, now] = [before.get(pairOf(entry.row)), after.get(pairOf(entry.row))];
    return old
      ? { ...entry, ...flagsOfAny(old.length === now.length ? [old[now.indexOf(entry)]] : old) }
      : entry;
  });
  return pooled({ ...model, entries, edits: undefined });
}

export function addData(model, rows) {
  if (!rows.length) return model;
  if (!model.entries.length) return setData(model, rows);
  const merged = byPair(model.options.mergeDuplicates ? model.entries : []);
  const added = rows.map((row) => ({ ...(merged.get(pairOf(row))?.[0] ?? newEntry(model, row)), row }));
  return { ...model, entries: [...model.entries, ...added] };
}

function mark(model, rows, mode, flags) {
  const pairs = new Set(model.options.mergeDuplicates ? rows.map(pairOf) : []);
  return withEntries(model, ({ row }) => {
    const isNamed = rows.includes(row) || pairs.has(pairOf(row));
    if (!isNamed && mode !== 'SELECTION_NEW') return {};
    return Object.fromEntries(flags.map((flag) => [flag, isNamed && mode !== 'SELECTION_SUBTRACT']));
  });
}

export const select = (model, rows, mode) => ({
  ...mark(model, rows, mode, ['shown', 'chosen']),
  admitsNew: model.admitsNew && mode !== 'SELECTION_NEW',
});

export const selectAll = (model) => ({
  ...withEntries(model, () => ({ shown: true, chosen: false })),
  admitsNew: showsAll(model.options),
});

export const highlight = (model, rows, mode) => mark(model, rows, mode, ['lit']);

export function setOptions(model, partial) {
  const given = Object.entries({ ...model.options, ...partial });
  const options = Object.fromEntries(given.filter(([, value]) => value !== undefined));
  const next = pooled({ ...model, options, time: options.timeField ? model.time : undefined });
  if (showsAll(options) === showsAll(model.options)) return next;
  return showsAll(options) ? selectAll(next) : select(next, [], 'SELECTION_NEW');
}

export const rowsOf = ({ entries }, test = () => true) => entries.filter(test).map(({ row }) => row);

/** A new layer that is given each of the model's inputs once. All its markers are made at once. */
export function freshLayer(model, map) {
  const layer = canvasFlowmapLayer(null, model.options).on('layeradd', () => {});
  const having = (test) => rowsOf(model, test);
  layer
    .setData(rowsOf(model))
    .selectAllFeaturesForPathDisplay()
    .selectFeaturesForPathDisplay(
      having(({ shown }) => !shown),
      'SELECTION_SUBTRACT',
    )
    .selectFeaturesForPathDisplay(
      having(({ chosen }) => chosen),
      'SELECTION_ADD',
    )
    .selectFeaturesForHighlight(having(({ lit }) => lit))
    .setFilter(model.filter, { on: model.on })
    .setMorphTarget(model.morphTarget)
    .setMorphFactor(model.morphFactor);
  if (model.time) layer[model.time.method](...model.time.args);
  if (model.edits) layer._flowmap().setEdits(model.edits);
  map.setView(model.view.center, model.view.zoom, { reset: true });
  return model.isOnMap ? layer.addTo(map) : layer;
}

/** The sum of the values, or of the changes, that the filter and the time leave, which the places' totals must add up to. */
export function grandTotal(model) {
  const { valueField, mergeDuplicates } = model.options;
  const usable = model.entries.filter(({ row }) => !row.isBad);
  const { splitField } = model.options;
  const groups = group(usable, ({ row }) => `${pairOf(row)} ${(splitField && row[splitField]) ?? ''}`);
  const valueOf = (row) => parseFloat(row[valueField]);
  const counts = !valueField || (mergeDuplicates && usable.every(({ row }) => Number.isNaN(valueOf(row))));
  const sumOf = (rows) => rows.reduce((sum, row) => sum + (counts ? 1 : valueOf(row) || 0), 0);
  const windows = model.time?.windows;
  const rowsIn = (rows) => windows.map((times) => rows.filter(({ t }) => times.includes(t)));
  const changeOf = (rows) => {
    const isUnknown = (own) => !counts && own.length && own.every((row) => Number.isNaN(valueOf(row)));
    const [before, after] = rowsIn(rows).map((own) => (isUnknown(own) ? NaN : sumOf(own)));
    return after - before;
  };
  const passes = (row, pair) => {
    const testsSums = (mergeDuplicates || windows) && model.on === 'sums';
    const summed = testsSums && windows ? pair.filter((own) => rowsIn([own]).flat().length) : pair;
    const properties = { ...(testsSums ? summed[0] : row) };
    if (mergeDuplicates || testsSums) properties.flowCount = summed.length;
    if (valueField && counts) properties[valueField] = properties.flowCount;
    if (valueField && testsSums) properties[valueField] = windows ? changeOf(pair) : sumOf(pair);
    return !model.filter || model.filter({ properties });
  };
  let total = 0;
  for (const entries of groups.values()) {
    const pair = entries.map(({ row }) => row);
    const passed = pair.filter((row) => passes(row, pair));
    total += windows
      ? changeOf(passed) || 0
      : sumOf(passed.filter(({ t }) => model.time?.includes(t) ?? true));
  }
  return total;
}
