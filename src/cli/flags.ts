import { UsageError } from './errors.js';
import { adds, flag, type Flag } from '../map/flags/Flag.js';
import { MAP_FLAGS } from '../map/flags/mapFlags.js';

function within(least: number, most: number) {
  return {
    parse(text: string) {
      if (+text >= least && +text <= most) return +text;
      throw new UsageError(`must be a number from ${least} to ${most}, not ${JSON.stringify(text)}.`);
    },
  };
}

/** Under the headings that the help gives them. */
export const FLAG_GROUPS: Record<string, Flag[]> = {
  'The run': [
    flag('output FILE', 'output', 'Ends in .svg, .png or .html', { short: 'o' }),
    flag('spec FILE', 'specFile', 'A spec as JSON, or a saved page. Flags override it'),
    flag('guess', 'guesses', 'Take the first answer to each open question'),
    flag('width PIXELS', 'width', 'Default 1200; a page fills the window', within(100, 16_000)),
    flag(
      'height PIXELS',
      'height',
      'Default: two thirds of the width; a page fills the window',
      within(100, 16_000),
    ),
    flag('scale FACTOR', 'scale', "A PNG's pixels for each of those. Default 1", within(0.1, 8)),
    flag('font FILE', 'fonts', "A font for letters that a figure's own lacks", adds()),
    flag('quiet', 'isQuiet', 'Print only questions, warnings and errors', { short: 'q' }),
    flag('help', 'wantsHelp', 'Print this', { short: 'h' }),
    flag('version', 'wantsVersion', 'Print the version', { short: 'v' }),
  ],
  ...MAP_FLAGS,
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
