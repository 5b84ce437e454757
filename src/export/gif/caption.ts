import type { Theme } from '../../style/themes.js';
import type { Easel } from '../Easel.js';

/** In CSS pixels. */
const CAPTION = { size: 18, margin: 12, halo: 5 };

/** In the bottom left corner, where a time control would be. */
export function drawCaption(
  output: CanvasRenderingContext2D,
  text: string,
  { view }: Easel,
  theme: Theme,
): void {
  const { size, margin, halo } = CAPTION;
  const { x: width, y: height } = view.container.size;
  const place = [text, margin, height - margin, width - 2 * margin] as const;
  output.save();
  Object.assign(output, { font: `600 ${size}px system-ui,sans-serif`, textAlign: 'left', lineJoin: 'round' });
  Object.assign(output, { strokeStyle: theme.paper, lineWidth: halo }).strokeText(...place);
  Object.assign(output, { fillStyle: theme.ink }).fillText(...place);
  output.restore();
}
