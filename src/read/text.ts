/** Text without case and accents. */
export function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ß', 'ss');
}

/** A longer list is cut short, so that a message about a wide sheet stays short. */
const MAX_LISTED = 12;

/** "a, b and c". */
export function inWords(parts: string[], link = 'and'): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} ${link} ${parts.at(-1)}` : (parts[0] ?? '');
}

/** The first few of some phrases, and how many more there are. */
export function firstOf(phrases: string[], most = MAX_LISTED): string {
  const rest = phrases.length - most;
  return rest > 1 ? `${phrases.slice(0, most).join(', ')} and ${rest} more` : phrases.join(', ');
}

export const inEnglish = (number: number) => number.toLocaleString('en', { maximumFractionDigits: 3 });

export const asPercent = (share: number) =>
  (share || 0).toLocaleString('en', { style: 'percent', maximumSignificantDigits: 3 });

export const capitalised = (text: string) => text.replace(/^./, (letter) => letter.toUpperCase());

export const twoDigits = (value: string | number) => `${value}`.padStart(2, '0');
