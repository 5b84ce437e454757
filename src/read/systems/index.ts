// The common projected coordinate systems, and which of them fit a file that names none. It brings proj4.
import { max, mean, median, min, quantile } from 'd3-array';
import { loadExtra } from '../extras.js';
import { kilometresBetween, type Position } from '../gazetteers/distance.js';
import { inflate, unpack } from '../gazetteers/rows.js';
import type { Pacer } from '../Pacer.js';
import { CATALOGUE, listingOf } from './catalogue.js';
import { Land } from './Land.js';
import { Projection, type System } from './Projection.js';
import { Settlements } from './Settlements.js';

export type { System };

export interface Point {
  x: number;
  y: number;
  /** Where a place that the row names may lie. */
  near?: Position[];
}

export interface Fit {
  system: System;
  /** As in "around Zürich, Switzerland". */
  where: string;
  /** The named places lie where the system puts them. */
  isConfirmed: boolean;
}

/** Where a system puts the sample, point for point. */
interface Trial {
  system: System;
  positions: (Position | undefined)[];
  inside: Position[];
}

const MOST_FITS = 4;
const SAMPLE = 48;
/** The share of the points that has to be in a system's area, and ashore. Any file has a stray. */
const NEARLY_ALL = 0.9;
/** Names confirm a system if there are so many, and this share of them is where it puts them. */
const [FEWEST_NAMED, MOST_NAMED] = [2, 0.7];
/** A place's point may be anywhere in it. It counts as met within these kilometres, or this share of the map's radius. */
const [MET_WITHIN, MET_SHARE] = [25, 0.3];
/** Two systems that differ by fewer kilometres give the same map. */
const SAME_WITHIN = 0.5;
/** A system that puts the points where so many times fewer people live than the best does is not offered. */
const LEAST_PEOPLED = 30;
/** Smaller numbers are those of a screen or a plan sooner than the surroundings of some system's zero. */
const LARGEST_DRAWING = 10_000;

export function systemOf(wkid: number): System | undefined {
  const listing = listingOf(wkid);
  return listing && new Projection(listing);
}

function spreadOver<Item>(items: Item[], count: number): Item[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

/** Distinct points from all over the file, and some with names even if few have one. */
function sampleOf(points: Point[]): Point[] {
  const distinct = new Map<string, Point>();
  for (const point of spreadOver(points, SAMPLE * 40).concat(
    spreadOver(
      points.filter(({ near }) => near?.length),
      SAMPLE * 40,
    ),
  ))
    if (Number.isFinite(point.x + point.y)) distinct.set(`${point.x} ${point.y}`, point);
  const all = [...distinct.values()].sort((a, b) => a.x - b.x || a.y - b.y);
  const named = all.filter(({ near }) => near?.length);
  return [...new Set([...spreadOver(named, SAMPLE), ...spreadOver(all, SAMPLE)])];
}

async function trialsOf(sample: Point[], pacer: Pacer): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const listing of CATALOGUE) {
    const system = new Projection(listing);
    // Most systems fail at once.
    if (!spreadOver(sample, 4).some((point) => system.place(point))) continue;
    const positions = sample.map((point) => system.place(point));
    const inside = positions.filter((position) => !!position);
    const trial = { system, positions, inside };
    if (inside.length >= sample.length * NEARLY_ALL && !trials.some((other) => areSame(trial, other)))
      trials.push(trial);
    await pacer.breathe(1);
  }
  return trials;
}

function areSame(a: Trial, b: Trial): boolean {
  return a.positions.every(
    (own, i) => !own || !b.positions[i] || kilometresBetween(own, b.positions[i]) < SAME_WITHIN,
  );
}

/** The middle of the points, and the kilometres within which they lie. */
function extentOf({ inside }: Trial): [centre: Position, radius: number] {
  const centre = { lat: median(inside, ({ lat }) => lat)!, lon: median(inside, ({ lon }) => lon)! };
  return [centre, max(inside, (position) => kilometresBetween(position, centre))!];
}

/** How far most named places are from where a system puts them, if that is near enough. */
function missOf(trial: Trial, sample: Point[]): number | undefined {
  const misses = sample.flatMap(({ near }, i) => {
    const position = trial.positions[i];
    return (position && min(near ?? [], (place) => kilometresBetween(place, position))) ?? [];
  });
  if (misses.length < FEWEST_NAMED) return;
  const miss = quantile(misses, MOST_NAMED)!;
  return miss <= Math.max(MET_WITHIN, extentOf(trial)[1] * MET_SHARE) ? miss : undefined;
}

function confirmed(trials: Trial[], sample: Point[]): Trial[] {
  const met = trials
    .map((trial) => ({ trial, miss: missOf(trial, sample) ?? Infinity }))
    .sort((a, b) => a.miss - b.miss);
  return met.filter(({ miss }) => miss < Infinity && miss <= met[0].miss * 2).map(({ trial }) => trial);
}

/** Flows run between people, so the likeliest system puts the points where most of them live. */
function likeliest(trials: Trial[], land: Land, settlements: Settlements): Trial[] {
  const ashore = trials
    .filter(
      ({ inside }) => inside.filter((position) => land.has(position)).length >= inside.length * NEARLY_ALL,
    )
    .map((trial) => ({
      trial,
      density: Math.exp(mean(trial.inside, (position) => Math.log(settlements.densityAt(position)))!),
    }))
    .sort((a, b) => b.density - a.density);
  return ashore
    .filter(({ density }) => density * LEAST_PEOPLED >= ashore[0].density)
    .map(({ trial }) => trial);
}

async function loadWorld(pacer: Pacer): Promise<{ land: Land; settlements: Settlements } | undefined> {
  const [land, cities] = await Promise.all([loadExtra('land'), loadExtra('cities')]);
  if (!land || !cities) return;
  return {
    land: new Land(await inflate(land.TABLE, pacer)),
    settlements: new Settlements(await unpack(cities.TABLE, pacer)),
  };
}

/**
 * The common systems that fit positions which are not degrees, best first. On a page without the script of places
 * nothing tells land from sea, so there are only those that named places confirm.
 */
export async function systemsThatFit(points: Point[], pacer: Pacer): Promise<Fit[]> {
  const sample = sampleOf(points);
  const trials = await trialsOf(sample, pacer);
  if (!trials.length) return [];
  const world = await loadWorld(pacer);
  const named = confirmed(trials, sample);
  const isDrawing = sample.every(({ x, y }) => Math.hypot(x, y) < LARGEST_DRAWING);
  const best = named.length || !world || isDrawing ? named : likeliest(trials, world.land, world.settlements);
  return best.slice(0, MOST_FITS).map((trial) => {
    const [centre, radius] = extentOf(trial);
    const where = world
      ? `around ${world.settlements.nameOf(centre, radius / 2)}`
      : 'at the places that the file names';
    return { system: trial.system, where, isConfirmed: named.length > 0 };
  });
}
