// (spec, input) → all that a live map or a figure needs to know. It needs neither Leaflet nor a DOM.
import type { FeatureCollection } from 'geojson';
import type { TimeWindow } from '../../data/presence.js';
import type { LocationsAndFlows } from '../../data/types.js';
import type { WordingOptions } from '../../legend/Wording.js';
import type { FlowmapOptions } from '../../options/table.js';
import type { Edits } from '../../state/positions.js';
import type { State } from '../../state/State.js';
import { share } from '../../util/equality.js';
import { Memo } from '../../util/Memo.js';
import { keptFlows, requireColumn } from '../data/filter.js';
import type { MapInput } from '../data/input.js';
import { periodOf } from '../data/periods.js';
import { withTimesOf, type Rows } from '../data/Rows.js';
import { rankColumn, sumRows } from '../data/sums.js';
import { stepOf } from '../data/times.js';
import { unitOf } from '../data/unit.js';
import { zoningOf, type Zoning } from '../data/zones.js';
import { boxAround } from '../geography/camera.js';
import { projectionOf, uncoveredNote, type Centring, type MapProjection } from '../geography/projections.js';
import { storedSums } from '../spec/check.js';
import type { FlowMapSpec, MapLook, Sums } from '../spec/types.js';
import { periodsKept, periodsShown } from './addedUp.js';
import { categoryColors, checkColors, colouredCategories } from './colors.js';
import { complete, type CompleteSpec } from './complete.js';
import { layerEdits } from './edits.js';
import { firstLook, traitsOf } from './firstLook.js';
import {
  firstProjection,
  framedPlaces,
  largestEnds,
  mainPlaces,
  weightedPlaces,
  type WeightedPlace,
} from './firstView.js';
import { layerOptions } from './options.js';
import { legendMessages, say } from './phrasing.js';
import { Pins, type PinnedNote } from './pins.js';
import { hasLargeNumbers, shortWriter } from './shortNumbers.js';
import {
  isLoop,
  layerData,
  shownRows,
  withBlanksAs,
  type Row,
  type RowRules,
  type Shown,
} from './shownRows.js';
import {
  doubtsOfTiming,
  requireComparable,
  showsAny,
  timingInWords,
  timingOf,
  windowsOf,
  type Timing,
} from './timing.js';
import { choiceInWords, hasFlowsWithin, valueHeading, wordsOf, type Words } from './words.js';

/** Parts that are the same from one plan to the next are identical. */
export interface MapPlan {
  /** What it was made from. */
  given: FlowMapSpec;
  input: MapInput;
  memo: Memo;
  spec: CompleteSpec;
  sums: Sums;
  zoning?: Zoning;
  timing?: Timing;
  /** The years or months that each flow sums, in words. */
  addedUp?: string;
  /** The layer's. Each row is a flow of its table. */
  data: LocationsAndFlows & { flows: Row[] };
  /** Without the labels of places, which `optionsFor` adds. */
  options: FlowmapOptions;
  time: State['time'];
  edits: Edits;
  /** The chosen place's id, and its rows. */
  place?: string;
  highlight: number[];
  /** The windows that the time control plays through. */
  steps: TimeWindow[];
  legend?: WordingOptions;
  /** The legend's, whether or not there is one. */
  wording: WordingOptions;
  /** What the arrows mean, where only the legend says it. */
  meaning: string[];
  words: Words;
  notes: PinnedNote[];
  projection: MapProjection;
  polygons?: FeatureCollection;
  /** All places, those that are no strays, and those that a first view holds. */
  places: WeightedPlace[];
  main: WeightedPlace[];
  fit: WeightedPlace[];
  /** How many times as wide as high those lie. */
  aspect: number;
  /** What the spec names in vain. */
  warnings: string[];
}

const hasOnlyLoops = (sums: Sums, zoning?: Zoning) =>
  sums.flows.origin.every((_, flow) => isLoop(sums, zoning, flow));
const same = <T>(value: T) => value;
const rank = (rows: Rows, name: string) =>
  rankColumn(rows, name, requireColumn(rows, name, 'look.colorField'));

