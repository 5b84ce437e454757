import { END_NAMES } from '../../data/fields.js';
import { fail, list, quote } from '../../util/messages.js';
import { isBlank } from '../../util/values.js';
import { readDates } from '../dates.js';
import { candidates, timeCandidates, valueCandidates, type Role } from './guess.js';
import type { Pacer } from '../Pacer.js';
import type { GuessedOptions, ReadFlowsOptions, Table } from '../types.js';

const WORDS: Record<Role, string> = { id: 'id', name: 'name', lat: 'latitude', lon: 'longitude' };

export type PlaceColumns = Partial<Record<Role, string>>;

/** Settles which column of a table holds what: the caller's word first, then the column's name. */
export class Columns {
  readonly names: string[];
  /** What is needed and was not found, in words. */
  #needs: string[] = [];
  #taken = new Set<string | undefined>();

  constructor(
    readonly table: Table,
    readonly notes: string[],
  ) {
    this.names = [...table.columns.keys()];
  }

  /** The columns of one end of a flow or, with no `end`, of a table of places. */
  place(given: PlaceColumns, required: Role[], end?: number): PlaceColumns {
    const found: PlaceColumns = {};
    const subject = end === undefined ? 'place' : END_NAMES[end];
    for (const role of ['lat', 'lon', 'id', 'name'] as const) {
      const free = this.names.filter((name) => !this.#taken.has(name));
      const best =
        given[role] === undefined
          ? candidates(free, role, end)
          : given[role]
            ? [this.#check(given[role])]
            : [];
      // A repeated header is told apart by its position, which says nothing of which is meant.
      const fitting =
        given[role] === undefined ? best.flatMap((name) => [name, ...this.#twinsOf(name)]) : best;
      if (fitting.length > 1 && role !== 'name' && (role === 'id' || required.includes(role))) {
        this.#needs.push(`one ${subject} ${WORDS[role]} (it could be any of ${list(fitting)})`);
      } else if (fitting.length) {
        this.#taken.add((found[role] = fitting[0]));
      } else if (required.includes(role) && role !== 'id') {
        this.#needs.push(`the ${subject} ${WORDS[role]}`);
      }
    }
    if (given.id !== '') found.id ??= found.name;
    if (required.includes('id') && !found.id) this.#needs.push(`the ${subject} id`);
    return found;
  }

  value(given: string | null | undefined): string | undefined {
    if (given !== undefined) return given ? this.#check(given) : undefined;
    const hasDigits = (name: string) =>
      this.table.columns
        .get(name)!
        .slice(0, 1000)
        .some((cell) => !isBlank(cell) && /^[^\p{L}]*\d/u.test(String(cell)));
    const [best, ...others] = valueCandidates(this.names.filter((name) => !this.#taken.has(name))).filter(
      hasDigits,
    );
    if (others.length)
      this.notes.push(
        `Column ${quote(best)} was taken as the value; ${list(others)} could be meant instead.`,
      );
    this.#taken.add(best);
    return best;
  }

  /** A time column that was only guessed is dropped with a note if it cannot be read: the map does not need it. */
  async time({ timeField, dateOrder }: ReadFlowsOptions, pacer: Pacer): Promise<string | undefined> {
    const name =
      timeField === undefined
        ? timeCandidates(this.names.filter((other) => !this.#taken.has(other)))[0]
        : timeField;
    if (!name) return;
    const fault = await readDates(this.table, this.#check(name), { order: dateOrder }, pacer, this.notes);
    if (!fault) return name;
    if (timeField) fail(fault);
    this.notes.push(fault);
  }

  /** Throws, naming the columns found and those needed, unless nothing is missing. */
  requireAll(advice: string): void {
    if (this.#needs.length)
      fail(
        `could not tell which column holds ${this.#needs.join(', ')}. The file has ${list(this.names)}. ${advice}`,
      );
  }

  /** Adds to an error what a page needs to ask the user. */
  explain(error: unknown, layerOptions: GuessedOptions): unknown {
    return error instanceof Error && error.name === 'Error'
      ? Object.assign(error, { columns: this.names, layerOptions })
      : error;
  }

  #twinsOf(name: string): string[] {
    return this.names.filter((other) => other.startsWith(`${name} (`) && /\(\d+\)$/.test(other));
  }

  #check(name: string): string {
    if (!this.table.columns.has(name))
      fail(`there is no column ${quote(name)}. The file has ${list(this.names)}.`);
    return name;
  }
}
