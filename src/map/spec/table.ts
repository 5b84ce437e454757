// Every member of the spec, once. This is the published JSON Schema, and gives the validation, the defaults and the
// reference in docs/map.md. A member of the look without a default is chosen by the first look.
import { PHRASES, type Phrase } from './phrases.js';
import { READ } from './readTable.js';
import {
  between,
  byName,
  called,
  choice,
  either,
  form,
  listOf,
  member,
  NAME,
  NULL,
  NUMBER,
  object,
  pair,
  POSITIVE,
  SWITCH,
  TEXT,
  whole,
  type Schema,
} from './schema.js';
import type { FlowMapSpec, MapBase, MapFilter, MapLegendWords, MapLook, MapTime, Sums } from './types.js';

const CELL = either(TEXT, NUMBER, SWITCH, NULL);
const PLACE = called('an id or name', either(TEXT, NUMBER));
const MOMENT = called('a time', either(NAME, NUMBER));
const PERIOD = either(MOMENT, pair('[from, to]', MOMENT));
const POSITION = pair('[lat, lon]', between(-90, 90), NUMBER);
const BEND = form({ origin: PLACE, dest: PLACE, through: listOf(POSITION) }, { category: TEXT });

const SOURCES: Schema[] = [
  called('a URL', NAME),
  called('a list of rows', listOf({ type: 'object' })),
  form({ text: TEXT }),
  form({ columns: byName({ type: 'array' }) }),
  {
    title: 'GeoJSON',
    type: 'object',
    properties: { type: choice('FeatureCollection'), features: { type: 'array' } },
    required: ['type', 'features'],
  },
];
const SOURCE = either(...SOURCES);

const INDICES = listOf(whole(0));
const COLUMN = { name: TEXT, cells: listOf(CELL), indices: INDICES };
const SUMS = object<Sums>(
  {
    valueName: TEXT,
    places: form({
      id: listOf(TEXT),
      name: listOf(TEXT),
      lat: listOf(between(-90, 90)),
      lon: listOf(NUMBER),
    }),
    flows: form({ origin: INDICES, dest: INDICES, value: listOf(either(NUMBER, NULL)) }),
    columns: listOf(form(COLUMN)),
    time: form(COLUMN, { labels: listOf(TEXT) }),
    routes: listOf(BEND),
    selection: byName(listOf(CELL)),
    addedUp: TEXT,
  },
  'places',
  'flows',
  'columns',
);

const LEGEND_WORDS = object<MapLegendWords>(
  Object.fromEntries(
    Object.entries(PHRASES).map(([name, { english, meaning }]) => [name, member(NAME, meaning, english)]),
  ) as Record<Phrase, Schema>,
);

const LOOK = object<MapLook>({
  theme: member(choice('light', 'dark'), 'The colours of the page, the base map and the flows.', 'light'),
  curve: member(
    choice('arc', 'auto', 'bundled', 'tree', 'straight', 'greatCircle', 'classic'),
    'The shape of the flows: `"auto"` untangles them, and `"tree"` branches.',
  ),
  colors: member(
    either(
      choice('theme', 'warm', 'blue', 'green', 'pink'),
      called('a list of colours', { ...listOf(NAME), minItems: 1 }),
      called('a colour for each category', byName(NAME)),
    ),
    'The colours from the smallest flow to the largest, or those of the categories.',
    'theme',
  ),
  colorField: member(
    NAME,
    'The column whose categories colour the flows. Beyond eight, the smallest share a grey.',
  ),
  width: member(POSITIVE, 'The width of the largest flow in pixels. Without it, up to 16 as there is room.'),
  scale: member(choice('linear', 'sqrt', 'log'), 'How width follows the value.', 'linear'),
  scaleTo: member(
    either(choice('data', 'view'), POSITIVE),
    'What widths and colours are fitted to. A number is the value that gets the full width.',
    'data',
  ),
  arrow: member(
    either(SWITCH, choice('half')),
    'Whether flows have arrowheads. Without it, those that have room.',
  ),
  density: member(SWITCH, 'Sums the flows for each pixel and shades the sums, in place of widths.'),
  maxFlows: member(
    either(whole(1), choice('all')),
    'Draws only this many of the flows in view, the largest.',
  ),
  fewerWhenSmall: member(
    SWITCH,
    'Lowers `maxFlows` on a map under 700 pixels wide. Without it, if the first look chose that number.',
  ),
  labels: member(
    either(SWITCH, whole(0)),
    'Names the largest places: as many as suit the size, or at most this many.',
  ),
  flowLabels: member(
    either(SWITCH, whole(0)),
    'Writes the value on five flows, or on this many: the largest that have room for it, so a smaller one may stand in for a larger.',
    false,
  ),
  balance: member(SWITCH, 'Colours each place by incoming against outgoing.', false),
  animation: member(choice('none', 'dash', 'traveller', 'reveal'), 'What moves along the flows.', 'none'),
  cluster: member(either(SWITCH, POSITIVE), 'Merges places that are within 40 pixels, or within this many.'),
  twoWayFlows: member(
    choice('both', 'net', 'sum'),
    'Draws both directions between two places, their difference or their sum.',
    'both',
  ),
  selfLoops: member(SWITCH, 'Draws flows within a place as loops.'),
  legend: member(SWITCH, 'Whether there is a legend.', true),
});

