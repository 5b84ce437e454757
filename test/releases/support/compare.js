// When two results are the same. All is compared exactly, but for what anti-aliasing may do to a picture.
const INK_SLACK = 1;
const INK_SHARE = 0.03;
const COLOR_SLACK = 4;
const CENTER_SLACK = 0.2;

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isPicture = (value) => isObject(value) && Object.keys(value).join() === 'ink,colors,center';
const wordsOf = (lines) => [lines].flat().join(' ').trim().split(/ +/);

function allPairs(first, second, isClose) {
  const others = wordsOf(second);
  return wordsOf(first).every((word, i) => isClose(word, others[i]));
}

function isCloseInk(...cells) {
  const [a, b] = cells.map((cell) => Number(cell) || 0);
  return Math.abs(a - b) <= INK_SLACK + INK_SHARE * Math.max(a, b);
}

/** A block with too little ink has no colour. Its ink is compared all the same. */
function isCloseColor(a, b) {
  const gap = (at) => Math.abs(parseInt(a.slice(at, at + 2), 16) - parseInt(b.slice(at, at + 2), 16));
  return a.startsWith('.') || b.startsWith('.') || [0, 2, 4].every((at) => gap(at) <= COLOR_SLACK);
}

export const isSamePicture = (a, b) =>
  allPairs(a.ink, b.ink, isCloseInk) &&
  allPairs(a.colors, b.colors, isCloseColor) &&
  allPairs(a.center, b.center, (first, second) => Math.abs(first - second) <= CENTER_SLACK);

export function isSame(a, b) {
  if (isPicture(a) && isPicture(b)) return isSamePicture(a, b);
  if (isObject(a) && isObject(b)) return differingParts(a, b).length === 0;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => isSame(item, b[i]));
  return a === b;
}

/** A program's result is an object. These are the names of the members in which two results differ. */
export const differingParts = (a, b) => Object.keys({ ...a, ...b }).filter((key) => !isSame(a[key], b[key]));
