// A page's function may read variables. So when it is passed to `setOptions` again it is asked again, and counts as
// a new one only if an answer differs.
import { generatesAnew } from '../frame/drawLists.js';
import { curvesAnew } from '../frame/Frame.js';
import type { FlowmapOptions } from '../options/table.js';
import { zonesAnew } from '../state/deriveClusters.js';
import { stylesAnew } from '../state/fitting.js';
import type { LayerParts } from './MapBinding.js';
import type { Parts } from './render/Parts.js';

interface Question {
  /** The functions that have a say. Anything else is passed over. */
  among(options: FlowmapOptions): unknown[];
  hasNewAnswer(layer: LayerParts, parts: Parts | undefined): boolean;
}

const QUESTIONS: Question[] = [
  {
    among: (options) => [
      ...[options.canvasBezierStyle, options.pathProperties],
      ...[options.animatedCanvasBezierStyle, options.animatePathProperties],
    ],
    hasNewAnswer: ({ store: { snapshot } }) =>
      stylesAnew(snapshot.fit, snapshot.drawn.flows, snapshot.styleOf),
  },
  {
    among: (options) => [options.style, options.originCircleProperties, options.destinationCircleProperties],
    hasNewAnswer: ({ store, markers }) => markers.stylesAnew(store.snapshot),
  },
  { among: (options) => [options.filter], hasNewAnswer: ({ markers }) => markers.filtersAnew() },
  {
    among: ({ cluster }) => [typeof cluster === 'object' && cluster?.by],
    hasNewAnswer: ({ store: { snapshot } }) => zonesAnew(snapshot.state, snapshot.zoning),
  },
  // These are called while painting, so a picture of other settings is about to ask them anyway.
  {
    among: (options) => [options.curve, options.curveBend],
    hasNewAnswer: ({ store }, parts) => {
      const frame = parts?.still.composed;
      return !!parts?.failure || (frame?.shape === store.state.settings.shape && curvesAnew(frame));
    },
  },
  {
    among: (options) => [options.highlightStyle?.generateStyles],
    hasNewAnswer: ({ store }, parts) => {
      const picture = parts?.still.shown;
      return (
        !!parts?.failure || (picture?.rules === store.state.settings.highlight && generatesAnew(picture))
      );
    },
  },
];

/** The functions of a change that the layer has already, and that now answer differently. */
export function changedFunctions(partial: FlowmapOptions, layer: LayerParts, parts?: Parts): object[] {
  return QUESTIONS.flatMap(({ among, hasNewAnswer }) => {
    const present = among(layer.page.accepted);
    const again = among(partial).filter((given, i) => typeof given === 'function' && given === present[i]);
    return again.length && hasNewAnswer(layer, parts) ? (again as object[]) : [];
  });
}
