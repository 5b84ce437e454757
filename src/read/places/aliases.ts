// The option `aliases`: what a name in the file means.
import { quote } from '../../util/messages.js';
import { failOver } from '../../util/remedies.js';
import { toNumber } from '../../util/values.js';
import type { Alias, ReadFlowsOptions } from '../types.js';
import { looseKey } from './keys.js';

export interface Position {
  lat: number;
  lon: number;
}

/** The name of a known place, a position, or null for no place. */
export type Meaning = string | Position | null;

function meaningOf(name: string, alias: Alias): Meaning {
  if (alias === null || typeof alias === 'string') return alias;
  if (typeof alias === 'number') return `${alias}`;
  const {
    lat,
    lng,
    lon = lng,
  } = (Array.isArray(alias) ? { lat: alias[0], lng: alias[1] } : (alias ?? {})) as Record<string, unknown>;
  const position = { lat: toNumber(lat), lon: toNumber(lon) };
  if (Math.abs(position.lat) <= 90 && Math.abs(position.lon) <= 360) return position;
  failOver(
    { option: 'aliases' },
    `the alias of ${quote(name)} must be the name of a place, [latitude, longitude] or null, not ${JSON.stringify(alias)}.`,
  );
}

export class Aliases {
  #meanings: Map<string, Meaning>;

  constructor(readonly given: ReadFlowsOptions['aliases'] = {}) {
    const entries = Object.entries(given ?? {});
    this.#meanings = new Map(entries.map(([name, alias]) => [looseKey(name), meaningOf(name, alias)]));
  }

  /** Undefined for a name that has no alias. Case, accents and punctuation do not matter. */
  of(name: unknown): Meaning | undefined {
    return this.#meanings.size ? this.#meanings.get(looseKey(name)) : undefined;
  }

  positionOf(name: unknown): Position | undefined {
    const meaning = this.of(name);
    return typeof meaning === 'object' && meaning ? meaning : undefined;
  }

  /** The name under which a cell is looked up. */
  nameOf(cell: string): string {
    const meaning = this.of(cell);
    return typeof meaning === 'string' ? meaning : cell;
  }

  /** A choice that gives one more name a meaning. */
  choice(label: string, name: string, alias: Alias) {
    return { label, options: { aliases: { ...this.given, [name]: alias } } };
  }
}
