import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect } from 'chai';
import fc from 'fast-check';
import { SPEC_PAGE, withSpecReference } from '../../scripts/specReference.mjs';
import { checkSpec } from '../../src/map/spec/check.ts';
import { JSON_SCHEMA, SPEC } from '../../src/map/spec/table.ts';
import { faultIn } from '../../src/map/spec/validate.ts';

function errorOf(spec) {
  try {
    checkSpec(spec);
  } catch (error) {
    return error;
  }
}

const STRAY = fc.constantFrom(null, true, 0, -1, 1.5, 91, '', 'auto', [], [1], [1, 2, 3], {}, { stray: 1 });

/** Values that mostly keep to a schema, and now and then do not. */
function arbitraryOf(schema) {
  return fc.oneof({ weight: 40, arbitrary: fittingOf(schema) }, { weight: 1, arbitrary: STRAY });
}

function fittingOf({ type, anyOf, items, properties, required = [], additionalProperties, ...rest }) {
  if (rest.enum) return fc.constantFrom(...rest.enum);
  if (anyOf) return fc.oneof(...anyOf.map(fittingOf));
  if (Array.isArray(items)) return fc.tuple(...items.map(arbitraryOf));
  if (type === 'array') return fc.array(items ? arbitraryOf(items) : STRAY, { maxLength: 2 });
  if (properties) {
    const members = Object.entries(properties).map(([name, own]) => [name, arbitraryOf(own)]);
    const whole = fc.record(Object.fromEntries(members), { noNullPrototype: true });
    const kept = fc.subarray(Object.keys(properties), { maxLength: Math.min(4, members.length) });
    const pick = ([all, names]) =>
      Object.fromEntries([...required, ...names].map((name) => [name, all[name]]));
    return fc.tuple(whole, kept).map(pick);
  }
  if (type === 'object')
    return (additionalProperties ? arbitraryOf(additionalProperties) : STRAY).map((a) => ({ a }));
  const samples = {
    string: ['a', 'b c'],
    number: [1, 2.5, 90],
    integer: [1, 7],
    boolean: [true, false],
    null: [null],
  };
  return fc.constantFrom(...samples[type]);
}

describe('the spec of a map', () => {
  it('needs only its data', () => {
    expect(checkSpec({ data: 'flows.csv' })).to.deep.equal({ data: 'flows.csv' });
    expect(errorOf({}).message).to.equal('leaflet-flowmap: data is missing.');
    expect(errorOf(null).message).to.include('the spec must be an object, not null');
  });

  for (const [members, member, complaint] of [
    [{ look: { width: '3' } }, 'look.width', 'must be a number above 0, not "3".'],
    [{ look: { widht: 3 } }, 'look.widht', 'is unknown. Did you mean "width"?'],
    [{ theme: 'dark' }, 'theme', 'is unknown. Did you mean "look.theme"?'],
    [{ look: { curve: 'bundeld' } }, 'look.curve', 'Did you mean "bundled"?'],
    [{ look: { maxFlows: 0 } }, 'look.maxFlows', 'must be a whole number of at least 1 or "all", not 0.'],
    [{ notes: [{ text: 'a', origin: 'A' }] }, 'notes[0].dest', 'is missing.'],
    [{ edits: { moves: [{ place: 'A', to: [95, 0] }] } }, 'edits.moves[0].to[0]', 'from -90 to 90, not 95.'],
    [
      { filter: { where: { 'Item code': { min: true } } } },
      'filter.where["Item code"].min',
      'must be a time',
    ],
    [{ base: { tiles: { url: 'tiles/{z}' } } }, 'base.tiles.credit', 'is missing.'],
    [{ base: { tiles: { url: 'a', credit: 'b' } }, projection: 'albersUsa' }, 'base.tiles', '"mercator"'],
    [{ base: { tiles: { url: '/{z}?{key}', credit: 'b' } } }, 'base.tiles.url', 'has {key}'],
    [{ read: { decimal: ';' } }, 'read.decimal', 'must be "." or ",", not ";".'],
    [{ data: new Blob([]) }, 'data', 'not a Blob.'],
    [{ locale: 'de_DE' }, 'locale', 'must be a language tag'],
    [{ time: { timeZone: 'Mars' } }, 'time.timeZone', 'must be a name'],
    [{ version: 2, novelty: 1 }, 'version', 'Use a newer leaflet-flowmap.'],
  ]) {
    it(`names ${member} in its error`, () => {
      const error = errorOf({ data: 'flows.csv', ...members });
      expect(error.member).to.equal(member);
      expect(error.message).to.include(`: ${member} `).and.to.include(complaint);
    });
  }

  it('has the reference that `npm run reference` writes from the table', () => {
    const page = readFileSync(SPEC_PAGE, 'utf8');
    expect(page).to.equal(withSpecReference(page)).and.to.include('| `look.width` |');
  });

  it('refuses stored sums that point nowhere', () => {
    const places = { id: ['A'], name: ['A'], lat: [0], lon: [0] };
    const sums = { places, flows: { origin: [0], dest: [1], value: [1] }, columns: [] };
    expect(errorOf({ data: { sums } }).member).to.equal('data.sums');
  });

  it('is copied, but for its sources, and undefined is absent', () => {
    const given = { data: [{ from: 'A' }], look: { colors: ['red'], width: undefined } };
    const spec = checkSpec(given);
    given.look.colors.push('blue');
    expect(spec.look).to.deep.equal({ colors: ['red'] });
    expect(spec.data).to.equal(given.data);
  });

  it('is valid just where the published schema says so', () => {
    const isValid = new Ajv({ strict: true }).compile(JSON.parse(JSON.stringify(JSON_SCHEMA)));
    const verdicts = [];
    const agrees = (spec) => {
      verdicts.push(isValid(spec));
      expect(!faultIn(SPEC, spec)).to.equal(verdicts.at(-1));
    };
    fc.assert(fc.property(arbitraryOf(SPEC), agrees), { seed: 21, numRuns: 1500 });
    expect(verdicts.filter(Boolean).length).to.be.within(300, 1350);
  });
});
