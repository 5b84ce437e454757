// The columns that may hold the positions of the ends, and the evidence on them.
import { END_NAMES, ENDS, type End, type Ends } from '../../data/fields.js';
import { BOTH, namedPairs, positionsOf, twoPairsByValues, type Axes } from '../columns/axes.js';
import { dependence, type Column } from '../columns/Column.js';
import { bestFitting, ROLE_WORDS } from '../columns/Columns.js';
import { counters, favours, rulesOut, weigh, type Rules, type Weighed } from '../guess/evidence.js';
import { SHARE } from '../shares.js';
import type { EndsSearch } from './EndsReading.js';

export interface Coordinates {
  ranking: Weighed<Ends<Axes>>[];
  /** What headers name of each end, and in words what is lacking. */
  found: Ends<Partial<Axes>>;
  needs: string[];
  /** The table has some coordinates, so it is not meant to be placed by its names. */
  isPartial: boolean;
}

/** So many positions are tried for each end. */
const MAX_POSITIONS = 4;

/** The columns that fit one axis of one end best. */
function byHeader({ columns, free, given }: EndsSearch, end: End, axis: (typeof BOTH)[number]): Column[] {
  if (given[end][axis] !== undefined) return [columns.given(given[end][axis]) ?? []].flat();
  const ofEnd = free.filter(({ header }) => header.side === end && header.role === axis);
  // A mark alone is too little to take a column of words for one of numbers.
  const clear = ofEnd.filter(({ header }) => header.isClear && !header.isProjected);
  const numeric = ofEnd.filter(({ isNumeric }) => isNumeric);
  const fitting = [clear.filter((column) => numeric.includes(column)), numeric, clear].map((some) =>
    bestFitting(some, axis),
  );
  return fitting.find((best) => best.length) ?? [];
}

interface Positions {
  ends: Ends<Axes>;
  search: EndsSearch;
}

const isUnnamed = ({ lat, lon }: Axes) => !lat.header.isAxis && !lon.header.isAxis;

export const POSITION_RULES: Rules<Positions> = {
  wandering: rulesOut('no header names them, and they differ for one id', ({ ends, search }) =>
    ENDS.some((end) => {
      const ids = search.free.filter(
        ({ header }) => header.side === end && header.isClear && header.namesPlace,
      );
      const wanders = (id: Column) => dependence(id.cells, positionsOf(ends[end])).share < SHARE.most;
      return isUnnamed(ends[end]) && !search.given[end].lat && ids.length > 0 && ids.every(wanders);
    }),
  ),
  oneSubject: favours(
    'strong',
    'their headers speak of the same',
    ({ ends }) => ends[0].lat.header.subject === ends[1].lat.header.subject,
  ),
  mixedAxes: counters('decisive', 'its latitude and longitude are of different points', ({ ends }) =>
    ends.some(
      ({ lat, lon }) => lat.header.words.filter((word) => !lon.header.words.includes(word)).length > 1,
    ),
  ),
};

/** The coordinates of both ends, as far as the table has them. */
export function findCoordinates(search: EndsSearch): Coordinates {
  const headed = ENDS.map((end) => BOTH.map((axis) => byHeader(search, end, axis)));
  const isOpen = ENDS.map(
    (end) => !headed[end].flat().length && BOTH.every((axis) => search.given[end][axis] === undefined),
  );
  const rest = search.free.filter((column) => !headed.flat(2).includes(column));
  let unsided = namedPairs(rest.filter(({ header }) => header.side === undefined));
  if (!unsided.length && isOpen.every(Boolean)) unsided = twoPairsByValues(rest);
  const [origins, destinations] = headed.map(([lats, lons], end) =>
    (isOpen[end] ? unsided : lats.flatMap((lat) => lons.map((lon) => ({ lat, lon })))).slice(
      0,
      MAX_POSITIONS,
    ),
  );
  // Without a word for it, the origin comes first.
  const isInOrder = (a: Axes, b: Axes) => !isOpen.every(Boolean) || unsided.indexOf(a) < unsided.indexOf(b);
  const candidates = origins.flatMap((a) =>
    destinations.filter((b) => isInOrder(a, b)).map((b) => ({ ends: [a, b] as Ends<Axes>, search })),
  );
  const found = headed.map(([[lat], [lon]]) => ({ lat, lon })) as Ends<Partial<Axes>>;
  return {
    ranking: weigh(candidates, POSITION_RULES).map((own) => ({ ...own, candidate: own.candidate.ends })),
    found,
    needs: ENDS.flatMap((end) =>
      BOTH.filter((axis) => !found[end][axis]).map((axis) => `the ${END_NAMES[end]} ${ROLE_WORDS[axis]}`),
    ),
    isPartial: headed.flat(2).some(({ isNumeric, header }) => isNumeric && header.isAxis),
  };
}
