// Applies a reading to all the rows of its table.
import { END_NAMES, ENDS, type Ends } from '../../data/fields.js';
import type { FieldIds } from '../../data/types.js';
import { columnsOf, fieldIdsOf, type EndColumns, type Places } from '../ends/EndsReading.js';
import type { Context } from '../guess/Context.js';
import type { Reading } from '../guess/Reading.js';
import { readNumbers } from '../numbers/readNumbers.js';
import type { Pacer } from '../Pacer.js';
import { areasOf } from '../places/areas.js';
import { projectionOf } from '../positions/projection.js';
import { projectionOfFlows, projectionOfPlaces, withoutStrayZeros } from '../positions/settle.js';
import { isInDegrees, statedReferences } from '../positions/stated.js';
import { isStored } from '../reshape/cells.js';
import { chooseRows } from '../rows/chooseRows.js';
import { withoutYearTotals } from '../rows/periods.js';
import { readDates } from '../time/readDates.js';
import type { GuessedOptions, ReadFlowsResult, Table } from '../types.js';
import { unfoldBothWays } from '../value/bothWays.js';
import { valueName } from '../value/chooseValue.js';
import { dataOf } from './dataOf.js';
import { findProblems } from './problems.js';
import { summarise } from './summary.js';
import { tellSkipped } from './unknownPlaces.js';

const namesOf = (columns: ({ name: string } | undefined)[]) =>
  columns.flatMap((column) => column?.name ?? []);

/** The table with the columns that the reading has put together from others. */
async function withMadeColumns({ flows, ends, time }: Reading, pacer: Pacer): Promise<Table> {
  const { table } = flows.columns;
  const columns = new Map(table.columns);
  for (const { name, cellAt } of [...columnsOf(ends.ends), ...(time ? [time] : [])]) {
    if (!cellAt) continue;
    const cells = new Array<unknown>(table.length);
    await pacer.each(table.length, (row) => (cells[row] = cellAt(row)));
    columns.set(name, cells);
  }
  return { ...table, columns };
}

/** The columns that change places when a row is turned round. */
function twinsOf({ flows: { columns }, ends: { ends }, value: { ways } }: Reading): Ends<string>[] {
  const ofRoles = (['id', 'name', 'lat', 'lon'] as const).map((role) => [ends[0][role], ends[1][role]]);
  const ofHeaders = columns.all
    .filter(({ header }) => header.side === 0)
    .map((column) => [column, columns.twinOf(column)]);
  const used = new Set([undefined, ways!.forth, ways!.back]);
  const isNew = (twins: (typeof ofRoles)[0]) =>
    !twins.some((column) => used.has(column)) && twins.every((column) => used.add(column));
  return [...ofRoles, ...ofHeaders].filter(isNew).map(namesOf) as Ends<string>[];
}

function withNumbers(
  table: Table,
  { ends: { ends }, value }: Reading,
  { options, pacer, findings }: Context,
): Promise<Table> {
  const references = statedReferences(table, options, false);
  const axes = (areAngles: boolean) =>
    namesOf(
      ENDS.flatMap((end) =>
        isInDegrees(references[end], options) === areAngles ? [ends[end].lat, ends[end].lon] : [],
      ),
    );
  const quantities = [valueName(value) ?? [], axes(false)].flat();
  const text = namesOf(ends.flatMap(({ id, name }) => [id, name]));
  return readNumbers(table, { angles: axes(true), quantities, text }, pacer, findings, options.decimal);
}

/** The columns of the ends, with the systems of their positions. */
function fieldIdsFor(
  ends: Ends<EndColumns>,
  table: Table,
  { originAndDestinationFieldIds: systems }: GuessedOptions,
): FieldIds {
  const ids = { ...systems, ...fieldIdsOf(ends) };
  for (const end of END_NAMES) {
    // The layer would fall back on a column that has its default name.
    if (table.columns.has(`${end}_id`)) ids[`${end}UniqueIdField`] ??= '';
    if (systems[`${end}Geometry`])
      ids[`${end}Geometry`] = { ...systems[`${end}Geometry`], ...ids[`${end}Geometry`] };
  }
  return ids;
}

