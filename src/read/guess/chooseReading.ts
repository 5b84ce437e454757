// table → readings → evidence → the best reading, and questions where others come close.
import { quote } from '../../util/messages.js';
import { failOver } from '../../util/remedies.js';
import type { Columns } from '../columns/Columns.js';
import { weighEnds, type WeighedEnds } from '../ends/chooseEnds.js';
import { columnsOf, fieldIdsOf, givenEnds, type EndsSearch } from '../ends/EndsReading.js';
import { tellEnds } from '../ends/tellEnds.js';
import { tellTime, weighTimes } from '../time/chooseTime.js';
import { isReadable } from '../time/rules.js';
import { runsBack } from '../value/bothWays.js';
import { tellValue, weighValues } from '../value/chooseValue.js';
import type { Context } from './Context.js';
import { contenders, ranked } from './evidence.js';
import type { Publisher } from './publishers.js';
import type { Reading } from './Reading.js';

/** The time and the value are weighed under so many readings of the ends. */
const MAX_ENDS = 3;

function searchOf(
  columns: Columns,
  publisher: Publisher | undefined,
  { options, places }: Context,
): EndsSearch {
  const { valueField, timeField } = options;
  const time = columns.all.find(({ name }) => name === timeField);
  // A wrong column for the time must be named as such, before it is missed at an end.
  if (time && !isReadable(time))
    failOver(
      { option: 'timeField' },
      `column ${quote(timeField)} does not hold times that can be read, such as 2024-12-31 or 31/12/2024.`,
    );
  const free = columns.all.filter(({ name }) => name !== valueField && name !== timeField);
  return {
    columns,
    free,
    given: givenEnds(options),
    publisher,
    lists: places.filter(({ hasPositions }) => !hasPositions),
  };
}

/** The candidates for the time and the value, among the columns that some ends leave. */
function restOf({ candidate: ends }: WeighedEnds, { columns, publisher }: EndsSearch, { options }: Context) {
  const used = columnsOf(ends.ends);
  const withTime = {
    columns,
    publisher,
    keys: ends.keys,
    free: columns.all.filter((column) => !used.includes(column)),
  };
  const times = weighTimes(
    { ...withTime, free: withTime.free.filter(({ name }) => name !== options.valueField) },
    options.timeField,
  );
  const time = times[0].candidate;
  const flows = { ...withTime, free: withTime.free.filter((column) => column !== time) };
  const values = weighValues(flows, time, options.valueField);
  return { flows, times, values, score: times[0].score + values[0].score };
}

export async function chooseReading(
  columns: Columns,
  publisher: Publisher | undefined,
  context: Context,
): Promise<Reading> {
  const { options, findings, pacer } = context;
  const search = searchOf(columns, publisher, context);
  const allEnds = await weighEnds(search, context);
  const close = contenders(allEnds).slice(0, MAX_ENDS);
  const rests = new Map<WeighedEnds['candidate'], ReturnType<typeof restOf>>();
  for (const ends of close) {
    rests.set(ends.candidate, restOf(ends, search, context));
    await pacer.breathe(1);
  }
  // Ends that were not close stay behind all that were.
  const least = Math.min(...[...rests.values()].map(({ score }) => score));
  const ranking = ranked(
    allEnds.map((ends) => ({ ...ends, score: ends.score + (rests.get(ends.candidate)?.score ?? least) })),
  );
  const ends = ranking[0].candidate;
  const { flows, times, values } = rests.get(ends)!;
  const [time, value] = [times[0].candidate, values[0].candidate];
  const isTurnable = !options.originAndDestinationFieldIds && ends.leads && !value.ways;
  if (isTurnable && value.column && runsBack(value.column, flows)) {
    findings.note(
      `By the header ${quote(value.column.name)}, the flows run from ${quote(ends.leads![1].name)} to ${quote(ends.leads![0].name)}.`,
    );
    const originAndDestinationFieldIds = fieldIdsOf([ends.ends[1], ends.ends[0]]);
    return chooseReading(columns, publisher, {
      ...context,
      options: { ...options, originAndDestinationFieldIds },
    });
  }
  tellEnds(ranking, search, !!value.ways, context);
  if (options.valueField === undefined) tellValue(values, flows, findings);
  if (options.timeField === undefined) tellTime(times, findings);
  return { flows, ends, time, value };
}
