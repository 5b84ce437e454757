import type { DensityJob } from '../paint/density/DensityJob.js';
import { paintDensity } from '../paint/density/shading.js';
import { element } from '../paint/svg/markup.js';
import { finish } from '../util/work.js';
import { pngUrl } from './png.js';

/** A density has no shapes, so it is an image within the drawing. */
export function densitySvg(job: DensityJob, image = finish(paintDensity(job))): string {
  const { width, height, ratio } = job.sheet;
  return element('image', {
    width: width / ratio,
    height: height / ratio,
    // Drawing programs know only the older name of `href`.
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    'xlink:href': pngUrl(image.pixels, width, height),
  });
}
