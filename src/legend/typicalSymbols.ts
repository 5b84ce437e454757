import { group, sort, sum } from 'd3-array';
import { legendOf, type Fit } from '../state/fitting.js';
import type { CompiledRenderer } from '../style/renderers.js';
import type { FlowSymbol } from '../style/types.js';

/**
 * The flows' renderer. A function may give each flow its own width under a few labels, so each label gets
 * one entry, with the symbol of its median flow.
 */
export function withTypicalSymbols(fit: Fit): CompiledRenderer<FlowSymbol> {
  const renderer = legendOf(fit);
  if (typeof fit.styling.rules.renderer !== 'function') return renderer;
  const symbols = renderer.entries.map(({ symbol }) => symbol);
  const byLabel = group(symbols, (symbol) => symbol.label ?? symbol);
  if (byLabel.size === symbols.length) return renderer;
  const uses = usesOf(fit);
  return { ...renderer, entries: Array.from(byLabel.values(), (own) => ({ symbol: medianOf(own, uses) })) };
}

/** How many flows have each symbol. */
function usesOf({ styling, styleOf }: Fit): Map<FlowSymbol, number> {
  const uses = new Map<FlowSymbol, number>();
  for (const style of styleOf) {
    const symbol = styling.styles[style]?.symbol;
    if (symbol) uses.set(symbol, (uses.get(symbol) ?? 0) + 1);
  }
  return uses;
}

function medianOf(symbols: FlowSymbol[], uses: Map<FlowSymbol, number>): FlowSymbol {
  let toPass = sum(symbols, (symbol) => uses.get(symbol)) / 2;
  return sort(symbols, (symbol) => symbol.lineWidth).find((symbol) => (toPass -= uses.get(symbol)!) <= 0)!;
}
