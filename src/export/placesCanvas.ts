import { drawCircle } from '../paint/canvas/circles.js';
import { drawLabels } from '../paint/canvas/labels.js';
import { element, SVG_NAMESPACE } from '../paint/svg/markup.js';
import { warn } from '../util/messages.js';
import type { Figure } from '../picture/figures.js';
import type { Still } from '../picture/Still.js';

type Context = CanvasRenderingContext2D;

/** Drawing an image from another origin would make the browser refuse to give out the whole picture. */
function ifReadable(source: object): HTMLImageElement | undefined {
  const image = source as HTMLImageElement;
  try {
    const probe = document.createElement('canvas').getContext('2d')!;
    probe.drawImage(image, 0, 0, 1, 1);
    probe.getImageData(0, 0, 1, 1);
    return image;
  } catch {
    return undefined;
  }
}

/** Gives undefined where the page's policy allows no image to be made. */
async function imageOf({
  x,
  y,
  width,
  height,
  markup,
}: Extract<Figure, { kind: 'svg' }>): Promise<HTMLImageElement | undefined> {
  const root = { xmlns: SVG_NAMESPACE, width, height, viewBox: `${x} ${y} ${width} ${height}` };
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml,${encodeURIComponent(element('svg', root, markup))}`,
  });
  return image.decode().then(
    () => image,
    () => undefined,
  );
}

/** Draws the markers and labels in container pixels. Gives the number of icons that it had to leave out. */
export async function drawPlaces(context: Context, { figures, labels, state }: Still): Promise<number> {
  const style = state.settings.labels;
  let omitted = 0;
  for (const figure of figures) {
    context.globalAlpha = 1;
    if (figure.kind === 'circle') {
      drawCircle(context, figure.x, figure.y, figure.look);
    } else if (figure.kind === 'text') {
      const pen = {
        font: `${figure.fontSize} ${figure.fontFamily}`,
        fillStyle: figure.color,
        textAlign: 'center',
      };
      Object.assign(context, pen).fillText(
        figure.text,
        figure.x,
        figure.y + parseFloat(figure.fontSize) * 0.35,
      );
    } else {
      const image = await (figure.kind === 'svg' ? imageOf(figure) : ifReadable(figure.image));
      if (image) context.drawImage(image, figure.x, figure.y, figure.width, figure.height);
      else omitted++;
    }
  }
  context.globalAlpha = 1;
  context.setLineDash([]);
  if (style) drawLabels(context, labels, style);
  return omitted;
}

export function warnOfOmitted(format: string, omitted: number): void {
  if (omitted)
    warn(
      `the ${format} lacks ${omitted} icons, which the page's policy or their origin does not let it read.`,
    );
}
