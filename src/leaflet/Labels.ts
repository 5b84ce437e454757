import { HALO_WIDTH, placeLabels, type Label } from '../geometry/labels.js';
import { visibleBox, type Frame } from '../frame/Frame.js';
import type { Engine } from './Engine.js';
import type { LabelOptions } from './options.js';
import type { RenderLoop } from './RenderLoop.js';
import { MapCanvas } from './MapCanvas.js';

/** Place names, on a canvas above the markers. */
export class Labels {
  readonly surface: MapCanvas;

  constructor(
    readonly engine: Engine,
    readonly stage: RenderLoop,
  ) {
    this.surface = new MapCanvas(stage.map, stage.canvases.element.parentElement!, 'labels');
    this.surface.canvas.style.pointerEvents = 'none';
    stage.canvases.followers.add(this.surface);
    engine.stack.setLabels(this.surface.canvas);
  }

  get style(): Required<LabelOptions> {
    const { ink, paper } = this.engine.model.rules.theme;
    const given = this.engine.layer.options.locationLabels;
    return { font: '600 12px sans-serif', color: ink, haloColor: paper, max: 60, ...(given as LabelOptions) };
  }

  remove(): void {
    this.stage.canvases.followers.delete(this.surface);
    this.engine.stack.setLabels();
    this.surface.remove();
  }

  layout({ view, main: { tracer } }: Frame): Label[] {
    const { context } = this.surface;
    if (!context) return [];
    const { model } = this.engine;
    const { totals } = model;
    const { font, max } = this.style;
    const places = model
      .rankedPlaces()
      .filter(({ index }) => totals.used[index] && index < tracer.radii[0].length);
    function* anchors() {
      for (const { index, name } of places) {
        yield {
          ...tracer.point(index),
          text: name,
          radius: Math.max(tracer.radii[0][index], tracer.radii[1][index]),
        };
      }
    }
    context.font = font;
    const height = +(/([\d.]+)px/.exec(context.font)?.[1] ?? 12);
    return placeLabels(anchors(), visibleBox(view), height, max, (text) => context.measureText(text).width);
  }

  draw(picture: Frame): void {
    const { view } = picture;
    const { font, color, haloColor } = this.style;
    const labels = this.layout(picture);
    this.surface.show(view, {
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
