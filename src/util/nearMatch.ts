import leven from 'leven';

/** In shorter names, one other letter makes another word: pane and page. */
const ONE_SLIP_FROM = 5;
/** Likewise two: timeField and nameField. */
const TWO_SLIPS_FROM = 12;

const lettersOf = (name: string) => name.toLowerCase().replace(/[-_ ]/g, '');
const sorted = (letters: string) => [...letters].sort().join('');

function isSlipOf(typed: string, meant: string): boolean {
  if (meant.length < ONE_SLIP_FROM) return typed === meant;
  if (Math.abs(typed.length - meant.length) > 2) return false;
  // Two letters that have changed places are one slip, but two edits.
  const allowsTwo = meant.length >= TWO_SLIPS_FROM || sorted(typed) === sorted(meant);
  return leven(typed, meant) <= (allowsTwo ? 2 : 1);
}

/** The known name that an unknown one is probably a misspelling of. */
export function nearMatch(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return;
  const typed = lettersOf(name);
  return (
    known.find((own) => lettersOf(own) === typed) ?? known.find((own) => isSlipOf(typed, lettersOf(own)))
  );
}
