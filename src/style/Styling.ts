import type { TwoWayMode } from '../data/TwoWayFlows.js';
import { equal } from '../util/equality.js';
import { quote, warn } from '../util/messages.js';
import { huesOfField } from './hues.js';
import { renderersOf, type Look } from './look.js';
import type { Theme } from './themes.js';
import { compileRenderer, LINES, requireField, type CompiledRenderer, type Items } from './renderers.js';
import { DEFAULT_ANIMATED_SYMBOL, DEFAULT_SYMBOL, toStrokes } from './strokes.js';
import { halfWidthOf, type Stroke } from './Stroke.js';
import type { WidthScale } from './widthScale.js';
import type { FlowSymbol, SymbolRenderer } from './types.js';

/** Everything that is painted for one kind of flow. */
export interface FlowStyle {
  symbol: FlowSymbol;
  main: Stroke;
  strokes: Stroke[];
  animated: Stroke[];
  halfWidth: number;
}

/** How flows that go the same way lie: on top of each other, with air between them, or touching in a trunk. */
export type Packing = 'overlapping' | 'apart' | 'trunks';

export interface StyleRules {
  /** Absent unless the caller gave one. */
  renderer?: SymbolRenderer;
  animatedRenderer?: SymbolRenderer;
  valueField?: string;
  colorField?: string;
  categoryColors?: [category: string, color: string][];
  theme: Theme;
  /** The head of the look's flows, and of symbols that name none. */
  arrow?: FlowSymbol['arrow'];
  packing: Packing;
  /** For the look: the width of a flow of the reference, the kind of scale, and the reference if the page sets it. */
  flowWidth?: number;
  flowScale: WidthScale['type'];
  reference?: number;
  twoWayFlows?: TwoWayMode;
  /** Whether the hue tells the sign, even if the values have only one, or there is a `colorField`. */
  diverges?: boolean;
}

/** The static and the animated renderer, fitted once to all the data so that their scales stay fixed. */
export class Styling {
  readonly styles: FlowStyle[] = [];
  readonly flows: CompiledRenderer<FlowSymbol>;
  #dashes: CompiledRenderer<FlowSymbol>;
  #byPair = new Map<number, number>();
  #sharedDashes = new Map<FlowSymbol, Stroke[]>();
  #warned = false;

  constructor(
    readonly rules: StyleRules,
    all: Items,
    /** Present unless the page has a renderer of its own, or there is no `valueField`. */
    readonly look?: Look,
  ) {
    const { renderer, animatedRenderer, valueField, colorField, theme, arrow, packing, diverges } = rules;
    if (colorField && look) requireField(all.among ?? all, colorField, 'colorField');
    const hues =
      colorField && look && !diverges ? huesOfField(colorField, all, theme, rules.categoryColors) : undefined;
    const own =
      look && renderersOf(valueField!, look, { theme, arrow, hues, diverges, isTree: packing === 'trunks' });
    const compile = (
      given: SymbolRenderer | undefined,
      ofLook: CompiledRenderer<FlowSymbol> | undefined,
      symbol: FlowSymbol,
    ) => (!given && ofLook) || compileRenderer(given ?? { type: 'simple', symbol }, all, LINES);
    this.flows = compile(renderer, own?.flows, DEFAULT_SYMBOL);
    this.#dashes = compile(animatedRenderer, own?.dashes, DEFAULT_ANIMATED_SYMBOL);
  }

  /** The symbols of the page's own renderers. Those of a function are the ones that it has given so far. */
  get givenSymbols(): FlowSymbol[] {
    const { renderer, animatedRenderer } = this.rules;
    return [...(renderer ? this.flows.symbols : []), ...(animatedRenderer ? this.#dashes.symbols : [])];
  }

  /** Whether both would give any flow the same style. */
  isLike(other: Styling): boolean {
    return (
      this.rules === other.rules &&
      equal([this.flows.fit, this.#dashes.fit], [other.flows.fit, other.#dashes.fit])
    );
  }

  /**
   * Each item's index into `styles`, or -1 if it is not drawn.
   * @param known The result for the first items, from an earlier call.
   */
  assign(items: Items, isWanted: (item: number) => unknown, known: ArrayLike<number> = []): Int32Array {
    const styleOf = new Int32Array(items.count).fill(-1, known.length);
    styleOf.set(known);
    let only: number | undefined;
    for (let item = known.length; item < items.count; item++) {
      if (!isWanted(item)) continue;
      if (only !== undefined) {
        styleOf[item] = only;
        continue;
      }
      const flow = this.#classify(this.flows, items, item);
      if (flow < 0) continue;
      const dash = this.#classify(this.#dashes, items, item);
      const pair = flow + (dash + 1) * 2 ** 22;
      let style = this.#byPair.get(pair);
      if (style === undefined)
        this.#byPair.set(pair, (style = this.styles.push(this.#style(flow, dash)) - 1));
      styleOf[item] = style;
      if (this.flows.isUniform && this.#dashes.isUniform) only = style;
    }
    return styleOf;
  }

  /** One of the renderer's symbols, with what the layer's options add to it. */
  asDrawn(symbol: FlowSymbol): FlowSymbol {
    const { arrow, twoWayFlows } = this.rules;
    if (twoWayFlows === 'sum') return { ...symbol, arrow: false };
    return arrow === undefined || symbol.arrow !== undefined ? symbol : { ...symbol, arrow };
  }

  #classify(renderer: CompiledRenderer<FlowSymbol>, items: Items, item: number): number {
    const index = renderer.classify(items, item);
    const { field } = renderer;
    // The look leaves out flows of 0, which is no fault.
    const isLook = this.look && renderer === this.flows;
    if (index < 0 && field && !isLook && !this.#warned) {
      this.#warned = true;
      warn(
        `${quote(field)} is ${quote(items.get(item, field))} in a flow, which matches no class. ` +
          `Such flows are not ${renderer === this.flows ? 'drawn' : 'animated'}; add a defaultSymbol to show them.`,
      );
    }
    return index;
  }

  #style(flow: number, dash: number): FlowStyle {
    const symbol = this.flows.symbols[flow];
    const { main, strokes } = toStrokes(this.asDrawn(symbol));
    const dashSymbol = this.#dashes.symbols[dash];
    const animated = dashSymbol
      ? (this.#sharedDashes.get(dashSymbol) ?? toStrokes(dashSymbol, main).strokes)
      : [];
    if (dashSymbol && dashSymbol.strokeStyle !== 'inherit' && !dashSymbol.extraStyles) {
      this.#sharedDashes.set(dashSymbol, animated);
    }
    return { symbol, main, strokes, animated, halfWidth: halfWidthOf(strokes) };
  }
}
