import { END_NAMES, type Ends } from '../../data/fields.js';
import type { FieldIds, LocationsAndFlows, Properties } from '../../data/types.js';
import type { Column } from '../columns/Column.js';
import type { Columns, PlaceColumns } from '../columns/Columns.js';
import type { Role } from '../columns/Header.js';
import type { Context } from '../guess/Context.js';
import type { Publisher } from '../guess/publishers.js';
import type { PlacesTable } from '../places/PlacesTable.js';
import type { Alias, ReadFlowsOptions, Table } from '../types.js';

export type Point = [x: number, y: number];
export type EndColumns = Partial<Record<Role, Column>>;

/** What the search for the ends goes by. */
export interface EndsSearch {
  columns: Columns;
  /** Those that the caller has not named as the value or the time. */
  free: Column[];
  given: Ends<PlaceColumns>;
  publisher?: Publisher;
  /** The tables of places that have no positions. */
  lists: PlacesTable[];
}

/** The places of a table that has only their ids. */
export interface Places {
  rows: Properties[];
  fields?: LocationsAndFlows['fields'];
  source?: PlacesTable;
  credit?: string;
  /** What a name that was not found may have meant. */
  nearMatches(name: string): { label: string; alias: Alias }[];
}

/** One answer to where the flows start and end. */
export interface EndsReading {
  ends: Ends<EndColumns>;
  /** What tells the places apart, in the sampled rows. */
  keys: Ends<string[]>;
  /** The two columns whose headers speak for it. Lines have none. */
  leads?: Ends<Column>;
  /** The share of the sampled rows whose places it finds, where it has to look them up. */
  placed?: number;
  /** Where it differs from another reading with the same leads, as in "as countries". */
  manner?: string;
  /** What settles that, beside the columns. */
  options?: ReadFlowsOptions;
  /** Whether it puts the sampled rows where another reading of its own class does. */
  agreesWith(other: EndsReading): boolean;
  /** Says what it has assumed, once it is taken. */
  tell(context: Context, others: EndsReading[]): void;
  /** Finds the places of all the rows, and spells the ids as they do. Absent where rows have their positions. */
  place?(table: Table, context: Context): Promise<{ table: Table; places: Places }>;
}

export function givenEnds({ originAndDestinationFieldIds: ids }: ReadFlowsOptions): Ends<PlaceColumns> {
  return END_NAMES.map((end) => {
    const { x, y } = ids?.[`${end}Geometry`] ?? {};
    return { id: ids?.[`${end}UniqueIdField`], name: ids?.[`${end}NameField`], lon: x, lat: y };
  }) as Ends<PlaceColumns>;
}

/** The columns, as the option `originAndDestinationFieldIds` names them. */
export function fieldIdsOf(ends: Ends<EndColumns>): FieldIds {
  const ids: FieldIds = {};
  END_NAMES.forEach((end, i) => {
    const { id, name, lon, lat } = ends[i];
    if (id) ids[`${end}UniqueIdField`] = id.name;
    if (name) ids[`${end}NameField`] = name.name;
    if (lon || lat) ids[`${end}Geometry`] = { x: lon?.name, y: lat?.name };
  });
  return ids;
}

export const columnsOf = (ends: Ends<EndColumns>): Column[] =>
  ends.flatMap((end) => Object.values(end).filter(Boolean));
