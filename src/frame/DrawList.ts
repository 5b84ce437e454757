import type { FeatureFactory } from '../data/FeatureFactory.js';
import { fail } from '../util/messages.js';
import { outlined, widened } from '../style/highlight.js';
import { toStrokes } from '../style/strokes.js';
import type { Stroke } from '../style/Stroke.js';
import type { FlowStyle } from '../style/Styling.js';
import type { HighlightStyle } from '../style/types.js';
import type { Part, Frame } from './Frame.js';
import { OUTLINED, SETTLED, UNDIMMED } from '../state/emphasis.js';

export type HighlightRules = HighlightStyle & { raised: boolean; dimOpacity: number; minAlpha?: number };

/** What one canvas shows of one part. */
export interface DrawList {
  part: Part;
  /** The paths to draw, bottom first. */
  paths: Int32Array;
  strokes(flow: number): Stroke[];
  opacity?(flow: number): number;
}

/**
 * Up to this many paths a highlight repaints the picture without the highlighted flows. Beyond it they
 * are only covered, so that a highlight never waits for the crowd beneath it.
 */
const QUICK_TO_REPAINT = 500;

export function repaintsForHighlight({ main }: Frame, rules: HighlightRules): boolean {
  return !rules.raised || main.paths.count <= QUICK_TO_REPAINT;
}

function pathsWhere({ paths }: Part, test: (flow: number) => unknown): Int32Array {
  const found = new Int32Array(paths.count);
  let count = 0;
  for (let path = 0; path < paths.count; path++) if (test(paths.flows[path])) found[count++] = path;
  return found.subarray(0, count);
}

function highlighter({ scene }: Part, rules: HighlightRules, features: FeatureFactory): DrawList['strokes'] {
  const made = new Map<FlowStyle | number, Stroke[]>();
  const generate = (style: FlowStyle, flow: number) => {
    const symbols = rules.generateStyles!({ ...style.symbol }, features.of(scene.graph, flow));
    if (!Array.isArray(symbols)) fail('generateStyles must return an array of symbols.');
    return symbols.flatMap((symbol) => toStrokes(symbol).strokes);
  };
  return (flow) => {
    const style = scene.styles[scene.styleOf[flow]];
    const key = rules.generateStyles ? flow : style;
    if (!made.has(key))
      made.set(
        key,
        rules.generateStyles ? generate(style, flow) : outlined(style.strokes, style.main, rules),
      );
    return made.get(key)!;
  };
}

/** The flows at rest. With raised highlights, dimming is left to the opacity of the whole canvas. */
export function basePlans(picture: Frame, rules: HighlightRules, features: FeatureFactory): DrawList[] {
  const { marks, dims } = picture.emphasis;
  const omitted = repaintsForHighlight(picture, rules) ? OUTLINED : SETTLED;
  return picture.parts.map((part) => {
    const { styles, styleOf } = part.scene;
    const plain = (flow: number) => styles[styleOf[flow]].strokes;
    if (!marks || part !== picture.main) return { part, paths: pathsWhere(part, () => true), strokes: plain };
    if (rules.raised)
      return { part, paths: pathsWhere(part, (flow) => !(marks[flow] & omitted)), strokes: plain };
    const highlighted = highlighter(part, rules, features);
    return {
      part,
      paths: pathsWhere(part, () => true),
      strokes: (flow) => (marks[flow] ? highlighted(flow) : plain(flow)),
      opacity: (flow) => (dims && !(marks[flow] & UNDIMMED) ? rules.dimOpacity : 1),
    };
  });
}

export function raisedPlans(
  { main, emphasis }: Frame,
  rules: HighlightRules,
  features: FeatureFactory,
): DrawList[] {
  const { marks, dims } = emphasis;
  if (!marks || !rules.raised) return [];
  const strokes = highlighter(main, rules, features);
  if (!dims) return [{ part: main, paths: pathsWhere(main, (flow) => marks[flow]), strokes }];
  // Selected flows that are not highlighted keep their outline, but dim like the rest.
  const isDimmed = (flow: number) => marks[flow] === (OUTLINED | SETTLED);
  return [
    { part: main, paths: pathsWhere(main, isDimmed), strokes, opacity: () => rules.dimOpacity },
    { part: main, paths: pathsWhere(main, (flow) => marks[flow] && !isDimmed(flow)), strokes },
  ];
}

/** The animated strokes: first those that a highlight dims, then the others. */
export function motionPlans({ parts, main, emphasis }: Frame): [dimmed: DrawList[], full: DrawList[]] {
  const { marks, dims } = emphasis;
  const plans = (dimmed: boolean) =>
    parts.map((part): DrawList => {
      const { styles, styleOf } = part.scene;
      const isDimmed = (flow: number) => dims && !(part === main && marks![flow] & UNDIMMED);
      const paths = pathsWhere(part, (flow) => isDimmed(flow) === dimmed);
      const onOutlined: Stroke[][] = [];
      const strokes = (flow: number) => {
        const style = styles[styleOf[flow]];
        if (!marks?.[flow] || part !== main) return style.animated;
        return (onOutlined[styleOf[flow]] ??= widened(style.animated, style.main));
      };
      return { part, paths, strokes };
    });
  return [dims ? plans(true) : [], plans(false)];
}
