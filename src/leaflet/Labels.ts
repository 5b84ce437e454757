import type { Picture } from '../frame/drawLists.js';
import { layOutLabels, type Measurer } from '../frame/labelLayout.js';
import { clear } from '../paint/canvas/clear.js';
import { drawLabels } from '../paint/canvas/labels.js';
import type { Snapshot } from '../state/deriveScenes.js';
import type { Canvases } from './render/Canvases.js';
import type { MapCanvas } from './render/MapCanvas.js';
import type { PaneOrder } from './PaneOrder.js';
import type { Settings } from '../options/settings.js';

/** Place names and the labels of flows, on a canvas above the markers. */
export class Labels {
  #canvas: MapCanvas;

  constructor(
    readonly canvases: Canvases,
    readonly paneOrder: PaneOrder,
  ) {
    this.#canvas = canvases.add('labels');
    paneOrder.setExtra('labels', this.#canvas.canvas);
  }

  remove(): void {
    this.paneOrder.setExtra('labels');
    this.canvases.delete(this.#canvas);
  }

  /** Absent where there is no canvas to measure with. */
  get measurer(): Measurer | undefined {
    const { context } = this.#canvas;
    if (!context) return;
    return (font) => {
      context.font = font;
      const height = +(/([\d.]+)px/.exec(context.font)?.[1] ?? 12);
      return { height, measure: (text) => context.measureText(text).width };
    };
  }

  draw(picture: Picture, snapshot: Snapshot<Settings>): void {
    const { view } = picture.frame;
    const { measurer } = this;
    const rules = snapshot.state.settings.labels!;
    const labels = measurer ? layOutLabels(picture, snapshot, rules, measurer) : [];
    const [a, b, c, d, e, f] = view.container.matrix;
    this.#canvas.show(view, {
      present(context) {
        clear(context);
        context.scale(view.ratio, view.ratio);
        // The way back from the container, so that the text is level on a map that is turned.
        context.transform(a, c, b, d, 0, 0);
        context.translate(-e, -f);
        drawLabels(context, labels, rules);
      },
    });
  }
}
