import { ENDS } from '../../data/fields.js';
import { innerPoint, polygonsOf } from '../../data/innerPoint.js';
import { fail, quote } from '../../util/messages.js';
import { REMEDIES } from '../../util/remedies.js';
import type { Column } from '../columns/Column.js';
import { bestFitting, Columns, namesOf, ROLE_WORDS, type PlaceColumns } from '../columns/Columns.js';
import { describeAxes, namedPairs, pairByValues } from '../columns/axes.js';
import { Findings } from '../guess/Findings.js';
import { readNumbers } from '../numbers/readNumbers.js';
import type { Pacer } from '../Pacer.js';
import { holdsLines } from '../reshape/cells.js';
import { freeName } from '../reshape/unfold.js';
import { findStrayZeros, NULL_ISLAND } from '../positions/nullIsland.js';
import { isInDegrees, statedReferences } from '../positions/stated.js';
import { rowsOf } from '../result/rows.js';
import { SHARE } from '../shares.js';
import type { ReadFlowsOptions, Table } from '../types.js';

const hasAreas = ({ geometries }: Table) => !!geometries?.some((geometry) => polygonsOf(geometry).length);

/** Whether a table is one of places rather than flows: a row has one position, and no two ends. */
export function holdsPlaces({ table, all }: Columns): boolean {
  // The stops of a timetable and the levels of an administration (name_1, name_2) are no ends.
  const isEnd = (column: Column) =>
    column.header.isClear && !/\d|stop/i.test(column.name) && !column.isDate && column.header.namesPlace;
  const hasEnds = ENDS.every((end) => all.some((column) => column.header.side === end && isEnd(column)));
  if (hasEnds || holdsLines(table)) return false;
  if (hasAreas(table)) return true;
  const positions = namedPairs(all).length;
  if (positions) return positions === 1 && all.filter(({ header }) => header.isAxis).length !== 3;
  return (
    !!table.geometries?.some(Boolean) ||
    (!!pairByValues(all) && all.every(({ header }) => header.side === undefined))
  );
}

/** A table that gives the places of flows which have only ids. */
export class PlacesTable {
  private constructor(
    readonly columns: Columns,
    readonly options: ReadFlowsOptions,
    readonly pacer: Pacer,
  ) {}

  static async of(table: Table, options: ReadFlowsOptions, pacer: Pacer): Promise<PlacesTable> {
    const columns = new Map(table.columns);
    const ids = table.geoJson?.features.map((feature) => feature?.id);
    if (ids?.some((id) => id !== undefined))
      columns.set(columns.has('id') ? freeName(table, 'feature id') : 'id', ids);
    // The links of a network may point at its nodes by their order.
    if (table.name === 'nodes' && !columns.has('index'))
      columns.set(
        'index',
        Array.from({ length: table.length }, (_, row) => row),
      );
    return new PlacesTable(await Columns.of({ ...table, columns }, pacer), options, pacer);
  }

  get table(): Table {
    return this.columns.table;
  }

  /** The columns that the flows' ids may be in. */
  get keys(): Column[] {
    const { id } = this.options.locationFields ?? {};
    const isAxis = ({ header, isNumeric }: Column) => isNumeric && header.isAxis;
    return this.columns.all.filter((column) =>
      id ? column.name === id : !isAxis(column) && column.distinct.size,
    );
  }

  /** A list of the codes and names of countries, say, has none. */
  get hasPositions(): boolean {
    const { all } = this.columns;
    const isNamed = all.some(({ header }) => header.isAxis) || !!this.options.locationFields?.lat;
    return isNamed || !!this.table.geometries?.some(Boolean) || !!pairByValues(all);
  }

  get hasAreas(): boolean {
    return hasAreas(this.table);
  }

  /** The file's own columns among some, without those that were worked out from its shapes. */
  own(fields: PlaceColumns = {}): PlaceColumns {
    return Object.fromEntries(
      Object.entries(fields).filter(([, name]) => this.columns.all.some((column) => column.name === name)),
    );
  }

