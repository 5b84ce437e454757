// Finds the rows of a table that a name or a code may mean.
import type { Pacer } from '../Pacer.js';
import { Area } from './Area.js';
import { kilometresBetween } from './distance.js';
import { coreOfRegion, keyOf } from './keys.js';
import type { Kind } from './kinds.js';
import { partsOf, type Row } from './rows.js';
import type { Match } from './settle.js';

/** How likely a place is to be called so, against its own name. "Moscow" is the city sooner than Moscow Oblast. */
const ODDS = { alias: 0.7, core: 0.2, rareAlias: 0.02 };
/** In kilometres from the city that an airport serves. */
const AIRPORT_REACH = 100;
/** Indexing so many rows takes a few milliseconds. */
const BATCH = 512;
/** Longer text is no name, and costs time. */
const LONGEST_NAME = 200;
/** What parts "Paris" from "TX": a comma, a bracket, a slash, a dash between spaces, or a space before capitals at the end. */
const SEPARATOR = /\s*[,;(/]\s*|\s+[-–]\s+|[\s_-](?=[A-Z]{2,3}$)/g;
const SAYS_NOTHING = /^((metro(politan)?|urban)( area)?)?$/i;

/** Delaware's "DE" has no core, being a word that links names. */
const regionKeyOf = (name: string) => coreOfRegion(name) || keyOf(name);

export class NameIndex {
  readonly byName = new Map<string, Match[]>();
  readonly #byCode = new Map<string, Match[]>();
  readonly #regionKeys = new Map<string, string[]>();
  readonly #world = new Area();

  /** @param countryOf The two letters of the country that a name or a code means. */
  constructor(
    readonly kind: Kind,
    readonly countryOf: (name: string) => string | undefined,
  ) {}

  async fill(rows: Row[], pacer: Pacer): Promise<void> {
    for (let first = 0; first < rows.length; first += BATCH) {
      for (const row of rows.slice(first, first + BATCH)) this.#add(row);
      await pacer.breathe(1);
    }
  }

  find(cell: string): Match[] {
    const text = cell.trim();
    if (text.length > LONGEST_NAME) return [];
    const coded = this.#coded(text);
    if (coded) return coded;
    const isTooPlain = this.kind.isTooPlain(text);
    const exact = isTooPlain ? undefined : this.byName.get(keyOf(text));
    if (exact) return exact;
    // In "Summit CO" the ending is Colorado sooner than a word for a county.
    const qualified = this.findQualified(text);
    return qualified.length || isTooPlain ? qualified : (this.#named(text) ?? []);
  }

  /** Reads a name as a place and what it lies in, as "Perth, Western Australia". The longest name that fits wins. */
  findQualified(text: string): Match[] {
    for (const { index, 0: separator } of [...text.matchAll(SEPARATOR)].reverse()) {
      const head = text.slice(0, index);
      const qualifiers = text
        .slice(index + separator.length)
        .split(/[,;()/]/)
        .map((part) => part.trim())
        .filter((part) => !SAYS_NOTHING.test(part));
      if (!qualifiers.length && this.kind.isTooPlain(head)) continue;
      const matches = qualifiers.reduce(
        (left, qualifier) => this.#narrow(left, qualifier),
        this.#coded(head) ?? this.#named(head) ?? [],
      );
      if (matches.length) return matches;
    }
    return [];
  }

  /** The places whose names some text begins with, up to a comma or a bracket. */
  findByStart(text: string): Match[] {
    if (text.length > LONGEST_NAME) return [];
    return [...text.matchAll(/[,(]/g)].flatMap(
      ({ index }) => this.byName.get(keyOf(text.slice(0, index))) ?? [],
    );
  }

  #coded(text: string): Match[] | undefined {
    return this.#byCode.get(this.kind.codeOf(text) ?? '');
  }

  #named(text: string): Match[] | undefined {
    const exact = this.byName.get(keyOf(text));
    if (exact) return exact;
    const core = this.kind.coreOf(text);
    return this.kind.isTooPlain(core) ? undefined : this.byName.get(core);
  }

  /** Keeps the places in a region or a country, or else those at another place, as in "Mumbai (Bombay)". */
  #narrow(matches: Match[], qualifier: string): Match[] {
    if (!matches.length) return matches;
    const [core, country] = [regionKeyOf(qualifier), this.countryOf(qualifier)];
    const inside = matches.filter(
      ({ row }) => row.country === country || this.#keysOf(row.region).includes(core),
    );
    if (inside.length) return inside;
    const others = this.#coded(qualifier) ?? this.#named(qualifier) ?? [];
    return matches.filter(({ row }) =>
      others.some((other) => kilometresBetween(row, other.row) <= this.kind.sameWithin * 2),
    );
  }

  #keysOf(region: string): string[] {
    if (!this.#regionKeys.has(region)) this.#regionKeys.set(region, partsOf(region).map(regionKeyOf));
    return this.#regionKeys.get(region)!;
  }

  #add(row: Row): void {
    const region = this.#world.add(row);
    function enterAll(index: Map<string, Match[]>, keys: string, odds: number): void {
      if (!keys) return;
      const match = { row, region, size: row.size, odds };
      for (const key of partsOf(keys)) enter(index, key, match);
    }
    enterAll(this.#byCode, row.codes, 1);
    enterAll(this.byName, keyOf(row.name), 1);
    enterAll(this.byName, row.aliases, ODDS.alias);
    enterAll(this.byName, row.cores, ODDS.core);
    enterAll(this.byName, row.rareAliases, ODDS.rareAlias);
  }
}

/** London also goes by its airport Luton, but that name means the town next to it. */
export function withoutBorrowers(matches: Match[]): Match[] {
  const owners = matches.filter(({ odds }) => odds === 1);
  const isBorrower = ({ row, odds }: Match) =>
    odds === ODDS.rareAlias && owners.some((owner) => kilometresBetween(row, owner.row) < AIRPORT_REACH);
  return matches.filter((match) => !isBorrower(match));
}

function enter(index: Map<string, Match[]>, key: string, match: Match): void {
  const matches = index.get(key);
  if (matches) matches.push(match);
  else index.set(key, [match]);
}
