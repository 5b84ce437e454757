// Which strokes go on which canvas.
import { ENDS } from '../data/fields.js';
import type { DensityScale } from '../paint/density/DensityJob.js';
import type { DrawList } from '../paint/DrawList.js';
import { OUTLINED, SETTLED, SINGLED_OUT, UNDIMMED, type Emphasis } from '../state/emphasis.js';
import { haloed, outlined, thinness, widened, type Tiers } from '../style/highlight.js';
import type { Stroke } from '../style/Stroke.js';
import { toStrokes } from '../style/strokes.js';
import type { FlowStyle } from '../style/Styling.js';
import type { HighlightStyle } from '../style/types.js';
import { itemsWhere } from '../util/arrays.js';
import { equal } from '../util/equality.js';
import { rememberEach } from '../util/Memo.js';
import { fail } from '../util/messages.js';
import { mix } from '../util/values.js';
import { withBudget } from './budget.js';
import type { Frame, Part } from './Frame.js';

export type HighlightRules = HighlightStyle & {
  raised: boolean;
  dimOpacity: number;
  minAlpha?: number;
  /** Whether selected flows get a halo instead of the outline. */
  isSelectionQuiet: boolean;
};

/** A frame, and which of its flows stand out. */
export interface Picture {
  frame: Frame;
  emphasis: Emphasis;
  rules: HighlightRules;
  /** Present once the picture is painted as a density. */
  densityScale?: DensityScale;
}

type StrokesOf = (flow: number) => Stroke[];

/**
 * Up to this many flows a highlight repaints the picture without the highlighted ones. Beyond it they
 * are only covered, so that a highlight never waits for the crowd beneath it.
 */
const QUICK_TO_REPAINT = 500;

/** The flows that keep their strength, bottom first; undefined if none is dimmed. */
export function undimmedOf({ frame, emphasis: { dims, marks }, rules }: Picture): Int32Array | undefined {
  if (dims && rules.dimOpacity < 1) return itemsWhere(frame.main.flows, (flow) => marks![flow] & UNDIMMED);
}

export function repaintsForHighlight({ frame, rules }: Picture): boolean {
  return !rules.raised || frame.main.flows.length <= QUICK_TO_REPAINT;
}

function listOf(
  { scene, curves }: Part,
  flows: Int32Array,
  strokesOf: StrokesOf,
  opacityOf?: (flow: number) => number,
): DrawList {
  const indices = new Map<Stroke[], number>();
  const lookOf = new Int32Array(flows.length);
  const alpha = scene.alpha || opacityOf ? new Float32Array(flows.length) : undefined;
  let last: Stroke[] | undefined;
  for (let i = 0; i < flows.length; i++) {
    const strokes = strokesOf(flows[i]);
    if (strokes !== last && !indices.has(strokes)) indices.set(strokes, indices.size);
    lookOf[i] = strokes === last ? lookOf[i - 1] : indices.get(strokes)!;
    last = strokes;
    if (alpha) alpha[i] = (scene.alpha ? scene.alpha[flows[i]] : 1) * (opacityOf ? opacityOf(flows[i]) : 1);
  }
  return { curves, flows, looks: [...indices.keys()], lookOf, alpha };
}

/** All of a part's flows, each as its style says. */
function plainList(part: Part, strokesOf: (style: FlowStyle) => Stroke[]): DrawList {
  const { scene, curves, flows } = part;
  const { styles, styleOf } = scene;
  if (styles.length !== 1 || scene.alpha)
    return listOf(part, flows, (flow) => strokesOf(styles[styleOf[flow]]));
  return { curves, flows, looks: [strokesOf(styles[0])], lookOf: new Int32Array(flows.length) };
}

const haloOf = rememberEach(haloed);
const NO_STROKES: Stroke[] = [];

const isQuiet = (mark: number, rules: HighlightRules) => rules.isSelectionQuiet && !(mark & SINGLED_OUT);

function generate({ frame, rules }: Picture, flow: number): Tiers {
  const { graph, styles, styleOf, features } = frame.main.scene;
  const symbols = rules.generateStyles!({ ...styles[styleOf[flow]].symbol }, features.of(graph, flow));
  if (!Array.isArray(symbols)) fail('generateStyles must return an array of symbols.');
  return symbols.map((symbol) => toStrokes(symbol).strokes);
}

/** By flow: what `generateStyles` has said for a picture. */
const generatedFor = rememberEach<Picture, Map<number, Tiers>>(() => new Map());

/** Whether `generateStyles` would now give any flow of a picture other strokes. */
export function generatesAnew(picture: Picture): boolean {
  return [...generatedFor(picture)].some(([flow, tiers]) => !equal(generate(picture, flow), tiers));
}

/** Gives the tiers of a flow that has a mark. */
function highlighter(picture: Picture): (flow: number) => Tiers {
  const { frame, emphasis, rules } = picture;
  const { scene } = frame.main;
  const outline = rememberEach((style: FlowStyle) => outlined(style, rules));
  const generated = generatedFor(picture);
  return (flow) => {
    const style = scene.styles[scene.styleOf[flow]];
    if (isQuiet(emphasis.marks![flow], rules)) return haloOf(style);
    if (!rules.generateStyles) return outline(style);
    if (!generated.has(flow)) generated.set(flow, generate(picture, flow));
    return generated.get(flow)!;
  };
}

/** Beyond this many halos at one place, or in all, those of thin lines fade, or they would be a blot. */
const HALOS_AT_A_PLACE = 16;
const HALOS = 200;