const FILTER = object<MapFilter>({
  where: member(
    called(
      'a test for each column',
      byName(either(CELL, listOf(CELL), form({}, { min: MOMENT, max: MOMENT }))),
    ),
    'Keeps the rows that have, in each of these columns, a cell, one of a list, or one from `min` to `max`.',
  ),
  places: member(listOf(PLACE), 'Keeps the flows to and from these places.'),
  min: member(NUMBER, 'Keeps the flows from one place to another whose sum is at least this.'),
  max: member(NUMBER, 'Keeps those whose sum is at most this.'),
});

const TIME = object<MapTime>({
  at: member(
    PERIOD,
    'The time that shows. Without it all times are summed, or a control starts at the last step.',
  ),
  compare: member(
    pair('[before, after]', PERIOD),
    'Draws the change from one time to another, in place of `at`.',
  ),
  control: member(SWITCH, 'Adds a slider that plays through the steps.', false),
  step: member(
    POSITIVE,
    'The length of a step, for dates in milliseconds. Without it, one that suits the data.',
  ),
  cycle: member(choice('day', 'week', 'year'), 'Folds all dates onto one day, week or year.'),
  timeZone: member(
    NAME,
    'The zone of steps and words, such as `"Europe/Paris"`. Without it, that of the data.',
  ),
});

const BASE = object<MapBase>({
  land: member(SWITCH, 'Draws the land. Without it, unless there are tiles or polygons.'),
  borders: member(SWITCH, 'Draws the borders of countries and US states on the land.', true),
  scaleBar: member(SWITCH, 'Draws a scale bar. Without it, where the scale is about even across the view.'),
  polygons: member(
    either(...SOURCES, choice(false)),
    'Your own areas, beneath the flows. Without it, the polygons among the `locations`.',
  ),
  tiles: member(
    form({ url: NAME, credit: NAME }, { maxZoom: whole(0) }),
    'A tile server’s URL with `{z}`, `{x}` and `{y}`, and its credit as plain text. Only on screen, in Mercator.',
  ),
});

const EDITS = object<NonNullable<FlowMapSpec['edits']>>({
  moves: member(listOf(form({ place: PLACE, to: POSITION })), 'Places that stand somewhere else.'),
  bends: member(
    listOf(BEND),
    'Flows that pass through a list of `[lat, lon]`. A `category` bends only its own.',
  ),
});

export const SPEC = object<FlowMapSpec>(
  {
    $schema: member(TEXT, 'Where an editor finds the JSON Schema.'),
    version: member(choice(1), 'The version of the spec’s format.', 1),
    data: member(either(...SOURCES, form({ sums: SUMS })), 'The flows, in any form that `readFlows` takes.'),
    locations: member(SOURCE, 'The places, for data that has only their ids.'),
    read: member(READ, 'Options of `readFlows`, where its guesses are not what you mean.'),
    title: member(TEXT, 'Stands above the map.', ''),
    subtitle: member(TEXT, 'Stands beneath the title.', ''),
    caption: member(
      TEXT,
      'The line beneath the subtitle, in which `{time}` is the time that shows. Without it, one that tells the filter and the time.',
    ),
    source: member(TEXT, 'Stands beneath the map, as you write it.', ''),
    valueName: member(
      TEXT,
      'What the legend and the tooltips call the value. Without it, the column’s name.',
    ),
    unit: member(
      TEXT,
      'Follows the value’s name in the legend, and its numbers in tooltips. Without it, that of a column `Unit` if all rows agree.',
    ),
    locale: member(NAME, 'How numbers and dates are written, such as `"de"`. It translates no words.', 'en'),
    notes: member(
      listOf(either(form({ text: NAME, place: PLACE }), form({ text: NAME, origin: PLACE, dest: PLACE }))),
      'Words that are pinned to a place or a flow.',
    ),
    panel: member(SWITCH, 'Adds a search field, and a table of the chosen place’s partners.', false),
    place: member(
      either(PLACE, listOf(PLACE)),
      'The chosen place, whose flows stand out. A list is the places of a cluster, its largest first.',
    ),
    zones: member(
      either(form({ field: NAME }), form({ polygons: SOURCE }), form({ groups: byName(listOf(PLACE)) })),
      'Merges places: by a column of both ends, by the polygon that holds them, or by lists under the zones’ names.',
    ),
    projection: member(
      choice('mercator', 'equalEarth', 'albersUsa', 'equalArea'),
      'Albers has insets of Alaska and Hawaii, and `"equalArea"` is fitted to the data.',
    ),
    pacific: member(SWITCH, 'Centres a map of the world on the Pacific.'),
    meridian: member(between(-180, 180), 'Centres it on this longitude, unless `pacific` is given.'),
    view: member(
      either(
        form({ bounds: pair('[[south, west], [north, east]]', POSITION) }),
        form({ center: POSITION, zoom: NUMBER }, { size: pair('[width, height]', POSITIVE) }),
      ),
      'What is in view. With `size`, a map of any size holds what one of that size shows. Without it, the data.',
    ),
    look: member(LOOK, 'The look.'),
    filter: member(FILTER, 'Filters.'),
    time: member(TIME, 'Time.'),
    base: member(BASE, 'The base map.'),
    edits: member(EDITS, 'Hand edits.'),
    legendWords: member(LEGEND_WORDS, 'Fixed phrases.'),
  },
  'data',
);

export const JSON_SCHEMA = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'A flow map of leaflet-flowmap',
  ...SPEC,
};

/** The plain defaults of an object's members. */
export function defaultsOf({ properties = {} }: Schema): object {
  const entries = Object.entries(properties).filter(([, own]) => 'default' in own);
  return Object.fromEntries(entries.map(([name, own]) => [name, own.default]));
}
