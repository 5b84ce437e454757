import { CHOSEN, forEachWith, ON } from '../data/flags.js';
import type { Memo } from '../util/Memo.js';
import type { Visible } from './scenes.js';
import type { State } from './State.js';

/** Outlined, by selection or under the pointer. */
export const OUTLINED = 1;
/** Outlined as part of the selection, which a new picture always accompanies. */
export const SETTLED = 2;
/** Keeps its strength while other flows dim. */
export const UNDIMMED = 4;
/** Highlighted or under the pointer. */
export const SINGLED_OUT = 8;

export interface Emphasis {
  /** The flags above, by flow of the scene's graph; absent when no visible flow has any. */
  marks?: Uint8Array;
  dims: boolean;
}

export const NO_EMPHASIS: Emphasis = { dims: false };

/**
 * Which flows of a scene stand out. All three lists go by the flows of the scene's table.
 * @param selection Left out if selected flows get no outline.
 */
export function emphasisOf(
  { graph, flows, fromTable }: Visible,
  selection: Uint8Array | undefined,
  highlight: Uint8Array,
  hovered: readonly number[],
): Emphasis {
  let marks: Uint8Array | undefined;
  const mark = (tableFlow: number, bits: number) => {
    const flow = fromTable(tableFlow);
    if (flow >= 0) (marks ??= new Uint8Array(graph.count))[flow] |= bits;
  };
  if (selection) forEachWith(selection, ON | CHOSEN, (flow) => mark(flow, OUTLINED | SETTLED));
  forEachWith(highlight, ON, (flow) => mark(flow, OUTLINED | UNDIMMED | SINGLED_OUT));
  for (const flow of hovered) mark(flow, OUTLINED | SINGLED_OUT);
  let seen = 0;
  for (let i = 0; marks && i < flows.length; i++) seen |= marks[flows[i]];
  return seen ? { marks, dims: !!(seen & UNDIMMED) } : NO_EMPHASIS;
}

function singledOut(visible: Visible, highlight: Uint8Array, focused: readonly number[] = []) {
  return emphasisOf(visible, undefined, highlight, focused).marks;
}

/** Marks the flows that `maxFlows` must not hide: those that are highlighted, or have the keyboard's focus. */
export function exemptOf(state: State, visible: Visible, memo: Memo): Uint8Array | undefined {
  if (state.settings.shape.maxFlows === undefined) return;
  return memo.settle(
    singledOut,
    visible,
    state.highlight,
    state.isHoverByKeyboard ? state.hovered : undefined,
  );
}
