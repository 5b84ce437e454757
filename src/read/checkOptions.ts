import { fail, oneOf, quote } from '../util/messages.js';
import { requireFunction } from '../util/values.js';
import { Aliases } from './places/aliases.js';
import { ALL_KINDS } from './places/kinds.js';
import type { ReadFlowsOptions, Reshaping } from './types.js';

const YES_OR_NO = [true, false];
const STEPS: Record<keyof Reshaping, unknown[]> = {
  sheets: YES_OR_NO,
  blocks: YES_OR_NO,
  matrix: ['originsDown', 'originsAcross', false],
  diagonal: YES_OR_NO,
  paths: YES_OR_NO,
  years: YES_OR_NO,
  trade: YES_OR_NO,
};

const isObject = (value: unknown) => typeof value === 'object' && !Array.isArray(value);
const shown = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : quote(value));

function checkHeaderRow(headerRow: unknown): void {
  const [first, last = first, ...more] = [headerRow].flat() as number[];
  const isRange =
    Number.isInteger(first) && Number.isInteger(last) && first >= 1 && first <= last && !more.length;
  if (headerRow !== 0 && !isRange)
    fail(
      `headerRow must be the number of a row from 1, [first, last], or 0 for none, not ${shown(headerRow)}.`,
    );
}

function checkPlaces(places: unknown): void {
  if (Array.isArray(places) && (places.length !== 2 || places.includes(false)))
    fail(`places must be one kind, or [origins, destinations], not ${shown(places)}.`);
  for (const kind of [places].flat()) oneOf('places', kind, [...ALL_KINDS, false]);
}

function checkSteps(reshape: Reshaping): void {
  for (const [name, value] of Object.entries(reshape)) {
    if (value === undefined) continue;
    const step = oneOf('step in reshape', name, Object.keys(STEPS)) as keyof Reshaping;
    oneOf(`reshape.${step}`, value, STEPS[step]);
  }
}

function checkWhere(where: object): void {
  const isCell = (cell: unknown) => cell === null || ['string', 'number', 'boolean'].includes(typeof cell);
  for (const [name, wanted] of Object.entries(where)) {
    const cells = [wanted ?? null].flat();
    if (!cells.length || !cells.every(isCell))
      fail(`where must have a cell or a list of cells for column ${quote(name)}, not ${shown(wanted)}.`);
  }
}

/** The options without those that are null, but for the two where null means "none". */
export function checkOptions(given: ReadFlowsOptions | null | undefined): ReadFlowsOptions {
  const isSet = ([name, value]: [string, unknown]) =>
    value != null || (value === null && /^(value|time)Field$/.test(name));
  const options: ReadFlowsOptions = Object.fromEntries(Object.entries(given ?? {}).filter(isSet));
  const { decimal, dateOrder, places, headerRow, reshape = {}, where = {}, missingValues = [] } = options;
  if (decimal) oneOf('decimal separator', decimal, ['.', ',']);
  if (dateOrder) oneOf('dateOrder', dateOrder, ['dmy', 'mdy', 'ymd']);
  if (places !== undefined) checkPlaces(places);
  requireFunction('coordsToLatLng', options.coordsToLatLng);
  if (headerRow !== undefined) checkHeaderRow(headerRow);
  for (const name of ['where', 'aliases', 'reshape'] as const)
    if (name in options && !isObject(options[name]))
      fail(`${name} must be an object, not ${shown(options[name])}.`);
  checkSteps(reshape);
  checkWhere(where);
  if (!Array.isArray(missingValues) || !missingValues.every(Number.isFinite))
    fail(`missingValues must be a list of numbers, not ${shown(missingValues)}.`);
  new Aliases(options.aliases);
  return options;
}
