// The two columns that `cluster.by` names by what they have in common.
import { fail, list, quote } from '../util/messages.js';
import { nearMatch } from '../util/nearMatch.js';
import { END_NAMES, type Ends } from './fields.js';
import type { RowTable } from './RowTable.js';
import { fieldNames, hasField } from './sources.js';

const END_WORDS = [
  END_NAMES,
  ['origin', 'dest'],
  ['orig', 'dest'],
  ['from', 'to'],
  ['start', 'end'],
  ['source', 'target'],
];
const ANY_END = END_WORDS.flat().join('|');
const AFFIX = new RegExp(`^(${ANY_END})_|_(${ANY_END})$`);

/** The layer's own spelling is first. */
function spellingsOf(stem: string): string[][] {
  return END_WORDS.flatMap((words) => [
    words.map((end) => `${end}_${stem}`),
    words.map((end) => `${stem}_${end}`),
  ]);
}

/** All that could be named, among these columns. */
export function zoneStemsIn(fields: string[]): string[] {
  const stems = new Set(fields.map((field) => field.replace(AFFIX, '')));
  return [...stems].filter((stem) =>
    spellingsOf(stem).some((pair) => pair.every((field) => fields.includes(field))),
  );
}

export function zoneFieldsOf({ sources }: RowTable, stem: string): Ends<string> {
  const [usual, ...others] = spellingsOf(stem) as Ends<string>[];
  const known = sources.slice(0, 1).flatMap(fieldNames);
  const isInAnyRow = (field: string) => sources.some((source) => hasField(source, field));
  if (!sources.length || usual.every(isInAnyRow)) return usual;
  const other = others.find((fields) => fields.every((field) => known.includes(field)));
  if (other || usual.some(isInAnyRow)) return other ?? usual;
  const stems = known.filter((field) => AFFIX.test(field)).map((field) => field.replace(AFFIX, ''));
  const bare = stem.replace(AFFIX, '');
  const meant = bare !== stem && stems.includes(bare) ? bare : nearMatch(bare, stems);
  const remedy = meant ? `Write ${quote(meant)}.` : `The data has ${list(known)}.`;
  return fail(
    `no row has ${usual.map(quote).join(' or ')}, and no place has ${quote(stem)} (cluster.by). ${remedy}`,
  );
}
