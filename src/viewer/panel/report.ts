// What the viewer says about a file.
import type { FileProblem } from '../../csv/index.js';
import { reasonOf } from '../../util/messages.js';
import { byId, make } from '../map/dom.js';
import type { MapData } from '../map/types.js';

const PAGE = 50;
const THERE = 'under Columns';
/** readFlows advises programmers, by the names of its options. */
const IN_PLAIN_WORDS: [RegExp, string][] = [
  [
    /([Nn]ame (?:them|one|its columns)) in (?:originAndDestinationFieldIds|locationFields(?:\.id)?)/,
    `$1 ${THERE}`,
  ],
  [
    /([Ss]et) the (?:decimal|dateOrder|encoding|places) option(?: to "[^"]*" or "[^"]*")?/,
    `$1 that ${THERE}`,
  ],
  [
    /set the option spatialReference.*coordsToLatLng/,
    `choose it ${THERE}; convert other projections first, or use a zipped shapefile`,
  ],
  [/give a locations file with their coordinates/, 'add one with their coordinates, or their shapes'],
  [/Give it as the locations file, with a file of flows/, 'Now add the file of flows'],
  [/([Ll])ocations file/g, '$1ist of places'],
];

function plain(text: string): string {
  const worded = IN_PLAIN_WORDS.reduce((sentence, [advice, words]) => sentence.replace(advice, words), text);
  return worded.replace(/^./, (first) => first.toUpperCase());
}

const counted = (count: number, noun: string) => `${count.toLocaleString()} ${noun}${count === 1 ? '' : 's'}`;

export function showProgress(fraction?: number): void {
  Object.assign(byId('progress'), { hidden: fraction === undefined, value: fraction ?? 0 });
}

export function showError(error?: unknown, fileName?: string): void {
  const text = error ? [fileName, plain(reasonOf(error))].filter(Boolean).join(': ') : '';
  Object.assign(byId('error'), { hidden: !error, textContent: text });
  if (error) byId('error').scrollIntoView({ block: 'center' });
}

function showProblems(all: FileProblem[]): void {
  const problems = [...all.filter(({ skipped }) => skipped), ...all.filter(({ skipped }) => !skipped)];
  const skipped = all.filter((problem) => problem.skipped).length;
  const [box, more] = [byId<HTMLDetailsElement>('problems'), byId('more')];
  const list = box.querySelector('ul')!;
  const parts = [
    skipped && `${counted(skipped, 'row')} left out`,
    all.length > skipped && `${counted(all.length - skipped, 'row')} in doubt`,
  ];
  box.querySelector('summary')!.textContent = parts.filter(Boolean).join(', ');
  Object.assign(box, { hidden: !all.length, open: skipped > 0 && skipped <= 5 });
  more.onclick = () => {
    for (const { line, row, field, value, reason, skipped } of problems.slice(
      list.children.length,
      list.children.length + PAGE,
    )) {
      const where = line ? `Line ${line}` : `Row ${row + 1}`;
      list.append(
        make(
          'li',
          {},
          `${where}${skipped ? ' left out' : ''}: ${reason} (${field ? `${field} is ` : ''}“${value ?? ''}”)`,
        ),
      );
    }
    more.hidden = list.children.length === problems.length;
  };
  list.replaceChildren();
  more.click();
}

export function showResult(
  name: string,
  { places, flows }: MapData,
  notes: string[] = [],
  problems: FileProblem[] = [],
): void {
  const pairs = new Set(flows.origin.map((origin, flow) => origin * places.id.length + flows.dest[flow]));
  const loops = places.id.filter((_, place) => pairs.has(place * places.id.length + place)).length;
  const within = loops ? `, and ${loops.toLocaleString()} within a place` : '';
  byId('summary').textContent =
    `${name}: ${counted(pairs.size - loops, 'flow')} between ${counted(places.id.length, 'place')}${within}.`;
  byId('notes').hidden = !notes.length;
  byId('notes')
    .querySelector('ul')!
    .replaceChildren(...notes.map((note) => make('li', {}, plain(note))));
  showProblems(problems);
}
