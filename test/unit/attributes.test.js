import { expect } from 'chai';
import fc from 'fast-check';
import { Window } from 'happy-dom';
import { markupFor, specOfAttributes } from '../../src/element/attributes.ts';

const { document } = new Window();

function specOf(attributes) {
  document.body.innerHTML = `<flow-map ${attributes}></flow-map>`;
  return specOfAttributes(document.body.firstChild);
}

describe('the tag’s attributes', () => {
  it('mean what the command’s flags mean, with a bar between repeats', () => {
    expect(specOf('src="a.csv" title="A|B" top="5" net only="Peru | Chile" at="2001..2003"')).to.deep.equal({
      data: 'a.csv',
      title: 'A|B',
      look: { maxFlows: 5, twoWayFlows: 'net' },
      filter: { places: ['Peru', 'Chile'] },
      time: { at: [2001, 2003] },
    });
  });

  it('take an empty value as none, and "false" as off', () => {
    expect(specOf('src="" theme="" cluster="false" density="false" no-legend="false"')).to.deep.equal({
      look: { density: false },
    });
  });

  it('can say any answer to a question', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab1,=| \'"&;<é\n\t'), maxLength: 6 });
    const options = fc.record(
      {
        sheet: text,
        valueField: fc.option(text),
        places: fc.constantFrom(false, 'cities', ['countries', 'usStates']),
        missingValues: fc.array(fc.integer(), { maxLength: 2 }),
        where: fc.dictionary(text, fc.oneof(text, fc.constant(null), fc.tuple(text, text)), { maxKeys: 2 }),
        aliases: fc.dictionary(text, fc.oneof(text, fc.constant(null), fc.constant([-1.5, 2])), {
          maxKeys: 2,
        }),
      },
      { requiredKeys: ['sheet'] },
    );
    const property = fc.property(options, (given) => {
      expect(specOf(markupFor(given)).read).to.deep.equal(JSON.parse(JSON.stringify(given)));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
