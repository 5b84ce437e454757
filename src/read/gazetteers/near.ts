import leven from 'leven';

const MOST_OFFERED = 4;

/** A short name is a slip or two from too many others. */
function slipsAllowed({ length }: string): number {
  if (length < 3) return 0;
  return length < 7 ? 1 : 2;
}

const lettersOf = (key: string) => [...key].sort().join('');

/** Two letters in each other's place are one slip. */
function slipsBetween(a: string, b: string): number {
  const slips = leven(a, b, { maxDistance: 3 });
  return slips === 2 && lettersOf(a) === lettersOf(b) ? 1 : slips;
}

/** What the keys of `index` stand for that are a slip or two from `key`. Of equally near ones, the weightiest come first. */
export function nearest<Value, Item>(
  key: string,
  index: Map<string, Value>,
  itemsOf: (value: Value) => [item: Item, weight: number][],
): Item[] {
  const allowed = slipsAllowed(key);
  const found: { item: Item; weight: number; slips: number }[] = [];
  index.forEach((value, known) => {
    if (Math.abs(known.length - key.length) > allowed) return;
    // Hardly anybody slips at both ends, and this spares nearly all comparisons.
    if (known[0] !== key[0] && known.at(-1) !== key.at(-1)) return;
    const slips = slipsBetween(key, known);
    if (slips <= allowed) for (const [item, weight] of itemsOf(value)) found.push({ item, weight, slips });
  });
  // One slip more is taken to be thirty times rarer.
  const oddsOf = ({ weight, slips }: (typeof found)[number]) => weight / 30 ** slips;
  found.sort((a, b) => oddsOf(b) - oddsOf(a));
  const likely = found.filter((each) => oddsOf(each) * 100 >= oddsOf(found[0]));
  return [...new Set(likely.map(({ item }) => item))].slice(0, MOST_OFFERED);
}
