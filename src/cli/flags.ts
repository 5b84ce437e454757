import { UsageError } from './errors.js';
import { flag, numberOrText, NUMERIC, pairOf, sets, type Flag } from './Flag.js';
import { READING_FLAGS } from './readingFlags.js';

const adds = (parse: (text: string) => unknown = String) => ({
  parse: (text: string, before: unknown[] = []) => [...before, parse(text)],
});

function within(least: number, most: number) {
  return {
    parse(text: string) {
      if (+text >= least && +text <= most) return +text;
      throw new UsageError(`must be a number from ${least} to ${most}, not ${JSON.stringify(text)}.`);
    },
  };
}

function noteOf(text: string): object {
  const [pin, words] = pairOf(text);
  const [origin, dest] = pin.split('>').map((name) => name.trim());
  return dest === undefined ? { text: words, place: origin } : { text: words, origin, dest };
}

function periodOf(text: string): unknown {
  const ends = text.split('..').map(numberOrText);
  return ends.length > 1 ? ends : ends[0];
}

/** Commas within brackets belong to one colour. */
const colorsOf = (text: string) => (/[,#(]/.test(text) ? text.split(/\s*,\s*(?![^(]*\))/) : text);

/** Under the headings that the help gives them. */
export const FLAG_GROUPS: Record<string, Flag[]> = {
  'The run': [
    flag('output FILE', 'output', 'Ends in .svg, .png or .html', { short: 'o' }),
    flag('spec FILE', 'specFile', 'A spec as JSON. Flags override it'),
    flag('guess', 'guesses', 'Take the first answer to each open question'),
    flag('width PIXELS', 'width', 'Of a picture. Default 1200', within(100, 16_000)),
    flag('height PIXELS', 'height', 'Default: two thirds of the width', within(100, 16_000)),
    flag('scale FACTOR', 'scale', "A PNG's pixels for each of those. Default 1", within(0.1, 8)),
    flag('font FILE', 'fonts', "A font for letters that a PNG's own lacks", adds()),
    flag('quiet', 'isQuiet', 'Print only questions, warnings and errors', { short: 'q' }),
    flag('help', 'wantsHelp', 'Print this', { short: 'h' }),
    flag('version', 'wantsVersion', 'Print the version', { short: 'v' }),
  ],
  Words: [
    flag('title TEXT', 'spec.title', 'Above the map'),
    flag('subtitle TEXT', 'spec.subtitle', 'Beneath the title'),
    flag('source TEXT', 'spec.source', 'Beneath the map'),
    flag('value-name TEXT', 'spec.valueName', 'What the legend calls the value'),
    flag('unit TEXT', 'spec.unit', 'Its unit'),
    flag('locale TAG', 'spec.locale', 'How numbers are written, such as de'),
    flag(
      'note PLACE=TEXT',
      'spec.notes',
      "Words pinned to a place, or with 'FROM>TO=TEXT' to a flow",
      adds(noteOf),
    ),
  ],
  'The look': [
    flag('theme NAME', 'spec.look.theme', 'light or dark'),
    flag('curve NAME', 'spec.look.curve', 'arc, auto, bundled, tree, straight, greatCircle or classic'),
    flag('colors NAME', 'spec.look.colors', 'warm, blue, green, pink, or colours with commas', {
      parse: colorsOf,
    }),
    flag('color-by COLUMN', 'spec.look.colorField', 'Colour by category'),
    flag('top N', 'spec.look.maxFlows', 'Draw only the largest flows, or all', NUMERIC),
    flag('net', 'spec.look.twoWayFlows', 'Draw the difference of the two directions', sets('net')),
    flag('density', 'spec.look.density', 'Shade the sums of the flows'),
    flag('no-density', 'spec.look.density', 'Draw lines, however many', sets(false)),
    flag('cluster', 'spec.look.cluster', 'Merge nearby places'),
    flag('labels N', 'spec.look.labels', 'Name at most so many places', NUMERIC),
    flag('flow-labels N', 'spec.look.flowLabels', 'Write the value on so many flows', NUMERIC),
    flag('no-legend', 'spec.look.legend', 'Leave out the legend', sets(false)),
    flag('projection NAME', 'spec.projection', 'mercator, equalEarth, albersUsa or equalArea'),
    flag('pacific', 'spec.pacific', 'Centre the world on the Pacific'),
    flag('no-pacific', 'spec.pacific', 'Centre it on Greenwich', sets(false)),
    flag('polygons FILE', 'spec.base.polygons', 'Your own areas as the base map'),
  ],
  'What is shown': [
    flag('only PLACE', 'spec.filter.places', 'The flows to and from a place. Repeat it for more', adds()),
    flag('at TIME', 'spec.time.at', 'One time, or FROM..TO', { parse: periodOf }),
    flag('compare TIME,TIME', 'spec.time.compare', 'The change from one time to another', {
      parse: (text) => text.split(',').map(periodOf),
    }),
  ],
  Reading: READING_FLAGS,
};

export const FLAGS = Object.values(FLAG_GROUPS).flat();

const USAGE = `Draws a flow map of a file.

  leaflet-flowmap FLOWS [PLACES] -o map.svg [flags]
  leaflet-flowmap --spec map.json -o map.png [flags]
`;
const EXITS = 'It exits with 1 for a bad file or an open question, and with 2 for bad usage.';

export function helpText(): string {
  const lineOf = ({ name, short, value, help }: Flag) =>
    `  ${`${short ? `-${short}, ` : ''}--${name} ${value ?? ''}`.padEnd(23)}${help}\n`;
  const groups = Object.entries(FLAG_GROUPS).map(
    ([heading, flags]) => `${heading}\n${flags.map(lineOf).join('')}`,
  );
  return [USAGE, ...groups, EXITS].join('\n');
}
