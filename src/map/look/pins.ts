// Finds the places and flows that a spec names.
import { quote } from '../../util/messages.js';
import { findSubject, noSuchPlace, type Subject } from '../data/placeNames.js';
import type { Zoning } from '../data/zones.js';
import type { MapNote, PlaceName, Sums } from '../spec/types.js';
import type { Shown } from './shownRows.js';
import { weightsAtTime, type Timing } from './timing.js';

export interface NoteEnd {
  /** That of a place. For a zone it is one of its places that the layer has. */
  id: string;
  isZone: boolean;
}

export interface PinnedNote {
  text: string;
  /** One for a place, and two for a flow. */
  ends: NoteEnd[];
  /** For a flow, its rows at the time that shows. */
  rows?: number[];
}

export class Pins {
  readonly warnings: string[] = [];

  constructor(
    readonly sums: Sums,
    readonly shown: Shown,
    readonly zoning: Zoning = [],
  ) {}

  /** The id of a place or of the first of several, or the name of a zone, and all their rows. */
  chosen(names: PlaceName | PlaceName[] = []): { id?: string; name?: string; rows: number[] } {
    const subjects = [names].flat().flatMap((name) => this.#find(name, 'place') ?? []);
    if (!subjects.length) return { rows: [] };
    const [{ id, name }, others] = [subjects[0], subjects.length - 1];
    const rows = this.#rowsAt({ places: subjects.flatMap(({ places }) => places) });
    return { id, name: others ? `${name} and ${others} more` : name, rows };
  }

  /** @param joinsWays Whether one flow stands for both directions, so that a note may name either. */
  notes(notes: MapNote[] = [], timing: Timing | undefined, joinsWays: boolean): PinnedNote[] {
    const weightOf = weightsAtTime(timing);
    return notes.flatMap((note, index) => {
      const member = `notes[${index}]`;
      const names = 'place' in note ? [note.place] : [note.origin, note.dest];
      const subjects = names.flatMap((name) => this.#find(name, member) ?? []);
      if (subjects.length < names.length) return [];
      const [from, to] = subjects;
      const all = to ? this.#rowsBetween(from, to, joinsWays) : this.#rowsAt(from);
      const rows = all.filter((row) => weightOf(this.shown.rows[row]) !== undefined);
      if (rows.length)
        return [
          { text: note.text, ends: subjects.map((own) => this.#endIn(rows[0], own)), ...(to && { rows }) },
        ];
      const when = timing ? ' at this time' : '';
      const lack = to
        ? `no flow runs from ${quote(names[0])} to ${quote(names[1])}${when}`
        : `${quote(from.name)} has no flows${when || ' on this map'}`;
      this.warnings.push(`${member}: ${lack}, so the note is left out.`);
      return [];
    });
  }

  /** The layer lacks a place whose flows all stay within its zone, so the zone goes by an end of one of its rows. */
  #endIn(row: number, { places, isZone }: Subject): NoteEnd {
    const { origin, dest } = this.shown;
    return { id: this.sums.places.id[places.includes(origin[row]) ? origin[row] : dest[row]], isZone };
  }

  #rowsAt(subject: Pick<Subject, 'places'>): number[] {
    const places = new Set(subject.places);
    const { origin, dest } = this.shown;
    return [...origin.keys()].filter((row) => places.has(origin[row]) || places.has(dest[row]));
  }

  #rowsBetween(from: Subject, to: Subject, joinsWays: boolean): number[] {
    const { origin, dest } = this.shown;
    const [starts, stops] = [new Set(from.places), new Set(to.places)];
    const joins = (a: number, b: number) => starts.has(a) && stops.has(b);
    return [...origin.keys()].filter(
      (row) => joins(origin[row], dest[row]) || (joinsWays && joins(dest[row], origin[row])),
    );
  }

  #find(name: PlaceName, member: string): Subject | undefined {
    const { places } = this.sums;
    const subject = findSubject(places, this.zoning, name);
    if (!subject) this.warnings.push(noSuchPlace(member, name, places, this.zoning));
    return subject;
  }
}
