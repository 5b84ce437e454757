import type { Theme } from '../style/themes.js';
import type { CircleSymbol, SymbolRenderer } from '../style/types.js';
import { defaultMarkerStyle } from './defaultMarkerStyle.js';
import type { FlowmapOptions, Options } from './table.js';
import type { MarkerStyle } from './types.js';

/** A change to any of these means new markers. */
export interface MakingRules extends Pick<
  FlowmapOptions,
  'pointToLayer' | 'onEachFeature' | 'filter' | 'pane'
> {
  interactive: boolean;
  onePerPlace: boolean;
  /** Circles are sized by their totals. */
  sized: boolean;
  hasOwnStyle: boolean;
  hasRenderers: boolean;
}

/** How the data decides a marker's look. */
export interface SymbolRules {
  theme: Theme;
  /** For origins and for destinations. */
  renderers: (SymbolRenderer<CircleSymbol> | undefined)[];
  onePerPlace: boolean;
  sizesCircles: boolean;
  balance: boolean;
}

export interface MarkerRules {
  making: MakingRules;
  symbols: SymbolRules;
  /** Absent where the layers of `pointToLayer` keep their own look. */
  style?: FlowmapOptions['style'];
  /** For origins and for destinations. */
  highlights: MarkerStyle[];
}

const HIGHLIGHT_STYLES: MarkerStyle[] = [
  { color: '#fff', weight: 2, fillColor: 'rgb(150, 210, 20)', fillOpacity: 1 },
  { color: '#fff', weight: 1, fillOpacity: 1 },
];

export function markerRulesOf(options: Options, theme: Theme): MarkerRules {
  const { pointToLayer, onEachFeature, filter, pane, interactive, locationBalance: balance } = options;
  const renderers = [options.originCircleProperties, options.destinationCircleProperties];
  const hasOwnStyle = !!options.style;
  const hasRenderers = renderers.some(Boolean);
  const sized =
    (!!options.valueField || balance || options.overlap === 'density') && !hasOwnStyle && !hasRenderers;
  const onePerPlace = sized || balance || !!options.cluster;
  const [origin, destination] = sized ? theme.highlightedPlaces : HIGHLIGHT_STYLES;
  return {
    making: {
      pointToLayer,
      onEachFeature,
      filter,
      pane,
      interactive,
      onePerPlace,
      sized,
      hasOwnStyle,
      hasRenderers,
    },
    symbols: { theme, renderers, onePerPlace, sizesCircles: sized && !pointToLayer, balance },
    style: sized && pointToLayer ? undefined : (options.style ?? defaultMarkerStyle),
    highlights: [options.originHighlightStyle ?? origin, options.destinationHighlightStyle ?? destination],
  };
}
