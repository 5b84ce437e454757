// Filters on any columns, on places and on the size of a flow.
import { html } from 'lit-html';
import { repeat } from 'lit-html/directives/repeat.js';
import { isRange } from '../../map/data/filter.js';
import type { Rows } from '../../map/data/Rows.js';
import { categoryName } from '../../map/look/shownRows.js';
import type { Cell, CellRange } from '../../map/spec/types.js';
import { fold } from '../../read/text.js';
import { equal } from '../../util/equality.js';
import { rememberEach } from '../../util/Memo.js';
import { editList, set, unset, valueAt, type Action } from '../document/Doc.js';
import { check, entry, hint, listed, pair, removable, select, when, words } from './fields.js';
import type { Form } from './Form.js';
import { placeEntry, placeName } from './placeSearch.js';

/** A list shows so many cells at once. A column of numbers with more gets a range instead. */
const MOST_LISTED = 12;
/** Of so many rows, a column of categories has at most so many different texts, or numbers. */
const CATEGORIES = { sample: 5000, texts: 300, numbers: 30 };
/** The reader adds these to rows whose places it has looked up. */
const OF_AN_END = /^(origin|destination)_(id|name|lat|lon)$/;

const pathOf = (column: string) => ['filter', 'where', column];
const isOrdered = (cell: Cell) => cell === null || /^-?[\d.]+$|^\d{4}-\d\d/.test(`${cell}`);

/** @param cells A sample of a column. */
function hasFewKinds(cells: unknown[]): boolean {
  const kinds = [...new Set(cells)];
  const most = kinds.some((cell) => typeof cell === 'number') ? CATEGORIES.numbers : CATEGORIES.texts;
  return kinds.length > 1 && kinds.length <= most;
}

/** The same for two columns that sort the rows alike, whatever they call the kinds. */
function kindsOf(cells: unknown[]): number[] {
  const kinds = [...new Set(cells)];
  return cells.map((cell) => kinds.indexOf(cell));
}

/** Reshaping copies a file's columns to the ends, and the reader adds its own names for their places. */
function repeats(name: string, cells: unknown[], earlier: unknown[]): boolean {
  if (OF_AN_END.test(name)) return equal(kindsOf(cells), kindsOf(earlier));
  return /^(origin|destination)_/.test(name) && equal(cells, earlier);
}

/** The columns that sort the flows into a few kinds. */
export const categoryColumns = rememberEach((rows: Rows) => {
  const count = Math.min(rows.values.length, CATEGORIES.sample);
  const sample = Array.from({ length: count }, (_, i) => Math.floor((i * rows.values.length) / count));
  const found = new Map<string, unknown[]>();
  for (const name of rows.columnNames) {
    if (name === rows.valueName || /_(lat|lon|lng|id)$/.test(name)) continue;
    const cells = sample.map(rows.column(name)!);
    if (hasFewKinds(cells) && ![...found.values()].some((earlier) => repeats(name, cells, earlier)))
      found.set(name, cells);
  }
  return [...found.keys()];
});

const knownCells = rememberEach<Rows, Map<string, Cell[]>>(() => new Map());

/** Largest first. */
function cellsOf({ map, plan }: Form, column: string): Cell[] {
  const known = knownCells(plan.input.rows);
  if (!known.has(column))
    known.set(
      column,
      map.getValues(column).map(({ value }) => value),
    );
  return known.get(column)!;
}

function toggle(column: string, cell: Cell, isOn: boolean): Action {
  return (doc) => {
    const test = valueAt(doc.spec, pathOf(column));
    const others = (test === undefined ? [] : [test as Cell].flat()).filter(
      (own) => categoryName(own) !== categoryName(cell),
    );
    return editList(pathOf(column), () => (isOn ? [...others, cell] : others))(doc);
  };
}

function cellList(form: Form, column: string, cells: Cell[], test: Cell | Cell[] = []) {
  const { tools, refresh } = form;
  const kept = new Set([test].flat().map(categoryName));
  const sought = tools.filters.get(column) ?? '';
  const matches = cells.filter((cell) => fold(categoryName(cell)).includes(fold(sought)));
  const shown = matches.filter((cell, rank) => rank < MOST_LISTED || kept.has(categoryName(cell)));
  function narrow(text: string) {
    tools.filters.set(column, text);
    refresh();
  }
  function onToggle(cell: Cell, isOn: boolean) {
    // The list stays when its last tick goes.
    tools.filters.set(column, sought);
    form.change(toggle(column, cell, isOn));
  }
  return [
    when(cells.length > MOST_LISTED, () =>
      words(`Search ${cells.length.toLocaleString('en')} values`, sought, narrow),
    ),
    repeat(shown, categoryName, (cell) =>
      check(categoryName(cell), kept.has(categoryName(cell)), (isOn) => onToggle(cell, isOn)),
    ),
    when(!kept.size, () => hint('With none ticked, all are kept.')),
  ];
}

function rangeFields(form: Form, column: string, range: CellRange = {}) {
  const bound = (label: string, side: keyof CellRange) =>
    entry(label, `${range[side] ?? ''}`, (text) => {
      const value = Number.isNaN(+text) ? text : +text;
      form.change(set([...pathOf(column), side], text ? value : undefined));
    });
  return pair(bound('From', 'min'), bound('Up to', 'max'));
}

function columnFilter(form: Form, column: string) {
  const test = valueAt(form.plan.spec, pathOf(column)) as Cell | Cell[] | CellRange | undefined;
  const cells = cellsOf(form, column);
  const hasRange = test === undefined ? cells.length > MOST_LISTED && cells.every(isOrdered) : isRange(test);
  function remove() {
    form.tools.filters.delete(column);
    form.change(unset(pathOf(column)));
  }
  return html`<div class="card" role="group" aria-label=${column}>
    ${removable(`the filter on ${column}`, remove, html`<strong>${column}</strong>`)}
    ${hasRange ? rangeFields(form, column, test as CellRange) : cellList(form, column, cells, test as Cell[])}
  </div>`;
}

export function filters(form: Form) {
  const { plan, tools, refresh } = form;
  const { columnNames } = plan.input.rows;
  const { where = {}, places = [] } = plan.spec.filter ?? {};
  const filtered = columnNames.filter((name) => Object.hasOwn(where, name) || tools.filters.has(name));
  const isOwn = (name: string) => !OF_AN_END.test(name) || plan.input.report.columns.includes(name);
  // Arrow keys pick each column that they pass, so a pick stands in for the last until that has a test.
  const picked = filtered.find((name) => name === tools.pickedFilter && !Object.hasOwn(where, name));
  const others = listed(
    columnNames.filter((name) => name === picked || (isOwn(name) && !filtered.includes(name))),
  );
  const editPlaces = (change: (ids: unknown[]) => unknown[]) =>
    form.change(editList('filter.places', change));
  function add(column: string) {
    if (picked) tools.filters.delete(picked);
    if (column) tools.filters.set(column, '');
    tools.pickedFilter = column;
    refresh();
  }
  return [
    repeat(filtered, String, (column) => columnFilter(form, column)),
    select('Filter by a column', picked ?? '', [['', 'Choose one…'], ...others], add),
    places.map((id) =>
      removable(placeName(plan, id), () => editPlaces((ids) => ids.filter((own) => own !== id))),
    ),
    placeEntry(
      form,
      'Only flows to and from',
      undefined,
      (id) => id && editPlaces((ids) => [...new Set([...ids, id])]),
    ),
    pair(
      form.number('Flows of at least', 'filter.min', 'Any'),
      form.number('Flows of at most', 'filter.max', 'Any'),
    ),
  ];
}
