import type { Map as LeafletMap } from 'leaflet';
import { visibleBox, type Frame } from '../frame/Frame.js';
import { HALO_WIDTH, placeLabels, type Label } from '../geometry/labels.js';
import type { Snapshot } from '../state/deriveScenes.js';
import { rankPlaces } from '../state/places.js';
import type { Canvases } from './Canvases.js';
import { MapCanvas } from './MapCanvas.js';
import type { PaneOrder } from './PaneOrder.js';
import type { Settings } from './settings.js';

/** Place names, on a canvas above the markers. */
export class Labels {
  #canvas: MapCanvas;

  constructor(
    map: LeafletMap,
    readonly canvases: Canvases,
    readonly paneOrder: PaneOrder,
  ) {
    this.#canvas = new MapCanvas(map, canvases.element.parentElement!, 'labels');
    this.#canvas.canvas.style.pointerEvents = 'none';
    canvases.followers.add(this.#canvas);
    paneOrder.setLabels(this.#canvas.canvas);
  }

  remove(): void {
    this.canvases.followers.delete(this.#canvas);
    this.paneOrder.setLabels();
    this.#canvas.remove();
  }

  layout({ view, main: { tracer } }: Frame, { state, totals }: Snapshot<Settings>): Label[] {
    const { context } = this.#canvas;
    if (!context) return [];
    const { font, max } = state.settings.labels!;
    const { radii } = tracer;
    function* anchors() {
      for (const place of rankPlaces(totals)) {
        if (place >= radii[0].length) continue;
        const radius = Math.max(radii[0][place], radii[1][place]);
        yield {
          ...tracer.point(place),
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
