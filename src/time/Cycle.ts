import type { Folding } from '../data/presence.js';
import type { RowTable } from '../data/RowTable.js';
import { rememberEach } from '../util/Memo.js';
import { DAY, type Zone } from './Zone.js';

export const CYCLES = ['day', 'week', 'year'] as const;
export type CycleName = (typeof CYCLES)[number];

/** All cycles start with this year, whose first day is a Monday and which has a 29 February. */
const YEAR = 2024;
const START = Date.UTC(YEAR, 0, 1);
const LENGTHS = { day: DAY, week: 7 * DAY, year: 366 * DAY };

/** Folds all dates onto one day, week or year, by the clocks of a zone. */
export class Cycle implements Folding {
  readonly start: number;
  readonly period: number;

  constructor(
    readonly name: CycleName,
    readonly zone: Zone,
  ) {
    this.start = zone.fromWall(START);
    this.period = zone.fromWall(START + LENGTHS[name]) - this.start;
  }

  fold(time: number): number {
    if (Number.isNaN(time)) return time;
    const wall = this.zone.toWall(time);
    if (this.name === 'year') return this.zone.fromWall(new Date(wall).setUTCFullYear(YEAR));
    const length = LENGTHS[this.name];
    return this.start + (wall - START - Math.floor((wall - START) / length) * length);
  }

  readonly timesOf = rememberEach((table: RowTable) => table.contents.times.map((time) => this.fold(time)));
}
