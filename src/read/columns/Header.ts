import { ENDS, type End } from '../../data/fields.js';
import { AXES, BEFORE_AND_NOW, CITIES, FILLERS, PAIRED_MARKS, PLACES, ROLES, SIDES } from './vocabulary.js';
import { wordsOf } from './words.js';

/** What a column holds of a place. */
export type Role = 'id' | 'name' | 'lat' | 'lon';

/** What the name of a column says. */
export class Header {
  readonly words: string[];
  /** The end of a flow that it belongs to. */
  side?: End;
  /** False if only a mark, such as the s and e of s_lat and e_lat, tells the side. */
  isClear = false;
  /** The words but for the side's. */
  rest: string[];

  /** @param like For a column that is made from another, the header whose side it has. */
  constructor(
    readonly name: string,
    like?: Header,
  ) {
    this.words = like?.words ?? wordsOf(name);
    this.rest = like?.rest ?? this.words;
    if (like) {
      [this.side, this.isClear] = [like.side, like.isClear];
      return;
    }
    const isOfPlace = this.has([...PLACES, ...ROLES.id, ...ROLES.name, 'residence', 'residencia']);
    for (const lists of isOfPlace ? [BEFORE_AND_NOW, ...SIDES] : SIDES) {
      const found = ENDS.map((end) => this.words.filter((word) => lists[end].includes(word)));
      if (!found.flat().length) continue;
      if (!found[0].length || !found[1].length) this.#take(found[0].length ? 0 : 1, found.flat(), true);
      break;
    }
  }

  /** The headers of one table, whose marks may tell sides that no header does alone. */
  static ofTable(names: string[]): Header[] {
    const headers = names.map((name) => new Header(name));
    // R numbers nameless columns X1, X2 and so on, but x0 beside y0 is an axis.
    const isAxis = ({ name, words: [first, number] }: Header) =>
      /^x[12]$/i.test(name) || (first === 'x' && headers.some(({ words }) => words.join() === `y,${number}`));
    const isNumbered = (header: Header) =>
      /^(column|v|x|field) \d+$/.test(header.words.join(' ')) && names.length > 2 && !isAxis(header);
    const hasEnds = ENDS.every((end) => headers.some(({ side }) => side === end));
    for (const marks of PAIRED_MARKS) {
      // Once trade has its directions, the reporter is at either end.
      if (hasEnds && marks[0] === 'reporter') continue;
      const marked = marks.map((mark) =>
        headers.filter(
          (header) => header.words.includes(mark) && !isNumbered(header) && header.#mayBeMarked(mark),
        ),
      );
      const without = (header: Header, end: End) => header.words.filter((word) => word !== marks[end]).join();
      const firsts = new Set(marked[0].map((header) => without(header, 0)));
      if (!marked[1].some((header) => firsts.has(without(header, 1)))) continue;
      for (const end of ENDS)
        for (const header of marked[end]) header.#take(end, [marks[end]], marks[0] === '1');
    }
    return headers;
  }

  has(words: string[]): boolean {
    return this.words.some((word) => words.includes(word));
  }

  get role(): Role | undefined {
    const has = (words: string[]) => this.rest.some((word) => words.includes(word));
    // "long name" is no longitude.
    const isNamed = has(ROLES.name) && this.rest.includes('long');
    const said = (['lat', 'lon', 'id', 'name'] as const).find(
      (role) => has(ROLES[role]) && !(isNamed && role === 'lon'),
    );
    return said ?? (['lat', 'lon'] as const).find((axis) => has(AXES[axis]));
  }

  get isAxis(): boolean {
    const { role } = this;
    return role === 'lat' || role === 'lon';
  }

  /** Whether it speaks of a place and nothing else. */
  get namesPlace(): boolean {
    return (this.fit('id') ?? this.fit('name')) !== undefined;
  }

  /** Whether it says x or y rather than longitude or latitude. */
  get isProjected(): boolean {
    const { role } = this;
    return (role === 'lat' || role === 'lon') && !this.has(ROLES[role]);
  }

  /** What it says beyond the side. The two ends of a kind agree in this. */
  get subject(): string {
    return this.#telling(this.rest).join(' ');
  }

  /** How well it fits a role, lower being better, or undefined. In a table of places, sides mean nothing. */
  fit(role: Role, hasSide = true): number | undefined {
    const words = this.#telling(hasSide ? this.rest : this.words);
    if (this.role === role) return words.length + (this.isProjected ? 5 : 0);
    // "origin" alone is an id; "origin city" is a name, which can serve as the id if there is no other.
    if (this.role || !words.every((word) => PLACES.includes(word))) return;
    if (role === 'id' && !words.length) return 1.5;
    if (role === 'name') return this.has(CITIES) ? 10 : words.length ? 11 : 12;
  }

  #telling(words: string[]): string[] {
    return words.filter((word) => !FILLERS.includes(word));
  }

  #mayBeMarked(mark: string): boolean {
    // "Country of residence" is the origin of commuters, and the destination of those who were born elsewhere.
    if (mark === 'residence') return true;
    // The x of "lat.x" is a mark, and that of "point x" an axis.
    const isAxis = 'xy'.includes(mark) && !this.has(Object.values(ROLES).flat());
    return this.side === undefined && !isAxis;
  }

  #take(side: End, marks: string[], isClear: boolean): void {
    Object.assign(this, { side, isClear, rest: this.words.filter((word) => !marks.includes(word)) });
  }
}
