// Cells that hold more than one value: nested objects, positions and WKT.
import { wktToGeoJSON } from 'betterknown';
import type { Geometry } from 'geojson';
import { innerPoint } from '../../data/innerPoint.js';
import type { Properties } from '../../data/types.js';
import { quote } from '../../util/messages.js';
import { isBlank } from '../../util/values.js';
import { sampleRows } from '../columns/Column.js';
import { Header } from '../columns/Header.js';
import { ROLES } from '../columns/vocabulary.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { freeName } from './unfold.js';

const WKT = /^\s*(SRID=\d+;)?\s*(MULTI)?(POINT|LINESTRING|POLYGON)\s*(Z?M?)\s*\(/i;
const TWO_NUMBERS = /^[([]?\s*(-?\d+\.\d+)\s*[,; ]\s*(-?\d+\.\d+)\s*[)\]]?$/;
/** As open data portals write an address. */
const NAME_AND_NUMBERS = /\n\((-?\d+\.\d+), ?(-?\d+\.\d+)\)$/;
const MAX_NESTING = 3;

const isLine = (geometry?: Geometry | null) => !!geometry?.type?.endsWith('LineString');
export const holdsLines = ({ geometries }: Table) => !!geometries?.some(isLine);
/** Whether it came from `toFlowGeoJSON`, and so is to be taken as it is. */
export const isStored = ({ geoJson }: Table) => !!geoJson && 'flowmap' in geoJson;

/** Without its system, and without heights, which the parser takes only where the type announces them. */
function flatWkt(text: string): string {
  const wkt = text.trim().replace(/^SRID=\d+;\s*/i, '');
  return WKT.exec(text)![4] ? wkt : wkt.replace(/([(,]\s*[^\s(),]+\s+[^\s(),]+)\s[^(),]+/g, '$1');
}

function geometryOf(cell: unknown): Geometry | undefined {
  try {
    if (typeof cell === 'string' && WKT.test(cell)) return wktToGeoJSON(flatWkt(cell)) ?? undefined;
    const object =
      typeof cell === 'string' && /^(\{.*"coordinates"|\[\s*\[)/.test(cell) ? JSON.parse(cell) : cell;
    if (
      Array.isArray(object) &&
      object.length > 1 &&
      object.every((point) => Array.isArray(point) && numbersOf(point))
    )
      return { type: 'LineString', coordinates: object };
    return /(Point|LineString|Polygon)$/.test(object?.type) && Array.isArray(object.coordinates)
      ? object
      : undefined;
  } catch {
    // The row is reported for having no position.
  }
}

function numbersOf(cell: unknown): number[] | undefined {
  if (typeof cell === 'string')
    return (TWO_NUMBERS.exec(cell.trim()) ?? NAME_AND_NUMBERS.exec(cell))?.slice(1).map(Number);
  return Array.isArray(cell) && (cell.length === 2 || cell.length === 3) && cell.every(Number.isFinite)
    ? cell
    : undefined;
}

const isRecord = (cell: unknown) => typeof cell === 'object' && !Array.isArray(cell) && !geometryOf(cell);

/** GeoJSON has the longitude first, and people the latitude. The header and the values may say otherwise. */
function hasLatitudeFirst(name: string, sample: unknown[]): boolean {
  const exceeds = (axis: number) => sample.some((cell) => Math.abs(numbersOf(cell)?.[axis] ?? 0) > 90);
  if (exceeds(0) !== exceeds(1)) return exceeds(1);
  const first = new Header(name).words.find((word) => [...ROLES.lat, ...ROLES.lon].includes(word));
  return first ? ROLES.lat.includes(first) : typeof sample[0] === 'string' && !sample[0].startsWith('[');
}

class Expansion {
  constructor(
    readonly table: Table,
    readonly pacer: Pacer,
    readonly notes: string[],
  ) {}

  async expand(name: string, depth: number): Promise<void> {
    const { table, pacer } = this;
    const cells = table.columns.get(name)!;
    const sample = sampleRows(table.length)
      .map((row) => cells.at(row))
      .filter((cell) => !isBlank(cell));
    const some = sample.slice(0, 20);
    const holds = (test: (cell: unknown) => unknown) => some.filter(test).length > some.length / 2;
    if (holds(geometryOf)) {
      const geometries = await this.#map(cells, geometryOf);
      if (holds((cell) => geometryOf(cell)?.type !== 'Point')) table.geometries ??= geometries;
      if (!holds((cell) => isLine(geometryOf(cell))))
        await this.#addAxes(name, await this.#map(geometries, innerPoint), false);
      // Its text would be copied into every flow.
      table.columns.delete(name);
    } else if (holds(numbersOf)) {
      const isLatitudeFirst = hasLatitudeFirst(name, sample);
      await this.#addAxes(name, await this.#map(cells, numbersOf), isLatitudeFirst);
      table.columns.delete(name);
      this.notes.push(
        `Column ${quote(name)} was read as ${isLatitudeFirst ? 'latitude, longitude' : 'longitude, latitude'}.`,
      );
    } else if (depth < MAX_NESTING && holds(isRecord)) {
      for (const key of new Set(
        sample.filter(isRecord).flatMap((cell) => Object.keys(cell as object).slice(0, 30)),
      )) {
        if (table.columns.size > 200) break;
        const inner = freeName(table, `${name}.${key}`);
        table.columns.set(inner, await this.#map(cells, (cell) => (cell as Properties | null)?.[key]));
        await this.expand(inner, depth + 1);
      }
    }
    await pacer.breathe(1);
  }

  async #addAxes(name: string, points: (number[] | undefined)[], isLatitudeFirst: boolean): Promise<void> {
    const stem = name.replace(
      /[\s_.]*(lat(itude)?[\s_,/]*l(o?ng?|ongitude)|l(o?ng?|ongitude)[\s_,/]*lat(itude)?)/i,
      '',
    );
    for (const [axis, index] of [
      ['lat', +!isLatitudeFirst],
      ['lon', +isLatitudeFirst],
    ] as const) {
      const cells = await this.#map(points, (point) => point?.[index] ?? '');
      this.table.columns.set(freeName(this.table, `${stem} ${axis}`.trim()), cells);
    }
  }

  async #map<From, To>(cells: From[], convert: (cell: From) => To): Promise<To[]> {
    const converted = new Array<To>(cells.length);
    for (let row = 0; row < cells.length; row++) {
      converted[row] = convert(cells[row]);
      // One polygon may take as long as thousands of numbers.
      if (row % 16 === 0) await this.pacer.breathe(1);
    }
    return converted;
  }
}

/** Gives such cells columns of their own, unless the table has enough columns of coordinates as it is. */
export async function expandCells(table: Table, pacer: Pacer, notes: string[]): Promise<Table> {
  const isTwoPoints = (geometry?: Geometry | null) =>
    geometry?.type === 'MultiPoint' && geometry.coordinates?.length === 2;
  if (table.length && table.geometries?.every(isTwoPoints))
    return {
      ...table,
      geometries: table.geometries.map((geometry) => ({ ...geometry, type: 'LineString' }) as Geometry),
    };
  const headers = Header.ofTable([...table.columns.keys()]);
  const axes = headers.filter((header) => header.has(ROLES.lat) !== header.has(ROLES.lon));
  if (axes.length >= 4 || holdsLines(table)) return table;
  const expansion = new Expansion({ ...table, columns: new Map(table.columns) }, pacer, notes);
  for (const { name } of headers) await expansion.expand(name, 0);
  return expansion.table;
}
