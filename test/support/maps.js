// Finished maps in plain Node.
import { Loader } from '../../src/map/data/Loader.ts';
import { readSource } from '../../src/map/data/readSource.ts';
import { planMap } from '../../src/map/look/plan.ts';
import { checkSpec } from '../../src/map/spec/check.ts';

export const MOVES = `origin,destination,year,mode,clerk,people
France,Germany,2020,rail,Ann,10
France,Germany,2021,rail,Bob,20
France,Germany,2021,air,Cyd,5
Germany,France,2021,rail,Ann,8
Spain,France,2020,air,Bob,40
Spain,Italy,2021,ship,Cyd,3
Italy,Italy,2021,rail,Ann,900
`;

/** @param files Texts by the names that the spec has for them. */
export async function planOf(given, files = { 'moves.csv': MOVES }) {
  const spec = checkSpec({ data: 'moves.csv', ...given });
  return planMap(spec, await new Loader(readSource).load(spec, { open: (name) => files[name] }));
}

/** A plan's rows as text, such as "France>Germany rail 35". */
export function rowsOf({ data }) {
  const words = ({ origin, dest, category, time, value }) => [`${origin}>${dest}`, category, time, value];
  return data.flows
    .map((row) =>
      words(row)
        .filter((word) => word !== undefined)
        .join(' '),
    )
    .sort();
}

const times = Array.from(
  { length: 1500 },
  (_, i) => Date.UTC(2024, 0, 3) + i * 19_237_000 + (i % 11) * 61_000,
);
const tripAt = (time, i) =>
  `${['France,Spain', 'Spain,Italy', 'Italy,France'][i % 3]},${new Date(time).toISOString()}`;

/** Single trips over most of a year, each at a second of its own. */
export const TRIPS = { times, data: { text: ['from,to,date', ...times.map(tripAt)].join('\n') } };
