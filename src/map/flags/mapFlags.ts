// The common choices of a spec, as the command's flags and the tag's attributes.
import { adds, flag, numberOrText, NUMERIC, pairOf, sets, type Flag } from './Flag.js';
import { READING_FLAGS } from './readingFlags.js';
import { UsageError } from './UsageError.js';

function noteOf(text: string): object {
  const [pin, words] = pairOf(text);
  const [origin, dest] = pin.split('>').map((name) => name.trim());
  return dest === undefined ? { text: words, place: origin } : { text: words, origin, dest };
}

function periodOf(text: string): unknown {
  const ends = text.split('..').map(numberOrText);
  return ends.length > 1 ? ends : ends[0];
}

function comparisonOf(text: string): unknown {
  const periods = text.split(',').map(periodOf);
  if (periods.length === 2) return periods;
  throw new UsageError(`needs two times with a comma between them, not ${JSON.stringify(text)}.`);
}

/** Commas within brackets belong to one colour. */
const colorsOf = (text: string) => (/[,#(]/.test(text) ? text.split(/\s*,\s*(?![^(]*\))/) : text);

/** Under the headings that the command's help gives them. */
export const MAP_FLAGS: Record<string, Flag[]> = {
  Words: [
    flag('title TEXT', 'spec.title', 'Above the map'),
    flag('subtitle TEXT', 'spec.subtitle', 'Beneath the title'),
    flag('caption TEXT', 'spec.caption', 'In place of the line that tells the filter and the time'),
    flag('no-caption', 'spec.caption', 'Leave out that line', sets('')),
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
    flag('animation NAME', 'spec.look.animation', 'In a page: dash, traveller or reveal'),
    flag('panel', 'spec.panel', "In a page: a search field, and a table of a place's partners"),
    flag('projection NAME', 'spec.projection', 'mercator, equalEarth, albersUsa or equalArea'),
    flag('pacific', 'spec.pacific', 'Centre the world on the Pacific'),
    flag('no-pacific', 'spec.pacific', 'Centre it on Greenwich', sets(false)),
    flag('scale-bar', 'spec.base.scaleBar', 'Draw a scale bar, even where the scale is uneven'),
    flag('no-scale-bar', 'spec.base.scaleBar', 'Leave it out', sets(false)),
    flag('polygons FILE', 'spec.base.polygons', 'Your own areas as the base map'),
  ],
  'What is shown': [
    flag('only PLACE', 'spec.filter.places', 'The flows to and from a place. Repeat it for more', adds()),
    flag('at TIME', 'spec.time.at', 'One time, or FROM..TO', { parse: periodOf }),
    flag('compare TIME,TIME', 'spec.time.compare', 'The change from one time to another', {
      parse: comparisonOf,
    }),
  ],
  Reading: READING_FLAGS,
};
