import type { Frame } from '../frame/Frame.js';
import { visibleBox } from '../frame/View.js';
import { HALO_WIDTH, placeLabels, type Label } from '../geometry/labels.js';
import type { Snapshot } from '../state/deriveScenes.js';
import { rankPlaces } from '../state/places.js';
import type { Canvases } from './render/Canvases.js';
import type { MapCanvas } from './render/MapCanvas.js';
import type { PaneOrder } from './PaneOrder.js';
import type { Settings } from './settings.js';

/** Place names, on a canvas above the markers. */
export class Labels {
  #canvas: MapCanvas;

  constructor(
    readonly canvases: Canvases,
    readonly paneOrder: PaneOrder,
  ) {
    this.#canvas = canvases.add('labels');
    this.#canvas.canvas.style.pointerEvents = 'none';
    paneOrder.setExtra('labels', this.#canvas.canvas);
  }

  remove(): void {
    this.paneOrder.setExtra('labels');
    this.canvases.delete(this.#canvas);
  }

  layout({ view, main, radii }: Frame, { state, totals }: Snapshot<Settings>): Label[] {
    const { context } = this.#canvas;
    if (!context || !radii) return [];
    const { font, max } = state.settings.labels!;
    const { points } = main.curves;
    const [asOrigin, asDestination] = radii;
    function* anchors() {
      for (const place of rankPlaces(totals)) {
        if (place >= asOrigin.length) continue;
        const radius = Math.max(asOrigin[place], asDestination[place]);
        yield {
          x: points[place * 2],
          y: points[place * 2 + 1],
          radius,
          get text() {
            return state.table.placeName(place);
          },
        };
      }
    }
    context.font = font;
    const height = +(/([\d.]+)px/.exec(context.font)?.[1] ?? 12);
    return placeLabels(anchors(), visibleBox(view), height, max, (text) => context.measureText(text).width);
  }

  draw(frame: Frame, snapshot: Snapshot<Settings>): void {
    const { view } = frame;
    const { font, color, haloColor } = snapshot.state.settings.labels!;
    const labels = this.layout(frame, snapshot);
    this.#canvas.show(view, {
      present(context) {
        context.setTransform(view.ratio, 0, 0, view.ratio, 0, 0);
        context.clearRect(0, 0, view.width, view.height);
        const pen = { font, fillStyle: color, strokeStyle: haloColor, lineWidth: HALO_WIDTH };
        Object.assign(context, pen, { lineJoin: 'round' });
        for (const label of labels) {
          context.strokeText(label.text, label.left, label.baseline);
          context.fillText(label.text, label.left, label.baseline);
        }
      },
    });
  }
}
