// The form in which scripts/places.mjs packs a table: deflated text in Base64, column after column.
import { Inflate } from 'fflate';
import type { Pacer } from '../Pacer.js';

export interface Row {
  name: string;
  /** The keys of further names in daily use. Like the next four, they are joined by bars. */
  aliases: string;
  /** The keys of its names without their sort, if it goes by them. Orange County is Orange, but Mexico City is not Mexico. */
  cores: string;
  /** The keys of names of long ago, of little-used languages, or of something around it. */
  rareAliases: string;
  codes: string;
  /** The names and codes of what it lies in, below the country. The first is shown. */
  region: string;
  country: string;
  continent: string;
  lat: number;
  lon: number;
  /** Its population, raised for what makes it better known. */
  size: number;
}

/** Positions are stored in hundredths of a degree, and sizes on a scale of doublings. */
export const PER_DEGREE = 100;
export const STEPS_PER_DOUBLING = 2;
/** A multiple of four, which unpacks in about a millisecond. */
const PIECE = 1 << 15;

export async function inflate(packed: string, pacer: Pacer): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  const inflater = new Inflate((bytes, isLast) => (text += decoder.decode(bytes, { stream: !isLast })));
  for (let at = 0; at < packed.length; at += PIECE) {
    const binary = atob(packed.slice(at, at + PIECE));
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    inflater.push(bytes, at + PIECE >= packed.length);
    await pacer.breathe(1);
  }
  return text;
}

export async function unpack(packed: string, pacer: Pacer): Promise<Row[]> {
  const columns: string[][] = [];
  for (const column of (await inflate(packed, pacer)).split('\f')) {
    columns.push(column.split('\n'));
    await pacer.breathe(1);
  }
  const [names, aliases, cores, rareAliases, codes, regions, countries, continents, lats, lons, sizes] =
    columns;
  const rows: Row[] = [];
  let [lat, lon] = [0, 0];
  // A position is the step from the one before.
  await pacer.each(names.length, (i) =>
    rows.push({
      name: names[i],
      aliases: aliases[i],
      cores: cores[i],
      rareAliases: rareAliases[i],
      codes: codes[i],
      region: regions[i],
      country: countries[i],
      continent: continents[i],
      lat: (lat += +lats[i]) / PER_DEGREE,
      lon: (lon += +lons[i]) / PER_DEGREE,
      size: 2 ** (+sizes[i] / STEPS_PER_DOUBLING),
    }),
  );
  return rows;
}

export const partsOf = (joined: string) => (joined ? joined.split('|') : []);
