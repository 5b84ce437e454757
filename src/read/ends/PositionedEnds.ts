import type { Position } from 'geojson';
import { ENDS, type Ends } from '../../data/fields.js';
import type { Column } from '../columns/Column.js';
import type { Context } from '../guess/Context.js';
import type { Table } from '../types.js';
import type { Axes } from '../columns/axes.js';
import type { EndColumns, EndsReading, EndsSearch, Point } from './EndsReading.js';
import { findIds, keysOf } from './ids.js';

/** The two ends of a row's line. */
export function lineEnds({ geometries }: Table, row: number): (Position | undefined)[] {
  const geometry = geometries?.[row];
  const points =
    geometry?.type === 'LineString'
      ? geometry.coordinates
      : geometry?.type === 'MultiLineString' && geometry.coordinates?.flat();
  return points ? [points[0], points.at(-1)] : [];
}

function pointsOf({ columns: { table, rows } }: EndsSearch, axes: Ends<Partial<Axes>>) {
  return ENDS.map((end) =>
    rows.map((row, i) => {
      const point = lineEnds(table, row)[end]?.slice(0, 2) ?? [
        axes[end].lon?.numbers[i],
        axes[end].lat?.numbers[i],
      ];
      return point.every(Number.isFinite) ? (point as Point) : undefined;
    }),
  ) as Ends<(Point | undefined)[]>;
}

/** Each row has the positions of its ends, in columns or as a line. */
export class PositionedEnds implements EndsReading {
  readonly ends: Ends<EndColumns>;
  readonly keys: Ends<string[]>;
  readonly leads?: Ends<Column>;
  readonly points: Ends<(Point | undefined)[]>;
  #notes: string[];

  /** @param stored The ids that a file from `toFlowGeoJSON` dictates. */
  constructor(search: EndsSearch, axes: Ends<Partial<Axes>>, hasLines: boolean, stored?: Ends<EndColumns>) {
    const used = axes.flatMap(({ lat, lon }) => [lat, lon]);
    this.points = pointsOf(search, axes);
    const rest = { ...search, free: search.free.filter((column) => !used.includes(column)) };
    const { identities, notes } = stored ? { identities: stored, notes: [] } : findIds(rest, this.points);
    this.#notes = notes;
    this.ends = ENDS.map((end) => ({ ...axes[end], ...identities[end] })) as Ends<EndColumns>;
    this.keys = keysOf(this.points).map((own, end) => identities[end].id?.cells ?? own) as Ends<string[]>;
    if (!hasLines) this.leads = [axes[0].lat!, axes[1].lat!];
  }

  agreesWith(other: PositionedEnds): boolean {
    return `${this.points}` === `${other.points}`;
  }

  tell({ findings }: Context): void {
    for (const note of this.#notes) findings.note(note);
  }
}
