// Looks the pairs of columns up in the tables of places, and loads a large table only when it may be needed.
import type { Column } from '../columns/Column.js';
import { isHeaded, type Pair } from '../ends/pairs.js';
import { gazetteerOf } from '../gazetteers/index.js';
import type { BuiltInPlaces } from '../gazetteers/types.js';
import type { Context } from '../guess/Context.js';
import { isClose, weigh, type Weighed } from '../guess/evidence.js';
import { SHARE } from '../shares.js';
import { Aliases } from './aliases.js';
import { ALL_KINDS, KINDS } from './kinds.js';
import { kindsStated, knownAs, NAMING_RULES, namingOf, type Known, type Naming } from './naming.js';

export interface Namings {
  /** Best first, by the evidence on their kinds alone. */
  ranking: Weighed<Naming>[];
  /** With those that are ruled out. */
  all: Naming[];
  /** The kinds that were not searched, since the page lacks their script. */
  absent: BuiltInPlaces[];
}

/** Only the best pairs are looked up in the large tables. */
const MAX_HEAVY_PAIRS = 8;
const LIGHT = ALL_KINDS.filter((kind) => KINDS[kind].isLight);
const HEAVY = ALL_KINDS.filter((kind) => !KINDS[kind].isLight);

/** Codes of zones, such as E02002985 or 15063, are looked for only where they have the form of a kind's own. */
function mayBeOf(kind: BuiltInPlaces, { distinct, isNumeric, numbers }: Column): boolean {
  if (isNumeric)
    return kind === 'usCounties'
      ? numbers.some((number) => number > 1000 && number < 79_000)
      : !!KINDS[kind].hasNumbers;
  return [...distinct].some((cell) => /\p{L}{2}/u.test(cell) && !/^[A-Z]+\d+$/.test(cell));
}

class Search {
  readonly all: Naming[] = [];
  readonly absent = new Set<BuiltInPlaces>();
  #known = new Map<Column, Map<BuiltInPlaces, Known>>();
  #aliases: Aliases;

  constructor(
    readonly context: Context,
    readonly isAsked: boolean,
  ) {
    this.#aliases = new Aliases(context.options.aliases);
  }

  /** Adds a pair's namings as some kinds, with all that its columns have been looked up as. */
  async add(pair: Pair, kinds: BuiltInPlaces[]): Promise<void> {
    for (const column of pair.ends) for (const kind of kinds) await this.#lookUp(column, kind);
    const [origins, destinations] = pair.ends.map((column) => [...(this.#known.get(column)?.values() ?? [])]);
    for (const a of origins) {
      for (const b of destinations) {
        const isNew = kinds.includes(a.kind) || kinds.includes(b.kind);
        if (isNew && a.known.size + b.known.size) this.all.push(namingOf(pair, [a, b], this.isAsked));
      }
    }
  }

  async #lookUp(column: Column, kind: BuiltInPlaces): Promise<void> {
    const known = this.#known.get(column) ?? new Map<BuiltInPlaces, Known>();
    this.#known.set(column, known);
    if (known.has(kind) || !(this.isAsked || KINDS[kind].isLight || mayBeOf(kind, column))) return;
    const gazetteer = await gazetteerOf(kind, this.context.pacer);
    if (gazetteer) known.set(kind, knownAs(kind, gazetteer, column, this.#aliases));
    else this.absent.add(kind);
    await this.context.pacer.breathe(1);
  }
}

/** The large tables to search for a pair, once the light ones have placed some pair well. */
function furtherKinds(pair: Pair, placed: Naming): BuiltInPlaces[] {
  const stated = kindsStated(pair.ends[0], pair);
  if (pair === placed.pair)
    return stated.includes(placed.ends[0].kind) ? [] : HEAVY.filter((kind) => stated.includes(kind));
  const [own, theirs] = [pair, placed.pair].map(({ ends }) => ends[0].distinct.size + ends[1].distinct.size);
  const isFiner =
    own > theirs * 1.2 ||
    (own >= theirs && stated.some((kind) => HEAVY.includes(kind) && kind !== 'regions'));
  return isFiner && isHeaded(pair) ? HEAVY : [];
}

/** @param asked The only kinds to try, and whether the caller vouches for them. */
export async function findNamings(
  pairs: Pair[],
  context: Context,
  asked?: { kinds: BuiltInPlaces[]; isSure: boolean },
): Promise<Namings> {
  const search = new Search(context, !!asked?.isSure);
  for (const pair of pairs) await search.add(pair, asked?.kinds ?? LIGHT);
  const [light] = weigh(search.all, NAMING_RULES);
  const isPlaced = light && !isClose(light.score, 0) && light.candidate.placed >= SHARE.nearlyAll;
  for (const pair of asked ? [] : pairs.slice(0, MAX_HEAVY_PAIRS))
    await search.add(pair, isPlaced ? furtherKinds(pair, light.candidate) : HEAVY);
  const shareKnown = ({ known, unknown }: Naming) => known / (known + unknown);
  const all = search.all.sort((a, b) => shareKnown(b) - shareKnown(a));
  return { ranking: weigh(all, NAMING_RULES), all, absent: [...search.absent] };
}

export const LIGHT_KINDS = { kinds: LIGHT, isSure: false };
