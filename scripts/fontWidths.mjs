// Writes the widths of the figures' font, by which text is measured where there is no browser.
import { writeFile } from 'node:fs/promises';
import { openRasteriser } from '../src/cli/Rasteriser.ts';

const RANGES = [
  [0x20, 0x7e],
  [0xa0, 0x17f],
  [0x391, 0x3c9],
  [0x400, 0x45f],
  [0x2010, 0x2026],
];

const rasteriser = await openRasteriser([]);
/** In hundredths of the font's size. The bars make a space count. */
const widthOf = (char, weight) =>
  Math.round(rasteriser.widthOf(`|${char}|`, 100, weight) - rasteriser.widthOf('||', 100, weight));
const tableOf = (weight) =>
  RANGES.map(([first, last]) => {
    const widths = Array.from({ length: last - first + 1 }, (_, i) =>
      widthOf(String.fromCharCode(first + i), weight),
    );
    return `    [${first}, '${widths.join(' ')}'],\n`;
  }).join('');

await writeFile(
  'src/map/figure/widths.ts',
  `// Written by scripts/fontWidths.mjs. Runs of characters from a code point on, in hundredths of the font's size.
export const WIDTHS: Record<'regular' | 'bold', [first: number, widths: string][]> = {
  regular: [\n${tableOf(400)}  ],
  bold: [\n${tableOf(700)}  ],
};
`,
);
