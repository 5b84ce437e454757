// Finds the places and flows that a spec names.
import { greatest } from 'd3-array';
import type { LatLngLike } from '../../data/types.js';
import type { Edits } from '../../state/positions.js';
import { quote } from '../../util/messages.js';
import { findPlace, noSuchPlace } from '../data/placeNames.js';
import type { Zoning } from '../data/zones.js';
import type { MapNote, PlaceName, Sums } from '../spec/types.js';
import type { Shown } from './shownRows.js';
import { showsAny, type Timing } from './timing.js';

export interface PinnedNote {
  text: string;
  /** One for a place, and two for a flow. */
  ends: LatLngLike[];
  /** The ids of those places, or the names of zones. */
  ids: string[];
  /** For a flow, its largest row. */
  row?: number;
}

/** A place, or a zone with all its places. */
interface Subject {
  id: string;
  name: string;
  places: number[];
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

  notes(notes: MapNote[] = [], { moved }: Edits, timing?: Timing): PinnedNote[] {
    const { id, lat, lon } = this.sums.places;
    const positionOf = ({ places: [place] }: Subject) =>
      moved.get(id[place]) ?? { lat: lat[place], lng: lon[place] };
    return notes.flatMap((note, index) => {
      const member = `notes[${index}]`;
      const names = 'place' in note ? [note.place] : [note.origin, note.dest];
      const subjects = names.flatMap((name) => this.#find(name, member) ?? []);
      if (subjects.length < names.length) return [];
      const pinned = { text: note.text, ends: subjects.map(positionOf), ids: subjects.map((own) => own.id) };
      if ('place' in note) return this.#isShown(subjects[0], timing, member) ? [pinned] : [];
      const row = this.#largestRow(subjects);
      if (row === undefined)
        this.warnings.push(
          `${member}: no flow runs from ${quote(names[0])} to ${quote(names[1])}, so the note is left out.`,
        );
      return row === undefined ? [] : [{ ...pinned, row }];
    });
  }

  #rowsAt(subject: Pick<Subject, 'places'>): number[] {
    const places = new Set(subject.places);
    const { origin, dest } = this.shown;
    return [...origin.keys()].filter((row) => places.has(origin[row]) || places.has(dest[row]));
  }

  #isShown(subject: Subject, timing: Timing | undefined, member: string): boolean {
    const rows = this.#rowsAt(subject).map((row) => this.shown.rows[row]);
    if (showsAny(timing, rows)) return true;
    const when = timing ? 'at this time' : 'on this map';
    this.warnings.push(`${member}: ${quote(subject.name)} has no flows ${when}, so the note is left out.`);
    return false;
  }

  #largestRow(subjects: Subject[]): number | undefined {
    const { rows, origin, dest } = this.shown;
    const [from, to] = subjects.map(({ places }) => new Set(places));
    const between = [...rows.keys()].filter((row) => from.has(origin[row]) && to.has(dest[row]));
    return greatest(between, (row) => Math.abs(rows[row].value ?? 0));
  }

  #find(name: PlaceName, member: string): Subject | undefined {
    const { places } = this.sums;
    const place = findPlace(places, name);
    if (place !== undefined) return { id: places.id[place], name: places.name[place], places: [place] };
    const zone = `${name}`;
    const members = [...this.zoning.keys()].filter((own) =>
      [zone, zone.replace(/^zone:/, '')].includes(this.zoning[own]!),
    );
    if (members.length) return { id: zone, name: this.zoning[members[0]]!, places: members };
    this.warnings.push(noSuchPlace(member, name, places));
  }
}
