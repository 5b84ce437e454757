import { quote } from '../../util/messages.js';
import { toKey } from '../../util/values.js';
import { Header } from '../columns/Header.js';
import { looseNumber } from '../numbers/spellings.js';
import type { Pacer } from '../Pacer.js';
import { looseKey } from '../places/keys.js';
import type { Table } from '../types.js';
import { isNoFlow, unfold } from './unfold.js';

/** A matrix has one end down a column and the other across its header. */
export interface Matrix {
  /** The column that names the rows. */
  label: string;
  /** The columns of numbers, and the place that each is for. */
  places: Map<string, string>;
}

/** An index, a code and a name may stand before the numbers. */
const MAX_LABELS = 4;
const MAX_ROWS_SEEN = 5000;

/** @param countPlaces How many of some names are known as places. */
export async function findMatrix(
  { columns }: Table,
  countPlaces: (names: string[]) => Promise<number>,
): Promise<Matrix | undefined> {
  const names = [...columns.keys()];
  const holdsNumbers = (name: string) => {
    const filled = columns
      .get(name)!
      .slice(0, 30)
      .filter((cell) => !isNoFlow(cell));
    return filled.filter((cell) => !isNaN(looseNumber(String(cell)))).length >= filled.length / 2;
  };
  const numeric = new Set(names.filter(holdsNumbers));
  const candidates = names.slice(0, MAX_LABELS).map((label, index) => {
    const across = names.slice(index + 1).filter((name) => numeric.has(name) && !/^column \d+$/.test(name));
    const down = new Set(columns.get(label)!.slice(0, MAX_ROWS_SEEN).map(looseKey));
    // R puts an X before a header that starts with a digit.
    const placeOf = (name: string) => (down.has(looseKey(name)) ? name : name.replace(/^X(?=\d)/, ''));
    const places = new Map(across.map((name) => [name, placeOf(name)]));
    const shared = [...places.values()].filter((place) => down.has(looseKey(place))).length;
    return { label, places, shared, isMostOfTable: across.length > (names.length - index - 1) / 2 };
  });
  const [best] = candidates.filter(({ isMostOfTable }) => isMostOfTable).sort((a, b) => b.shared - a.shared);
  if (!best) return;
  if (best.shared > Math.max(1, best.places.size / 2)) return best;
  // The rows and the columns may be different places.
  const [first] = candidates;
  if (!first.isMostOfTable) return;
  return (await countPlaces([...first.places.values()])) > first.places.size / 2 ? first : undefined;
}

/** One row of origin, dest and count for each cell that is neither empty nor zero. */
export async function unfoldMatrix(
  table: Table,
  { label, places }: Matrix,
  pacer: Pacer,
  notes: string[],
): Promise<Table> {
  const across = [...places.keys()];
  // In "from \ to", the first word is for the rows.
  const corner = new Header(label.split(/[\\/|＼／]/)[0]);
  const isTransposed = corner.side === 1;
  if (corner.subject || !corner.has(['origin', 'from'])) {
    const [down, along] = isTransposed ? ['destinations', 'origins'] : ['origins', 'destinations'];
    notes.push(
      `The table was read as a matrix, with ${down} down column ${quote(label)} and ${along} across.`,
    );
  }
  const [labels, cells] = [table.columns.get(label)!, across.map((name) => table.columns.get(name)!)];
  const split = (row: number, add: (cells: unknown[]) => void) =>
    across.forEach((name, column) => {
      const [value, ends] = [cells[column].at(row), [toKey(labels.at(row)), places.get(name)]];
      if (!isNoFlow(value)) add([...(isTransposed ? ends.reverse() : ends), value]);
    });
  return unfold(table, [], ['origin', 'dest', 'count'], split, pacer);
}
