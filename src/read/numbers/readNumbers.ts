import { quote } from '../../util/messages.js';
import { REMEDIES } from '../../util/remedies.js';
import { contenders, isClose, weigh } from '../guess/evidence.js';
import { refuse, type Findings } from '../guess/Findings.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { DECIMAL_RULES, type Convention } from './rules.js';
import { bareAmount, normalise, readWith, type Decimal } from './spellings.js';
import { survey, type Survey } from './survey.js';

export interface NumberColumns {
  /** Coordinates in degrees. */
  angles: string[];
  /** Other columns that must be numbers. */
  quantities: string[];
  /** Ids and names, which stay text. All columns not named become numbers if they hold nothing else. */
  text: string[];
}

/** The conventions that may hold for a column's doubtful cell, best first; none where nothing speaks for either. */
function conventionsOf(table: Table, name: string, surveys: Map<string, Survey>, kinds: NumberColumns) {
  const column = surveys.get(name)!;
  const cell = String(table.columns.get(name)!.at(column.ambiguous));
  const hasPlain = [0, 1].map((size) => kinds.quantities.some((own) => surveys.get(own)!.hasPlain[size]));
  const ofFile = new Set([...surveys.values()].flatMap(({ evidence }) => [...evidence]));
  const both = (cell.includes(',') ? [',', '.'] : ['.', ',']).map(
    (decimal) =>
      ({
        decimal,
        marksThousands: !cell.includes(decimal),
        column,
        ofFile,
        hasPlain,
        delimiter: table.delimiter,
      }) as Convention,
  );
  const ranking = weigh(both, DECIMAL_RULES);
  return { cell, ranking, isOpen: isClose(ranking[0].score, 0) || column.evidence.size > 1 };
}

/** The decimal separator of a column that has to be numbers. */
function settle(
  table: Table,
  name: string,
  found: ReturnType<typeof conventionsOf>,
  findings: Findings,
): Decimal {
  const { cell, ranking, isOpen } = found;
  const { decimal, marksThousands, column, ofFile } = ranking[0].candidate;
  const text = `Which number is ${quote(cell)} in column ${quote(name)}?`;
  const choices = (isOpen ? ranking : contenders(ranking)).map(({ candidate }) => {
    const number = readWith(normalise(bareAmount(cell), false), candidate.decimal);
    const label = candidate.marksThousands
      ? `${number}, a whole number`
      : `A fraction, about ${Math.round(number)}`;
    return { label, options: { decimal: candidate.decimal } };
  });
  if (isOpen) {
    const where = table.lines ? `line ${table.lines[column.ambiguous]}` : `row ${column.ambiguous}`;
    refuse(
      `${quote(cell)} in column ${quote(name)}, ${where}, is ambiguous: its separator may mark ` +
        `decimals or thousands. ${REMEDIES.decimalSign}`,
      { questions: [{ text, choices }] },
    );
  }
  if (findings.decided.decimal) return findings.decided.decimal;
  if (choices.length > 1 || (marksThousands && !ofFile.size)) {
    findings.decide({ decimal });
    const [taken, other] = marksThousands ? ['thousands', 'fractions'] : ['fractions', 'thousands'];
    findings.note(
      `Numbers such as ${quote(cell)} were read as ${taken}. If they are ${other}, ${REMEDIES.decimal}`,
    );
    findings.ask(text, choices);
  }
  return decimal;
}

async function convert(cells: unknown[], found: Survey, decimal: Decimal | undefined, pacer: Pacer) {
  const { numbers, isCoordinate } = found;
  const converted: unknown[] = new Array(cells.length);
  // The first fraction makes the engine allocate the array again.
  await pacer.breathe(1);
  const visit = (row: number) => {
    const cell = cells.at(row);
    const number =
      isNaN(numbers[row]) && decimal && typeof cell === 'string'
        ? readWith(normalise(bareAmount(cell), isCoordinate), decimal)
        : numbers[row];
    converted[row] = isNaN(number) ? cell : number;
  };
  await pacer.each(cells.length, visit, () => 1);
  return converted;
}

/** The table with numbers for its numeric text. A cell that is no number stays as it is, to be reported. */
export async function readNumbers(
  table: Table,
  kinds: NumberColumns,
  pacer: Pacer,
  findings: Findings,
  given?: Decimal,
): Promise<Table> {
  const required = new Set([...kinds.angles, ...kinds.quantities]);
  const names = [...table.columns.keys()].filter((name) => required.has(name) || !kinds.text.includes(name));
  const surveys = new Map<string, Survey>();
  for (const [i, name] of names.entries()) {
    const cells = table.columns.get(name)!;
    const found = await survey(
      cells,
      kinds.angles.includes(name),
      required.has(name),
      pacer,
      i / names.length,
    );
    if (required.has(name) || !found.isText) surveys.set(name, found);
  }
  const columns = new Map(table.columns);
  for (const [name, found] of surveys) {
    let decimal = given;
    if (found.ambiguous >= 0 && !decimal) {
      const conventions = conventionsOf(table, name, surveys, kinds);
      if (conventions.isOpen && !required.has(name)) continue;
      decimal = required.has(name)
        ? settle(table, name, conventions, findings)
        : conventions.ranking[0].candidate.decimal;
    }
    columns.set(name, await convert(table.columns.get(name)!, found, decimal, pacer));
  }
  return { ...table, columns };
}