  /** Settles the other columns, and reads the places as rows. */
  async read(key: Column, findings: Findings) {
    const { options, pacer } = this;
    const { notes } = findings;
    const { lat, lon, table: placed } = await this.#axes(notes);
    const name = this.nameOf(key)?.name;
    const areAngles = isInDegrees(statedReferences(placed, options, true)[0], options);
    const kinds = {
      angles: areAngles ? [lat, lon] : [],
      quantities: [lat, lon],
      text: [key.name, name ?? key.name],
    };
    // The option `decimal` is for both files, so this one's doubts are only noted.
    const table = await readNumbers(placed, kinds, pacer, new Findings(notes), options.decimal);
    for (const { line, reason } of table.misfits ?? [])
      notes.push(`Line ${line} of the locations file has ${reason}`);
    const rows = await rowsOf(table, pacer);
    const strays = [
      ...(await findStrayZeros([[table.columns.get(lon)!, table.columns.get(lat)!]], pacer, notes)).keys(),
    ];
    for (const row of strays) rows[row][lat] = rows[row][lon] = '';
    if (strays.length)
      notes.push(
        `Places with ${NULL_ISLAND}, were left out: ${strays.length}, such as ${quote(rows[strays[0]][key.name])}.`,
      );
    return { rows, fields: { id: key.name, ...(name && { name }), lat, lon } };
  }

  nameOf(key: Column): Column | undefined {
    const given = this.options.locationFields?.name;
    if (given !== undefined) return this.columns.given(given);
    const texts = this.columns.all.filter((column) => !column.isNumeric && column.distinct.size);
    const [byHeader] = bestFitting(texts, 'name', false);
    const isOfEach = ({ distinct, cells }: Column) => distinct.size > cells.length * SHARE.most;
    if (byHeader && (byHeader.header.role === 'name' || isOfEach(byHeader))) return byHeader;
    // Names are the text that differs from row to row, and is not a code.
    const isCode = ({ cells }: Column) => cells.every((cell) => !/\p{Ll}|\p{Lo}| /u.test(cell));
    return (
      [key, ...texts].find((column) => texts.includes(column) && isOfEach(column) && !isCode(column)) ??
      byHeader
    );
  }

  async #axes(notes: string[]): Promise<{ lat: string; lon: string; table: Table }> {
    const { columns, table } = this;
    const given = this.options.locationFields ?? {};
    const hasGeometry = table.geometries?.some(Boolean);
    const pairs = namedPairs(columns.all).filter(
      ({ lat }) => !hasGeometry || (/^lat(itude)?$/i.test(lat.name) && lat.numbers.every(Number.isFinite)),
    );
    const [lats, lons] = (['lat', 'lon'] as const).map((axis) =>
      given[axis]
        ? [columns.given(given[axis])!]
        : bestFitting(
            pairs.length || hasGeometry ? pairs.map((pair) => pair[axis]) : columns.all,
            axis,
            false,
          ),
    );
    if (lats.length === 1 && lons.length === 1) return { lat: lats[0].name, lon: lons[0].name, table };
    if (hasGeometry) return this.#addInnerPoints();
    const byValues = lats.length + lons.length ? undefined : pairByValues(columns.all);
    if (byValues) {
      notes.push(
        `Columns ${describeAxes(byValues)} of the locations file were taken as latitude and longitude.`,
      );
      return { lat: byValues.lat.name, lon: byValues.lon.name, table };
    }
    const needs = Object.entries({ lat: lats, lon: lons }).flatMap(([axis, found]) => {
      const word = ROLE_WORDS[axis as 'lat'];
      return found.length > 1
        ? `one place ${word} (it could be any of ${namesOf(found)})`
        : found.length
          ? []
          : `the place ${word}`;
    });
    fail(
      `could not tell which column holds ${needs.join(', ')}. The file has ${namesOf(columns.all)}. ` +
        `That is the locations file; ${REMEDIES.placeColumns}`,
    );
  }

  async #addInnerPoints(): Promise<{ lat: string; lon: string; table: Table }> {
    const { table, pacer } = this;
    const [lats, lons] = [new Array<unknown>(table.length), new Array<unknown>(table.length)];
    for (const [row, geometry] of table.geometries!.entries()) {
      [lons[row], lats[row]] = innerPoint(geometry) ?? ['', ''];
      await pacer.breathe(1);
    }
    const [lat, lon] = [freeName(table, 'lat'), freeName(table, 'lon')];
    return { lat, lon, table: { ...table, columns: new Map(table.columns).set(lat, lats).set(lon, lons) } };
  }
}