/** Gives the opacity of a flow's halo, and 1 for any other outline. */
function haloOpacities({ frame, emphasis, rules }: Picture): (flow: number) => number {
  const { flows, scene } = frame.main;
  const { graph, styles, styleOf } = scene;
  const hasHalo = (flow: number) => emphasis.marks![flow] && isQuiet(emphasis.marks![flow], rules);
  const withHalos = itemsWhere(flows, hasHalo);
  const counts = new Int32Array(graph.table.sites.count);
  for (const flow of withHalos) for (const end of ENDS) counts[graph.placeAt(flow, end)]++;
  return (flow) => {
    if (!hasHalo(flow)) return 1;
    const atBusierEnd = Math.max(counts[graph.placeAt(flow, 0)], counts[graph.placeAt(flow, 1)]);
    const room = Math.min(1, HALOS_AT_A_PLACE / atBusierEnd, HALOS / withHalos.length);
    return mix(1, Math.sqrt(room), thinness(styles[styleOf[flow]].main));
  };
}

/** A list for each tier of some flows. Their top tiers are level. */
function tieredLists(
  picture: Picture,
  flows: Int32Array,
  tiersOf: (flow: number) => Tiers,
  opacityOf?: (flow: number) => number,
): DrawList[] {
  const depth = flows.reduce((most, flow) => Math.max(most, tiersOf(flow).length), 0);
  return Array.from({ length: depth }, (_, tier) => {
    const strokesOf = (flow: number) => tiersOf(flow).at(tier - depth) ?? NO_STROKES;
    const fadeOf = tier < depth - 1 && picture.rules.isSelectionQuiet ? haloOpacities(picture) : undefined;
    return listOf(
      picture.frame.main,
      itemsWhere(flows, (flow) => strokesOf(flow).length),
      strokesOf,
      fadeOf ? (flow) => fadeOf(flow) * (opacityOf?.(flow) ?? 1) : opacityOf,
    );
  });
}

/** The flows at rest. With raised highlights, dimming is left to the opacity of the whole canvas. */
export function baseLists(picture: Picture): DrawList[] {
  const { frame, emphasis, rules } = picture;
  const { marks, dims } = emphasis;
  const omitted = repaintsForHighlight(picture) ? OUTLINED : SETTLED;
  return frame.parts.flatMap((part) => {
    const { flows, scene } = part;
    const plain = (flow: number) => scene.styles[scene.styleOf[flow]].strokes;
    if (!marks || part !== frame.main) return plainList(part, (style) => style.strokes);
    if (rules.raised)
      return listOf(
        part,
        itemsWhere(flows, (flow) => !(marks[flow] & omitted)),
        plain,
      );
    // The outlines go just beneath the lowest flow that has one.
    const highlighted = highlighter(picture);
    const plainTiers = rememberEach((strokes: Stroke[]) => [strokes]);
    const opacityOf = (flow: number) => (dims && !(marks[flow] & UNDIMMED) ? rules.dimOpacity : 1);
    const lowest = Math.max(
      0,
      flows.findIndex((flow) => marks[flow] > 0),
    );
    const tiersOf = (flow: number) => (marks[flow] ? highlighted(flow) : plainTiers(plain(flow)));
    return [
      listOf(part, flows.subarray(0, lowest), plain, opacityOf),
      ...tieredLists(picture, flows.subarray(lowest), tiersOf, opacityOf),
    ];
  });
}

/** The opacity of the canvas that holds `baseLists`. */
export function baseOpacity({ emphasis, rules }: Picture): number {
  return emphasis.dims && rules.raised ? rules.dimOpacity : 1;
}

/** The selected flows, which dim like the rest, and over them those that are singled out. */
export function raisedLists(picture: Picture): DrawList[] {
  const {
    frame: { main },
    emphasis: { marks, dims },
    rules,
  } = picture;
  if (!marks || !rules.raised) return [];
  const tiersOf = highlighter(picture);
  const marked = itemsWhere(main.flows, (flow) => marks[flow]);
  return [
    ...tieredLists(
      picture,
      itemsWhere(marked, (flow) => !(marks[flow] & SINGLED_OUT)),
      tiersOf,
      dims ? () => rules.dimOpacity : undefined,
    ),
    ...tieredLists(
      picture,
      itemsWhere(marked, (flow) => marks[flow] & SINGLED_OUT),
      tiersOf,
    ),
  ];
}

const onOutline = rememberEach(({ animated, main }: FlowStyle) => widened(animated, main));

/** The animated strokes: those that a highlight dims, and the others. */
export function motionLists(
  { frame, emphasis, rules }: Picture,
  maxAnimatedFlows?: number,
): Record<'dimmed' | 'full', DrawList[]> {
  const { dims } = emphasis;
  const listsOf = (dimmed: boolean) =>
    frame.parts.map((part) => {
      const { styles, styleOf } = part.scene;
      const marks = part === frame.main ? emphasis.marks : undefined;
      if (!marks && !dims)
        return withBudget(
          plainList(part, (style) => style.animated),
          part.scene,
          marks,
          maxAnimatedFlows,
        );
      const flows = dims
        ? itemsWhere(part.flows, (flow) => !(marks && marks[flow] & UNDIMMED) === dimmed)
        : part.flows;
      const list = listOf(part, flows, (flow) =>
        marks?.[flow] && !isQuiet(marks[flow], rules)
          ? onOutline(styles[styleOf[flow]])
          : styles[styleOf[flow]].animated,
      );
      return withBudget(list, part.scene, marks, maxAnimatedFlows);
    });
  return { dimmed: dims ? listsOf(true) : [], full: listsOf(false) };
}
