// Positions that should be degrees, and are wrong as a whole. Skipping rows would leave a false map of the rest.
import { REMEDIES } from '../../util/remedies.js';
import { sampleRows } from '../columns/Column.js';
import { gazetteerOf } from '../gazetteers/index.js';
import type { Gazetteer } from '../gazetteers/types.js';
import type { Context } from '../guess/Context.js';
import { refuse } from '../guess/Findings.js';
import type { ReadFlowsOptions } from '../types.js';
import type { Reference } from './stated.js';

/** The positions of one end, or of the places. */
export interface Positions {
  /** As in `columns "x" and "y"`. */
  title: string;
  length: number;
  at(row: number): unknown[];
  nameAt(row: number): unknown;
  /** What exchanges the two columns. */
  swapped?: ReadFlowsOptions;
}

/** So many positions are tried in each system. */
const POINTS_TRIED = 200;

async function anchoredPoints({ length, at, nameAt }: Positions, { pacer }: Context) {
  const all = sampleRows(length).filter((row) => at(row).every(Number.isFinite));
  const rows = all.filter((_, i) => i % Math.ceil(all.length / POINTS_TRIED) === 0);
  const nameOf = (row: number) => (/\p{L}{3}/u.test(`${nameAt(row) ?? ''}`) ? `${nameAt(row)}` : '');
  const kinds = rows.some(nameOf) ? (['countries', 'regions', 'cities'] as const) : [];
  const gazetteers: (Gazetteer | undefined)[] = [];
  for (const kind of kinds) gazetteers.push(await gazetteerOf(kind, pacer));
  const homesOf = (name: string) =>
    gazetteers.flatMap((gazetteer) => (name && gazetteer?.homesOf(name)) || []);
  return rows.map((row) => ({
    x: at(row)[0] as number,
    y: at(row)[1] as number,
    near: homesOf(nameOf(row)),
  }));
}

/** The system in which the positions lie at the places that their rows name. Without such names the file is refused. */
async function findSystem(positions: Positions, context: Context): Promise<Reference> {
  const { systemsThatFit } = await import('../systems/index.js');
  const points = await anchoredPoints(positions, context);
  const fits = await systemsThatFit(points, context.pacer);
  const choices = fits.map(({ system, where }) => ({
    label: `${system.name}, which puts them ${where}`,
    options: { spatialReference: { wkid: system.wkid } },
  }));
  const text = `Positions such as ${Math.round(points[0].x)}, ${Math.round(points[0].y)} are not degrees. Which system are they in?`;
  if (!fits[0]?.isConfirmed) {
    refuse(`${positions.title} look like metres or feet, not degrees. ${REMEDIES.systemOrFunction}`, {
      questions: choices.length ? [{ text, choices }] : [],
    });
  }
  const { findings } = context;
  findings.note(
    `The positions in ${positions.title} were read as ${fits[0].system.name}, which fits the places that the file names.`,
  );
  findings.decide(choices[0].options);
  // Whoever says that they are degrees is told how to name the true system.
  findings.ask(text, [
    ...choices,
    {
      label: 'Another system, to be named next by its EPSG code',
      options: { spatialReference: { wkid: 4326 } },
    },
  ]);
  return choices[0].options.spatialReference;
}

/** @returns The system that the positions are in, if they are not degrees. */
export async function checkDegrees(
  positions: Positions,
  isStated: boolean,
  context: Context,
): Promise<Reference> {
  const { title, length, at, swapped } = positions;
  let [count, metres, beyondPole, farEastOrWest] = [0, 0, 0, 0];
  await context.pacer.each(length, (row) => {
    const [lon, lat] = at(row);
    if (typeof lon !== 'number' || typeof lat !== 'number') return;
    const [x, y] = [Math.abs(lon), Math.abs(lat)];
    count++;
    if (x > 1000 || y > 1000) metres++;
    else if (y > 90 && y <= 180) beyondPole++;
    else if (x > 90) farEastOrWest++;
  });
  if (metres > count / 2 && isStated)
    refuse(
      `${title} look like metres or feet, not degrees. Save the file with degrees, or ${REMEDIES.system}`,
    );
  if (metres > count / 2) return findSystem(positions, context);
  if (!swapped || farEastOrWest || beyondPole < Math.max(Math.min(2, count), count / 10, 1)) return;
  const text = `Some latitudes in ${title} are beyond 90°. Are latitude and longitude the other way round?`;
  refuse(
    `latitude and longitude look swapped in ${title}: ${beyondPole} of ${count} latitudes are beyond 90°.`,
    {
      questions: [{ text, choices: [{ label: 'Yes: exchange them', options: swapped }] }],
    },
  );
}
