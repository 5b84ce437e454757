import { expect } from 'chai';
import { readFlows } from '../../src/csv/index.ts';
import { canvasFlowmapLayer } from './dom.js';

/** Text in which " / " is a line break. */
export const lines = (text) => (typeof text === 'string' ? text.replaceAll(' / ', '\n') : text);

export const PLACES = lines('id,name,lat,lon / 1,A,10,20 / 2,B,11,21 / 3,C,12,22');
export const WITH_PLACES = { locations: PLACES };

/** Reads a file into a layer. `flows` are as "A>B 5", by the places' names. */
export async function read(source, options = {}) {
  const result = await readFlows(lines(source), { ...options, locations: lines(options.locations) });
  const layer = canvasFlowmapLayer(result.data, result.layerOptions);
  const { table } = layer._flowmap().snapshot.state;
  const nameAt = (flow, end) => table.placeName(table.placeAt(flow, end));
  const { valueField, timeField } = result.layerOptions;
  const flows = Array.from({ length: table.count }, (_, flow) =>
    [
      `${nameAt(flow, 0)}>${nameAt(flow, 1)}`,
      valueField && table.values[flow],
      timeField && `@${table.get(flow, timeField)}`,
    ]
      .filter((part) => part !== undefined)
      .join(' '),
  );
  const places = layer.getLocations();
  const at = (name) => Object.values(places.find((place) => place.name === name).latlng).slice(0, 2);
  return { ...result, layer, flows: flows.join(', '), places, at, said: result.notes.join(' ') };
}

export const refusal = (source, options) =>
  read(source, options).then(
    ({ flows }) => expect.fail(`it was read as ${flows}`),
    (error) => error,
  );

/** The flows that each choice of a file's only question gives, by its label. None may leave a question open. */
export async function answers(source, options) {
  const { questions } = await read(source, options).catch((error) => error);
  expect(questions.map(({ text }) => text)).to.have.length(1);
  const outcomes = {};
  for (const choice of questions[0].choices) {
    const again = await read(source, { ...options, ...choice.options }).catch((error) => error);
    expect(again.questions, choice.label).to.deep.equal([]);
    outcomes[choice.label] = again.flows ?? `needs ${again.missing}`;
  }
  return outcomes;
}

/** Makes a test of each `[title, file, flows, options, note]`. Reading again with `readOptions` must agree. */
export function itReads(cases, isSure = false) {
  for (const [title, source, flows, options, note] of cases) {
    it(`reads ${title}`, async () => {
      const result = await read(source, options);
      expect(result.flows).to.equal(flows);
      if (isSure) expect(result.questions.map(({ text }) => text)).to.deep.equal([]);
      if (note === '') expect(result.said).to.equal('');
      else if (note) expect(result.said).to.match(note);
      expect((await read(source, { ...options, ...result.readOptions })).flows).to.equal(flows);
    });
  }
}

/** Likewise, for files that leave nothing to ask. */
export const itReadsSurely = (cases) => itReads(cases, true);

/**
 * What becomes of a file, in one line: its flows and their kind of place, or its refusal, and " ?" if it asks.
 * A refusal has no best guess, so its first choice is shown.
 */
export function outcomeOf(source, options) {
  return read(source, options).then(
    ({ flows, readOptions: { places }, questions }) =>
      `${flows}${places ? ` as ${places}` : ''}${questions.length ? ' ?' : ''}`,
    (error) => {
      if (error.name !== 'Error') throw error;
      const choice = error.questions[0]?.choices[0].label;
      return `${error.missing ? `needs ${error.missing}` : 'refused'}${choice ? ` ? ${choice}` : ''}`;
    },
  );
}

const LETTERS = [...'ABCDEFGHJKLM'];
/** Twelve places, from A to M. */
export const WITH_MANY_PLACES = {
  locations: ['id,lat,lon', ...LETTERS.map((id, i) => `${id},${10 + i},${20 + i}`)].join('\n'),
};

/** A file with a row for each of so many different pairs of those places, and its flows by the last column. */
export function longFile(headers, count, cellsAt) {
  const pairs = LETTERS.flatMap((from, i) => LETTERS.slice(i + 1).map((to) => [from, to])).slice(0, count);
  const rows = pairs.map((pair, row) => [...pair, ...cellsAt(row, ...pair)]);
  return {
    source: [`from,to,${headers}`, ...rows].join('\n'),
    flows: rows.map((cells) => `${cells[0]}>${cells[1]} ${cells.at(-1)}`).join(', '),
  };
}
