// The options of readFlows that are plain JSON. docs/files.md says what they mean.
import type { FieldIds } from '../../data/types.js';
import type { Reshaping } from '../../read/types.js';
import {
  byName,
  called,
  choice,
  either,
  form,
  listOf,
  NAME,
  NULL,
  NUMBER,
  object,
  pair,
  SWITCH,
  TEXT,
  whole,
} from './schema.js';
import type { MapReadOptions } from './types.js';

const CELL = either(TEXT, NUMBER, SWITCH);
const KIND = choice('countries', 'usStates', 'cities', 'airports', 'regions', 'usCounties');
const SYSTEM = form({}, { wkid: NUMBER });
const GEOMETRY = form({}, { x: TEXT, y: TEXT, spatialReference: SYSTEM });
const ALIAS = either(
  TEXT,
  pair('[lat, lng]', NUMBER),
  form({ lat: NUMBER, lng: NUMBER }),
  form({ lat: NUMBER, lon: NUMBER }),
  NULL,
);

const FIELDS = object<FieldIds>({
  originUniqueIdField: TEXT,
  originNameField: TEXT,
  originGeometry: GEOMETRY,
  destinationUniqueIdField: TEXT,
  destinationNameField: TEXT,
  destinationGeometry: GEOMETRY,
});

const RESHAPING = object<Reshaping>({
  sheets: SWITCH,
  blocks: SWITCH,
  matrix: choice('originsDown', 'originsAcross', false),
  diagonal: SWITCH,
  paths: SWITCH,
  years: SWITCH,
  trade: SWITCH,
});

export const READ = called(
  'an object',
  object<MapReadOptions>({
    places: either(KIND, pair('[origins, destinations]', KIND), choice(false)),
    sheet: TEXT,
    headerRow: either(whole(0), pair('[first, last]', whole(1))),
    reshape: RESHAPING,
    where: byName(either(CELL, listOf(CELL), NULL)),
    missingValues: listOf(NUMBER),
    aliases: byName(ALIAS),
    originAndDestinationFieldIds: FIELDS,
    valueField: either(TEXT, NULL),
    timeField: either(TEXT, NULL),
    locationFields: form({}, { id: TEXT, name: TEXT, lat: TEXT, lon: TEXT }),
    spatialReference: SYSTEM,
    encoding: NAME,
    delimiter: TEXT,
    decimal: choice('.', ','),
    dateOrder: choice('dmy', 'mdy', 'ymd'),
    publisher: either(NAME, choice(false)),
  }),
);
