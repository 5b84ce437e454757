// A table with a column for each year is read as a row for each year. Its columns can still be named.
import type { RowSource } from './RowSource.js';

/** The field that says which of the table's rows a row was made from. */
export const WIDE_ROW_FIELD = 'flowmap_row';

export interface YearColumn {
  name: string;
  /** The fields that hold this column's year and value in the rows that were made. */
  yearField: string;
  valueField: string;
  year: number;
  cells: unknown[];
}

/** With one of the `columns` as the `valueField`, each of the table's rows is one flow, of that year. */
export function withYearColumns(source: RowSource, columns: YearColumn[]): RowSource {
  const byName = new Map(columns.map((column) => [column.name, column]));
  const wideRowOf = (row: number) => source.get(row, WIDE_ROW_FIELD) as number;

  function view(named: Map<string, YearColumn>): RowSource {
    const get = (row: number, field: string) => {
      const column = named.get(field);
      if (!column) return source.get(row, field);
      return field === column.yearField ? column.year : column.cells.at(wideRowOf(row));
    };
    return { ...source, get, valuedBy };
  }

  function valuedBy(valueField = ''): RowSource {
    const chosen = byName.get(valueField);
    if (!chosen) return view(byName);
    const named = new Map(byName).set(chosen.yearField, chosen);
    for (const column of columns) if (column.year === chosen.year) named.set(column.valueField, column);
    const firstRows = new Map<number, number>();
    for (let row = source.length - 1; row >= 0; row--) firstRows.set(wideRowOf(row), row);
    const ofYear = view(named);
    const cellsOf = (row: number) => [...named.keys()].map((field) => [field, ofYear.get(row, field)]);
    return {
      ...ofYear,
      properties: (row) => ({ ...source.properties(row), ...Object.fromEntries(cellsOf(row)) }),
      omits: (row) => firstRows.get(wideRowOf(row)) !== row,
    };
  }

  return valuedBy();
}