function sumsOf(spec: FlowMapSpec, { rows, zonePolygons }: MapInput, memo: Memo) {
  const { filter, look, time, zones, locale = 'en' } = spec;
  const zoning = filter?.places && zones && memo.run(zoningOf, rows, rows, zones, zonePolygons);
  const { kept, warnings } = memo.run(keptFlows, rows, filter?.where, filter?.places, zoning);
  const timing = time && kept.length ? timingOf(time, memo.run(withTimesOf, rows, kept), memo) : undefined;
  // A saved page lacks the rows that its filter left out, and so their times.
  const hasAllRows = !(filter && storedSums(spec));
  if (timing && hasAllRows) requireComparable(timing, time!, rows);
  const names = new Set([
    ...(look?.colorField ? [look.colorField] : []),
    ...Object.keys(filter?.where ?? {}),
  ]);
  const columns = [...names].map((name) => memo.run(rank, rows, name));
  const sums = memo.run(sumRows, rows, kept, timing?.column, ...columns);
  const periods = timing ? periodsShown(timing, locale) : memo.run(periodsKept, rows, kept, locale);
  // Colours by the time keep its periods apart.
  const addedUp = look?.colorField && look.colorField === rows.time?.name ? undefined : periods;
  return { sums, timing, addedUp, warnings, unit: memo.run(unitOf, rows, kept) ?? '' };
}

function rowsOf(
  { look, filter, panel, legendWords }: FlowMapSpec,
  sums: Sums,
  timing: Timing | undefined,
  zoning: Zoning | undefined,
  memo: Memo,
) {
  const keepsTimes = !!(timing?.hasControl || timing?.comparison);
  const window = keepsTimes ? undefined : timing?.window;
  const selfLoops = look?.selfLoops ?? memo.run(hasOnlyLoops, sums, zoning);
  // The panel has a figure for them.
  const keepsLoops = selfLoops || !!panel;
  const rules = memo.settle(same<RowRules>, {
    keepsTimes,
    keepsLoops,
    zoning,
    window,
    min: filter?.min,
    max: filter?.max,
  });
  // The colours of a comparison and of a density have other meanings.
  const rival = (timing?.comparison && 'time.compare') || (look?.density && 'look.density');
  const isColoured = look?.colorField && !rival;
  const unused =
    look?.colorField && rival && `look.colorField is not used with ${rival}, which has its own colours.`;
  const blank = say({ legendWords }, 'blank');
  const column = isColoured ? memo.run(withBlanksAs, sums.columns[0], blank) : undefined;
  const coloured = column && memo.settle(colouredCategories, column, look?.colors ?? 'theme');
  const shown = memo.run(shownRows, sums, timing?.column.times, rules, column, coloured);
  return { shown, selfLoops, keepsTimes, column, coloured, unused };
}

const isCentred = ({ pacific, meridian }: Centring) => pacific !== undefined || meridian !== undefined;
const centringOf = (pacific?: boolean, meridian?: number): Centring => ({ pacific, meridian });

function aspectOf(projection: MapProjection, places: WeightedPlace[]): number {
  const { left, top, right, bottom } = boxAround(projection, places);
  return (right - left) / (bottom - top) || 1;
}

/** None where all flows are drawn, or where the largest depend on the time or on what is merged. */
function drawnEnds(sums: Sums, shown: Shown, look: MapLook, varies: boolean, memo: Memo): number[] {
  const { maxFlows = 'all', cluster, twoWayFlows = 'both' } = look;
  const count = maxFlows === 'all' || cluster || varies ? Infinity : maxFlows;
  return memo.run(largestEnds, sums, shown, count, twoWayFlows);
}

function geographyOf(spec: FlowMapSpec, sums: Sums, ends: number[], pinnedIds: string[], memo: Memo) {
  const places = memo.run(weightedPlaces, sums);
  const main = memo.run(mainPlaces, places, sums);
  const pinned = pinnedIds.map((id) => sums.places.id.indexOf(id));
  const fit = memo.run(framedPlaces, places, main, ends, ...pinned);
  const first = memo.run(firstProjection, sums, places, fit);
  const name = spec.projection ?? (spec.base?.tiles ? 'mercator' : first.projection!);
  const centring = isCentred(spec) ? memo.run(centringOf, spec.pacific, spec.meridian) : first.centring;
  const projection = memo.run(projectionOf, name, name === 'albersUsa' ? places : fit, centring);
  return { projection, centring, places, main, fit, warning: memo.run(uncoveredNote, projection, places) };
}

