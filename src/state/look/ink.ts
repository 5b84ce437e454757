// How much ink the flows that are drawn put into a view, and how far small ones have to give way for that.
import type { Present } from '../../data/Flows.js';
import { positionAt, type Positions } from '../../data/SiteColumns.js';
import { opacityAt, prominenceAt, widthAt, type Look, type Thinning } from '../../style/look.js';
import { shareOfWidth } from '../../style/widthScale.js';
import { ChordClipper, screenScaleOf } from '../inView.js';
import type { ShapeRules, Viewpoint } from '../State.js';
import { RECEDED } from './receding.js';

export interface Crowding extends Thinning {
  /** Whether the flows that leave the view would outweigh those within it. */
  recedes: boolean;
}

/** So many flows all show, however they lie. */
const FEW = 300;

/** From the clear look to the faintest that eight bits of opacity can add up. Steps keep a pan from restyling. */
const HAIRLINES = [
  { thinnest: 1.4, faintest: 0.95 },
  { thinnest: 1.1, faintest: 0.75 },
  { thinnest: 0.9, faintest: 0.55 },
  { thinnest: 0.75, faintest: 0.4 },
  { thinnest: 0.6, faintest: 0.28 },
  ...[0.2, 0.13, 0.08, 0.05].map((faintest) => ({ thinnest: 0.5, faintest })),
];
const SOLID_FROM = [0.1, 0.15, 0.22, 0.33, 0.5, 0.7, 0.95];
/** Further steps, for a crowd in which many flows have over this share of the largest value, and none stands out. */
const NONE_SOLID = [1.4, 2, 3, 4.5];
const NEAR_THE_TOP = 0.8;

export const CLEAR: Crowding = { ...HAIRLINES[0], solidFrom: SOLID_FROM[0], recedes: false };

/** Over a density only dashes and highlights have symbols, which is not worth restyling every flow at a zoom. */
export function overDensity(count: number): Crowding {
  return count <= FEW ? CLEAR : OVER_DENSITY;
}
const OVER_DENSITY: Crowding = { thinnest: 0.5, faintest: 0.13, solidFrom: 0.7, recedes: false };

/** Shares of the area with flows in it: that all of them may cover at the least opacity, and the bolder ones beyond. */
const HAZE = 0.2;
const BOLD = 0.12;
/** The flows that leave the view may have this share of the ink of those within it. */
const LEAVING_INK = 0.5;
/** With fewer flows within the view, those that leave it are the picture. */
const FEW_WITHIN = 20;
/** The side of a cell of the area, in pixels. */
const CELL = 48;
/** This many of the largest flows are measured. Further down, one stands for ever more. */
const EXACT = 160;

/** One flow in view, which may stand for several. */
interface Sample {
  count: number;
  /** The pixels that they cover for each pixel of their width, at full opacity. */
  length: number;
  share: number;
  isWithin: boolean;
}

function sampleView(
  look: Look,
  { flows, alpha }: Present,
  order: Int32Array,
  loops: Uint8Array | undefined,
  positions: Positions,
  map: Viewpoint,
  wrap: ShapeRules['wrap'],
  { maxFlows = Infinity, endsInView }: ShapeRules,
): { samples: Sample[]; area: number } {
  const { projection, box } = map;
  const clipper = new ChordClipper(map, wrap);
  const scale = screenScaleOf(map);
  const cellOf = (offset: number) => Math.floor((offset * scale) / CELL);
  const [samples, cells] = [[] as Sample[], new Set<number>()];
  for (let rank = 0, drawn = 0, count; rank < order.length && drawn < maxFlows; rank += count) {
    count = Math.min(Math.ceil((rank + 1) / EXACT), order.length - rank, Math.ceil(maxFlows - drawn));
    const flow = order[order.length - 1 - rank];
    if (loops?.[flow] || flows.values[flow] === 0) continue;
    const [from, to] = flows.ends.map((sites) =>
      projection.latLngToPoint(positionAt(positions, sites[flow]), 0),
    );
    const endsShown = +clipper.contains(from.x, from.y) + +clipper.contains(to.x, to.y);
    if (endsShown < endsInView || !clipper.clip(from.x, from.y, to.x, to.y)) continue;
    const { 0: x0, 1: y0, 2: x1, 3: y1 } = clipper.piece;
    const length = Math.hypot(x1 - x0, y1 - y0) * scale;
    for (let along = 0; along <= length; along += CELL) {
      const t = along / length || 0;
      cells.add(cellOf(x0 + (x1 - x0) * t - box.left) * 0x1000 + cellOf(y0 + (y1 - y0) * t - box.top));
    }
    drawn += count;
    samples.push({
      count,
      length: length * count * (alpha?.[flow] ?? 1),
      share: shareOfWidth(look.scale, flows.values[flow]),
      isWithin: endsShown === 2,
    });
  }
  return { samples, area: cells.size * CELL ** 2 };
}

const sumOf = (samples: Sample[], term: (sample: Sample) => number) =>
  samples.reduce((sum, sample) => sum + term(sample), 0);

/** The first step that is enough, or else the last. */
const firstOf = <T>(steps: T[], isEnough: (step: T) => boolean) => steps.find(isEnough) ?? steps.at(-1)!;

function areLeavingTooStrong(samples: Sample[], look: Look): boolean {
  const within = samples.filter(({ isWithin }) => isWithin);
  const inkOf = ({ length, share }: Sample) => length * widthAt(look, share);
  const inkWithin = sumOf(within, inkOf);
  return (
    sumOf(within, ({ count }) => count) >= FEW_WITHIN &&
    sumOf(samples, inkOf) - inkWithin > LEAVING_INK * inkWithin
  );
}

export function crowdingOf(...inputs: Parameters<typeof sampleView>): Crowding {
  const [look] = inputs;
  const { samples, area } = sampleView(...inputs);
  const recedes = areLeavingTooStrong(samples, look);
  if (sumOf(samples, ({ count }) => count) <= FEW) return { ...CLEAR, recedes };

  /** @param ofLeaving How much a flow that recedes counts. */
  const coverOf = (thinnest: number, ofLeaving: number, opacityOf: (share: number) => number) => {
    const widths = { thinnest, fullWidth: look.fullWidth };
    const inkOf = ({ length, share, isWithin }: Sample) =>
      length * widthAt(widths, share) * opacityOf(share) * (recedes && !isWithin ? ofLeaving : 1);
    return sumOf(samples, inkOf) / area;
  };
  const { thinnest, faintest } = firstOf(
    HAIRLINES,
    (step) => coverOf(step.thinnest, RECEDED, () => step.faintest) <= HAZE,
  );
  const boldnessFrom = (solidFrom: number) => {
    const trial = { ...look, faintest, solidFrom };
    return (share: number) => opacityAt(trial, share) - faintest;
  };
  const nearTheTop = sumOf(samples, ({ count, share }) =>
    prominenceAt(look, share) > NEAR_THE_TOP ? count : 0,
  );
  const steps = nearTheTop > FEW ? [...SOLID_FROM, ...NONE_SOLID] : SOLID_FROM;
  const solidFrom = firstOf(steps, (step) => coverOf(thinnest, 0, boldnessFrom(step)) <= BOLD);
  return { thinnest, faintest, solidFrom, recedes };
}
