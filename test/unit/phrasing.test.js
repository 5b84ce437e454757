// Bad input, as the command and the tag each speak of it.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { Window } from 'happy-dom';
import { run } from '../../src/cli/run.ts';
import { Terminal } from '../../src/cli/Terminal.ts';
import { phrasingFor, specOfAttributes } from '../../src/element/attributes.ts';
import { Loader } from '../../src/map/data/Loader.ts';
import { readSource } from '../../src/map/data/readSource.ts';
import { planMap } from '../../src/map/look/plan.ts';
import { checkSpec } from '../../src/map/spec/check.ts';

const MOVES = 'from,to,mode,people\nFrance,Spain,air,5\nSpain,Italy,rail,4\nItaly,Poland,air,2';
const YEARS = 'from,to,year,people\nFrance,Spain,2020,5\nSpain,Italy,2021,4';
const METRES = 'from_x,from_y,to_x,to_y,n\n9512345,91234567,9612345,91334567,4';
/** Names of the reader's options and of the spec's members. */
const OF_A_PROGRAM = /\b[a-z]+[A-Z]\w+|\boption\b|\b(read|look|filter|time)\.\w|\w\[\d/;

/** The file, the user's choices, and what both say. Braces hold the name of a flag. */
const CASES = [
  [MOVES, { value: 'peple' }, 'Check {value}.'],
  [MOVES, { origin: 'from', dest: 'too' }, 'Check {dest}.'],
  [MOVES, { time: 'mode' }, 'Check {time}.'],
  [MOVES, { where: 'mode=sea' }, 'Check {where}.'],
  [MOVES, { all: 'mod' }, 'Check {all}.'],
  [MOVES, { sheet: 'Data' }, 'Check {sheet}.'],
  [MOVES, { 'header-row': '40' }, 'Check {header-row}.'],
  [MOVES, { 'header-row': '3,1' }, '{header-row} ends before it starts.'],
  [MOVES, { delimiter: ';' }, 'Check {delimiter}.'],
  [MOVES, { encoding: 'klingon' }, 'Check {encoding}.'],
  [MOVES, { publisher: 'Me' }, 'Check {publisher}.'],
  [MOVES, { alias: 'France=300,1' }, 'Check {alias}.'],
  [MOVES, { places: 'airports' }, 'Name them with {origin} and {dest}'],
  [MOVES, { reshape: 'fold=yes' }, '"fold" in {reshape} is unknown.'],
  [MOVES, { read: '{"sheet":1}' }, '"sheet" in {read} must be text'],
  [MOVES, { read: '{"sheet":"Data"}' }, 'Check {read}.'],
  [MOVES, { missing: 'x' }, '{missing} must be a number, not "x".'],
  [MOVES, { colors: 'red,blu' }, '{colors} must be a CSS colour, not "blu".'],
  [MOVES, { 'color-by': 'mod' }, '{color-by} names the column "mod"'],
  [MOVES, { at: '2020' }, '{at} needs a column of times, and none was found. Name it with {time}.'],
  [MOVES, { only: 'Frnce' }, '{only}: no flow of this map has the place "Frnce".'],
  [MOVES, { note: 'Italy>France=Few' }, '{note}: no flow runs from "Italy" to "France"'],
  [YEARS, { at: '1999' }, '{at}: no row is of 1999.'],
  [YEARS, { compare: '2020' }, '{compare} needs two times'],
  [YEARS, { compare: '2020,2030' }, '{compare} is 2030'],
  [METRES, {}, 'Give the EPSG code of their system with {crs}'],
  [METRES, { crs: '99999' }, 'Give another EPSG code with {crs}'],
  ['colour,size\nred,2\nblue,4', {}, 'Name them with {origin} and {dest}'],
  ['origin,dest,n\n9101,9102,4\n9102,9103,5', {}, 'say which with {places}.'],
  ['from,to,n\nFrance,Xqzzy,4\nSpain,Xqzzy,2\nItaly,Xqzzy,1', {}, 'Give its position with {alias}'],
  ['from,to,date\nFrance,Spain,01/02/2020\nSpain,Italy,03/04/2020', {}, 'another order with {date-order}.'],
  [Buffer.from(`${MOVES}\nCôte d'Ivoire,Spain,air,1`, 'latin1'), {}, 'its encoding with {encoding}.'],
];

describe('a message on bad input', () => {
  const { document } = new Window();
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'flowmap-phrasing-'))));
  after(() => rmSync(folder, { recursive: true }));

  async function ofCommand(file, choices) {
    let text = '';
    const stream = { write: (own) => (text += own) };
    writeFileSync(join(folder, 'flows.csv'), file);
    const flags = Object.entries(choices).flatMap(([name, value]) => [`--${name}`, value]);
    const args = [join(folder, 'flows.csv'), '-o', join(folder, 'map.svg'), ...flags];
    await run(args, new Terminal(stream, stream, () => 0), '1');
    return text.replaceAll(folder, '');
  }

  async function ofTag(file, choices, spec = {}) {
    const tag = document.createElement('flow-map');
    for (const [name, value] of Object.entries(choices)) tag.setAttribute(name, value);
    const phrasing = phrasingFor(tag);
    try {
      const whole = checkSpec({ data: 'flows.csv', ...spec, ...specOfAttributes(tag) });
      const input = await new Loader(readSource).load(whole, { open: () => new Blob([file]) });
      const warnings = planMap(whole, input).warnings.map((warning) => phrasing.ofWarning(warning));
      return [...input.report.notes.map((note) => phrasing.ofNote(note)), ...warnings].join('\n');
    } catch (error) {
      return phrasing.ofError(error);
    }
  }

  for (const [file, choices, words] of CASES) {
    it(`says ${words} for ${JSON.stringify(choices)}`, async () => {
      const [command, tag] = [await ofCommand(file, choices), await ofTag(file, choices)];
      expect(command).to.include(words.replace(/\{(.*?)\}/g, '--$1'));
      expect(tag).to.include(words.replace(/\{(.*?)\}/g, 'the attribute "$1"'));
      expect(command + tag).not.to.match(OF_A_PROGRAM);
    });
  }

  it('says where a file of places goes', async () => {
    const file = 'origin,dest,n\n9101,9102,4\n9102,9103,5';
    expect(await ofCommand(file, {})).to.include('as the second file.');
    expect(await ofTag(file, {})).to.include('in the attribute "locations".');
  });

  it('keeps the name of a member that the spec has set', async () => {
    expect(await ofTag(MOVES, { title: 'A' }, { look: { theme: 'drak' } })).to.match(/^look\.theme must be/);
    expect(await ofTag(MOVES, {}, { notes: [{ place: 'Peru', text: 'A' }] })).to.include('notes[0]: no flow');
  });

  it('is not given for a true or a false that another has offered', async () => {
    const choices = { labels: 'false', 'flow-labels': 'true', reshape: 'matrix=false' };
    expect(await ofCommand(MOVES, choices)).to.include('Wrote');
  });
});
