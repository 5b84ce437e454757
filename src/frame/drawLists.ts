// Which strokes go on which canvas.
import type { FeatureFactory } from '../data/FeatureFactory.js';
import type { DrawList } from '../paint/DrawList.js';
import { OUTLINED, SETTLED, UNDIMMED, type Emphasis } from '../state/emphasis.js';
import { outlined, widened } from '../style/highlight.js';
import type { Stroke } from '../style/Stroke.js';
import { toStrokes } from '../style/strokes.js';
import type { FlowStyle } from '../style/Styling.js';
import type { HighlightStyle } from '../style/types.js';
import { itemsWhere } from '../util/arrays.js';
import { rememberEach } from '../util/Memo.js';
import { fail } from '../util/messages.js';
import { withBudget } from './budget.js';
import type { Frame, Part } from './Frame.js';

export type HighlightRules = HighlightStyle & { raised: boolean; dimOpacity: number; minAlpha?: number };

/** A frame, and which of its flows stand out. */
export interface Picture {
  frame: Frame;
  emphasis: Emphasis;
  rules: HighlightRules;
}

type StrokesOf = (flow: number) => Stroke[];

/**
 * Up to this many flows a highlight repaints the picture without the highlighted ones. Beyond it they
 * are only covered, so that a highlight never waits for the crowd beneath it.
 */
const QUICK_TO_REPAINT = 500;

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

function highlighter({ scene }: Part, rules: HighlightRules, features: FeatureFactory): StrokesOf {
  const { generateStyles } = rules;
  const styleOf = (flow: number) => scene.styles[scene.styleOf[flow]];
  const outline = rememberEach(({ strokes, main }: FlowStyle) => outlined(strokes, main, rules));
  if (!generateStyles) return (flow) => outline(styleOf(flow));
  return (flow) => {
    const symbols = generateStyles({ ...styleOf(flow).symbol }, features.of(scene.graph, flow));
    if (!Array.isArray(symbols)) fail('generateStyles must return an array of symbols.');
    return symbols.flatMap((symbol) => toStrokes(symbol).strokes);
  };
}

/** The flows at rest. With raised highlights, dimming is left to the opacity of the whole canvas. */
export function baseLists(picture: Picture, features: FeatureFactory): DrawList[] {
  const { frame, emphasis, rules } = picture;
  const { marks, dims } = emphasis;
  const omitted = repaintsForHighlight(picture) ? OUTLINED : SETTLED;
  return frame.parts.map((part) => {
    const { styles, styleOf } = part.scene;
    const plain = (flow: number) => styles[styleOf[flow]].strokes;
    if (!marks || part !== frame.main) return plainList(part, (style) => style.strokes);
    if (rules.raised)
      return listOf(
        part,
        itemsWhere(part.flows, (flow) => !(marks[flow] & omitted)),
        plain,
      );
    const highlighted = highlighter(part, rules, features);
    const opacityOf = (flow: number) => (dims && !(marks[flow] & UNDIMMED) ? rules.dimOpacity : 1);
    return listOf(part, part.flows, (flow) => (marks[flow] ? highlighted(flow) : plain(flow)), opacityOf);
  });
}

/** The opacity of the canvas that holds `baseLists`. */
export function baseOpacity({ emphasis, rules }: Picture): number {
  return emphasis.dims && rules.raised ? rules.dimOpacity : 1;
}

export function raisedLists(
  { frame: { main }, emphasis, rules }: Picture,
  features: FeatureFactory,
): DrawList[] {
  const { marks, dims } = emphasis;
  if (!marks || !rules.raised) return [];
  const strokesOf = highlighter(main, rules, features);
  const marked = itemsWhere(main.flows, (flow) => marks[flow]);
  if (!dims) return [listOf(main, marked, strokesOf)];
  // Selected flows that are not highlighted keep their outline, but dim like the rest.
  const isDimmed = (flow: number) => marks[flow] === (OUTLINED | SETTLED);
  return [
    listOf(main, itemsWhere(marked, isDimmed), strokesOf, () => rules.dimOpacity),
    listOf(
      main,
      itemsWhere(marked, (flow) => !isDimmed(flow)),
      strokesOf,
    ),
  ];
}

const onOutline = rememberEach(({ animated, main }: FlowStyle) => widened(animated, main));

/** The animated strokes: those that a highlight dims, and the others. */
export function motionLists(
  { frame, emphasis }: Picture,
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
        marks?.[flow] ? onOutline(styles[styleOf[flow]]) : styles[styleOf[flow]].animated,
      );
      return withBudget(list, part.scene, marks, maxAnimatedFlows);
    });
  return { dimmed: dims ? listsOf(true) : [], full: listsOf(false) };
}
