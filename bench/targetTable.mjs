import { TURN } from './figures.mjs';
import { printHeading, printRow } from './markdown.mjs';

function verdict({ figure, target }, earlier) {
  if (!target) return ['', '', ''];
  const { relation, limit, unit, result, needsEarlier } = target;
  const wanted = `${relation} ${limit} ${unit}`;
  if (needsEarlier && !earlier) return [wanted, '', 'not judged'];
  const value = result(figure, earlier);
  return [wanted, value, (relation === '≥' ? value >= limit : value <= limit) ? 'yes' : '**no**'];
}

function comparison(figure, earlier) {
  if (!earlier) return ['failed', '', ''];
  return [`${earlier}`, figure.gainOver(earlier), figure.isWorseThan(earlier) ? '**yes**' : 'no'];
}

/** A group that fails has no further rows, and the run goes on. */
async function nextRow(rows, label) {
  try {
    return (await rows.next()).value;
  } catch (error) {
    printRow(label, '', '', '**failed**', error.message.split('\n')[0]);
    process.exitCode = 1;
  }
}

/**
 * Measures and prints the groups. A group yields a row only when its page is at rest, so the two builds
 * can take turns row by row, and both meet the same drift in the machine's speed.
 */
export async function printTargets(groups, setting, current, earlier) {
  const compared = earlier ? [earlier.name, '× better', 'Slower'] : [];
  printHeading('Measure', 'Target', 'Result', 'Met', 'This build', ...compared, 'Detail');
  for (const [name, measure] of groups) {
    const [rows, earlierRows] = [measure(current, setting), earlier && measure(earlier, setting)];
    for (let row; (row = await nextRow(rows, name));) {
      const before = earlier && (await nextRow(earlierRows, `${name}, ${earlier.name}`))?.figure;
      if (row === TURN) continue;
      const cells = earlier ? comparison(row.figure, before) : [];
      printRow(row.name, ...verdict(row, before), `${row.figure}`, ...cells, row.detail);
    }
    await current.closePage();
    await earlier?.closePage();
  }
}