async function locate(
  table: Table,
  { ends }: Reading,
  context: Context,
): Promise<{ table: Table; places?: Places; projection: GuessedOptions }> {
  if (ends.place) {
    const placed = await ends.place(table, context);
    const { source, fields } = placed.places;
    if (source) context.findings.decide({ locationFields: source.own(fields) });
    return {
      ...placed,
      projection: source
        ? await projectionOfPlaces(placed.places, context)
        : { originAndDestinationFieldIds: {} },
    };
  }
  const projection = await projectionOfFlows(table, ends.ends, context);
  return { table: isStored(table) ? table : await withoutStrayZeros(table, ends.ends, context), projection };
}

/** The polygons of the places that were joined, or else of any. */
async function areasFor(
  places: Places | undefined,
  projection: GuessedOptions,
  { places: tables, options, pacer }: Context,
) {
  if (places?.source) return areasOf(places.source.table, projection, pacer);
  const { table } = tables.find((own) => own.table.geometries) ?? {};
  return table && areasOf(table, await projectionOf(statedReferences(table, options, true), options), pacer);
}

/** @param rowCount Of the table as it was opened. */
export async function buildResult(reading: Reading, rowCount: number, context: Context) {
  const { options, pacer, findings } = context;
  const { ends, time, value } = reading;
  const [valueField, timeField] = [valueName(value), time?.name];
  findings.decide({
    ...ends.options,
    originAndDestinationFieldIds: fieldIdsOf(ends.ends),
    valueField: valueField ?? null,
    timeField: timeField ?? null,
  });
  let table = await withMadeColumns(reading, pacer);
  pacer.step(0.6);
  if (time) {
    table = await withoutYearTotals(table, time, context);
    const dates = await readDates(
      time.name,
      table.columns.get(time.name)!,
      options.dateOrder,
      pacer,
      findings,
    );
    table = { ...table, columns: new Map(table.columns).set(time.name, dates) };
  }
  if (value.ways) table = await unfoldBothWays(table, value.ways, twinsOf(reading), pacer);
  pacer.step(0.8);
  const chosen = await chooseRows(await withNumbers(table, reading, context), reading, context);
  pacer.step(0.82);
  const { places, projection, ...located } = await locate(chosen.table, reading, context);
  table = located.table;

  const ids = fieldIdsFor(ends.ends, table, projection);
  findings.decide({ originAndDestinationFieldIds: structuredClone(ids) });
  const layerOptions: GuessedOptions = {
    ...projection,
    ...(!places && { originAndDestinationFieldIds: ids }),
    ...(valueField && { valueField }),
    ...(timeField && { timeField }),
  };
  const idFields = places ? namesOf(ends.ends.map(({ id }) => id)) : [];
  const changed = [
    valueField ?? [],
    timeField ?? [],
    namesOf(ends.ends.flatMap(({ lat, lon }) => [lat, lon])),
  ].flat();
  const data = await dataOf(table, places, idFields, changed, pacer);
  pacer.step(1);
  const { problems, flows } = await findProblems(data, layerOptions, table, pacer);
  const lost = chosen.lost + (await tellSkipped(problems, table, valueField, places, idFields, context));
  const areas = await areasFor(places, projection, context);
  const placesTable = places?.source ?? context.places.at(0);
  return {
    data,
    layerOptions,
    problems,
    summary: await summarise(flows, rowCount, lost, pacer),
    columns: [...table.columns.keys()],
    locationColumns: placesTable?.columns.all.map(({ name }) => name) ?? [],
    ...(areas && { areas }),
    ...(places?.credit && { credit: places.credit }),
  } satisfies Partial<ReadFlowsResult>;
}