/** @param last A plan whose work it reuses, as far as that still holds. */
export function planMap(spec: FlowMapSpec, input: MapInput, last?: MapPlan): MapPlan {
  const { rows, polygons, zonePolygons, report } = input;
  const memo = new Memo(last?.memo);
  const parts = ['filter', 'look', 'zones', 'edits', 'legendWords'] as const;
  const given = { ...spec };
  for (const part of parts)
    if (last && spec[part]) Object.assign(given, { [part]: share(last.given[part], spec[part]) });
  checkColors(given.look?.colors ?? 'theme');

  const { sums, timing, addedUp, warnings, unit } = sumsOf(given, input, memo);
  const zoning = given.zones && memo.run(zoningOf, rows, sums, given.zones, zonePolygons);
  const { shown, selfLoops, keepsTimes, column, coloured, unused } = rowsOf(
    given,
    sums,
    timing,
    zoning,
    memo,
  );
  const traits = memo.run(traitsOf, sums, shown, zoning);
  const first = firstLook(traits, given.look ?? {}, !!timing?.comparison);
  const pins = new Pins(sums, shown, zoning);
  const chosen = pins.chosen(given.place);
  const { twoWayFlows = 'both' } = given.look ?? {};
  const notes = pins.notes(given.notes, timing, twoWayFlows !== 'both');
  const ends = drawnEnds(sums, shown, { ...first, twoWayFlows }, keepsTimes || !!zoning, memo);
  const pinned = [chosen, ...notes.flatMap((note) => note.ends)].flatMap(({ id }) => id ?? []);
  const { projection, centring, places, main, fit, warning } = geographyOf(given, sums, ends, pinned, memo);
  const whole = complete(given, {
    valueName: rows.valueName ?? 'Number of rows',
    unit,
    look: { ...first, selfLoops },
    base: { land: !polygons && !given.base?.tiles },
    projection: projection.name,
    ...(!isCentred(given) && centring),
    ...(timing && stepOf(timing.calendar.timeline) && { time: { step: stepOf(timing.calendar.timeline) } }),
  });

  const { look, locale } = whole;
  const colors = column && categoryColors(column, coloured!, look.colors, look.theme);
  const edits = memo.run(layerEdits, sums, shown, given.edits, look.twoWayFlows !== 'both');
  const chosenRows = chosen.rows.map((row) => shown.rows[row]);
  const title = valueHeading(whole);
  const merging = look.twoWayFlows === 'both' ? [] : [title];
  const remarks = {
    time: timing && timingInWords(timing, whole),
    addedUp,
    more: [
      ...(look.legend ? [] : merging),
      chosen.name && choiceInWords(whole, chosen.name, showsAny(timing, chosenRows), !!timing),
      !shown.rows.length && say(whole, 'noFlows'),
    ],
  };
  const omitsFlowsWithin = !selfLoops && memo.run(hasFlowsWithin, sums);
  const shortensNumbers = memo.run(hasLargeNumbers, shown, zoning, !!look.cluster || look.density);
  const hasTimeInCaption = given.caption?.includes('{time}') ?? true;
  const change = timing?.comparison && !hasTimeInCaption ? [remarks.time!] : [];
  const wording = {
    title,
    colorTitle: look.colorField && say(whole, 'colors', { column: look.colorField }),
    locale,
    ...(shortensNumbers && { format: memo.run(shortWriter, locale, 'long') }),
    messages: memo.run(
      legendMessages,
      given.legendWords,
      omitsFlowsWithin,
      look.twoWayFlows === 'net',
      hasTimeInCaption,
    ),
  };
  const plan: Omit<MapPlan, 'warnings'> = {
    given,
    input,
    memo,
    spec: whole,
    sums,
    zoning,
    timing,
    addedUp,
    data: memo.run(layerData, sums, shown, zoning) as MapPlan['data'],
    options: layerOptions(whole, { isTimed: keepsTimes, shortensNumbers, categoryColors: colors }),
    time: keepsTimes ? { window: timing!.window, comparison: timing!.comparison } : {},
    edits,
    place: chosen.id,
    highlight: chosen.rows,
    steps: windowsOf(timing, memo),
    legend: look.legend && shown.rows.length ? wording : undefined,
    wording,
    meaning: [title, ...change],
    words: wordsOf(whole, sums, remarks, report.credit),
    notes,
    projection,
    polygons,
    places,
    main,
    fit,
    aspect: memo.run(aspectOf, projection, fit),
  };
  memo.close();
  const doubts = timing ? doubtsOfTiming(timing, locale) : [];
  const others = [unused, warning].filter((own) => typeof own === 'string');
  return { ...plan, warnings: [...warnings, ...doubts, ...pins.warnings, ...others] };
}

/** The plan of the same map at another time. */
export function atTime(plan: MapPlan, window: TimeWindow): MapPlan {
  const { given, input, timing } = plan;
  return planMap({ ...given, time: { ...given.time, at: periodOf(window, timing!.calendar) } }, input, plan);
}
