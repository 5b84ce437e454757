// Checks the positions of a table of flows or of places, and finds out how to turn them into degrees.
import { ENDS, type Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { fieldIdsOf, type EndColumns, type Places } from '../ends/EndsReading.js';
import { lineEnds } from '../ends/PositionedEnds.js';
import type { Context } from '../guess/Context.js';
import { holdsLines, isStored } from '../reshape/cells.js';
import type { GuessedOptions, Table } from '../types.js';
import { checkDegrees, type Positions } from './degrees.js';
import { findStrayZeros, NULL_ISLAND, type Coordinates } from './nullIsland.js';
import { projectionOf } from './projection.js';
import { isInDegrees, statedReferences, type Reference } from './stated.js';

const titleOf = (lon: string, lat: string) => `columns ${quote(lon)} and ${quote(lat)}`;

async function projectionFor(
  positions: Positions[],
  stated: Ends<Reference>,
  context: Context,
): Promise<GuessedOptions> {
  const { options, findings } = context;
  if (options.spatialReference) findings.decide({ spatialReference: { ...options.spatialReference } });
  for (const [end, own] of positions.entries()) {
    const found = isInDegrees(stated[end], options) && (await checkDegrees(own, !!stated[end], context));
    if (found) return projectionOf([found, found], options);
  }
  return projectionOf(stated, options);
}

export function projectionOfPlaces(
  { rows, fields = {}, source }: Places,
  context: Context,
): Promise<GuessedOptions> {
  const { id, name = id, lat = '', lon = '' } = fields;
  const isOwn = source!.table.columns.has(lat);
  const positions = {
    title: isOwn ? titleOf(lon, lat) : 'the shapes of the locations file',
    length: rows.length,
    at: (row: number) => [rows[row][lon], rows[row][lat]],
    nameAt: (row: number) => rows[row][name!],
    swapped: isOwn
      ? { locationFields: { ...context.options.locationFields, lat: lon, lon: lat } }
      : undefined,
  };
  return projectionFor([positions], statedReferences(source!.table, context.options, true), context);
}

export function projectionOfFlows(
  table: Table,
  ends: Ends<EndColumns>,
  context: Context,
): Promise<GuessedOptions> {
  const hasLines = holdsLines(table);
  const turned = ends.map((end) => ({ ...end, lat: end.lon, lon: end.lat })) as Ends<EndColumns>;
  const positions = ends.map(({ id, name = id, lon, lat }, end): Positions => {
    const [xs, ys, names] = [lon, lat, name].map((column) => column && table.columns.get(column.name));
    const nameAt = (row: number) => names?.at(row);
    if (hasLines)
      return {
        title: 'the lines',
        length: table.length,
        at: (row) => lineEnds(table, row)[end]?.slice(0, 2) ?? [NaN],
        nameAt,
      };
    const swapped = { originAndDestinationFieldIds: fieldIdsOf(turned) };
    return {
      title: titleOf(lon!.name, lat!.name),
      length: table.length,
      at: (row) => [xs!.at(row), ys!.at(row)],
      nameAt,
      swapped,
    };
  });
  return projectionFor(
    isStored(table) ? [] : positions,
    statedReferences(table, context.options, false),
    context,
  );
}

/** The table with no position in the rows that have a stray zero for one. Those are reported. */
export async function withoutStrayZeros(
  table: Table,
  ends: Ends<EndColumns>,
  { pacer, findings }: Context,
): Promise<Table> {
  const hasLines = holdsLines(table);
  const coordinates = ends.map(
    ({ lon, lat }) =>
      (hasLines ? [[], []] : [lon, lat].map((axis) => table.columns.get(axis!.name)!)) as Coordinates,
  );
  await pacer.each(hasLines ? table.length : 0, (row) => {
    const points = lineEnds(table, row);
    for (const end of ENDS) for (const axis of [0, 1]) coordinates[end][axis][row] = points[end]?.[axis];
  });
  const strays = await findStrayZeros(coordinates, pacer, findings.notes);
  if (!strays.size) return table;
  const axes = hasLines ? [] : ends.flatMap(({ lon, lat }) => [lon!.name, lat!.name]);
  const columns = new Map(
    [...table.columns].map(([name, cells]) => [name, axes.includes(name) ? cells.slice() : cells]),
  );
  const [misfits, geometries] = [[...(table.misfits ?? [])], table.geometries?.slice()];
  for (const [row, end] of strays) {
    const [lon, lat] = axes.slice(end * 2);
    const field = hasLines ? 'geometry' : coordinates[end][0][row] === 0 ? lon : lat;
    misfits.push({
      row,
      ...(table.lines && { line: table.lines[row] }),
      field,
      value: 0,
      reason: NULL_ISLAND,
      skipped: true,
    });
    if (hasLines) geometries![row] = { type: 'LineString', coordinates: [] };
    else columns.get(lon)![row] = columns.get(lat)![row] = NaN;
  }
  return { ...table, columns, misfits, geometries };
}
