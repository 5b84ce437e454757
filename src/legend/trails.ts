import type { Snapshot } from '../state/deriveScenes.js';
import { toCss } from '../style/rgba.js';
import { toStrokes } from '../style/strokes.js';
import type { FlowSymbol } from '../style/types.js';

/** Under a `decay` the earlier legs of a track fade, which makes it a trail. */
export function showsTrails({ state }: Snapshot): boolean {
  return !!state.table.tracks && state.time.window?.decay !== undefined;
}

/** The symbol of one line that looks like a trail of legs with the given one. A gradient of its own stays. */
export function asTrail(symbol: FlowSymbol): FlowSymbol {
  if (symbol.gradient?.length) return symbol;
  const [r, g, b, alpha] = toStrokes({ ...symbol, opacity: 1 }).main.color;
  return { ...symbol, gradient: [toCss([r, g, b, 0]), toCss([r, g, b, alpha])] };
}
