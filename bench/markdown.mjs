export function number(value) {
  if (!Number.isFinite(value)) return value === Infinity ? '∞' : '?';
  return (+value.toPrecision(3)).toLocaleString('en', { maximumFractionDigits: 4 });
}

export function printRow(...cells) {
  const texts = cells.map((cell) => (typeof cell === 'number' ? number(cell) : (cell ?? '')));
  console.log(`| ${texts.join(' | ')} |`);
}

export function printHeading(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}
