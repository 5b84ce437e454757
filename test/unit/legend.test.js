import { expect } from 'chai';
import fc from 'fast-check';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { row, SEEDED } from '../support/rows.js';

describe('a legend that is showing', () => {
  useDom();

  const textsOf = (legend) =>
    [...legend.getContainer().querySelectorAll('span')].map((span) => span.textContent);

  it('follows the scale when an edit gives a self-loop a way', () => {
    const rows = [row('AA', { count: 500 }), row('AB', { count: 50 })];
    const layer = canvasFlowmapLayer(rows, { valueField: 'count' });
    const legend = addLegend(layer, createMap());
    expect(textsOf(legend)[0]).to.equal('50');
    layer._flowmap().setEdits({ moved: new Map(), bent: new Map([[0, [{ lat: 5, lng: 5 }]]]) });
    expect(textsOf(legend)[0]).to.equal('500');
  });

  it('shows only whole samples of whole values', () => {
    const samplesOf = (...counts) => {
      const layer = canvasFlowmapLayer(
        counts.map((count) => row('AB', { count })),
        { valueField: 'count' },
      );
      return textsOf(addLegend(layer, createMap())).slice(0, 3).map(Number);
    };
    expect(samplesOf(1, 2, 3)).to.deep.equal([3, 2, 1]);
    expect(samplesOf(0.5, 1).every(Number.isInteger)).to.equal(false);
  });

  it('follows a marker function whose symbols depend on what the filter leaves', () => {
    const originCircleProperties = ({ location }) => ({ label: location.outgoing ? 'busy' : 'idle' });
    const layer = canvasFlowmapLayer([row('AB')], { originCircleProperties });
    const legend = addLegend(layer, createMap());
    expect(textsOf(legend).at(-1)).to.equal('busy');
    layer.setFilter(() => false);
    expect(textsOf(legend).at(-1)).to.equal('idle');
  });
});

describe('the labels of computed classes', () => {
  useDom();

  function classesOf(values, renderer) {
    const rows = values.map((n) => row('AB', { n }));
    const layer = canvasFlowmapLayer(rows, {
      canvasBezierStyle: { type: 'classBreaks', field: 'n', ...renderer },
    });
    const labels = addLegend(layer, createMap()).getContainer().querySelectorAll('bdi');
    const { flows } = layer._flowmap().snapshot.fit.styling;
    return {
      labels: [...labels].map((label) => label.textContent),
      classes: values.map((value) => flows.classify({ get: () => value }, 0)),
    };
  }

  function holds(label, value) {
    const [low, high = low] = label.replace(/[>,]/g, '').split('–').map(Number);
    return (label.startsWith('>') ? value > low : value >= low) && value <= high;
  }

  it('do not share a bound', () => {
    expect(classesOf([1, 2, 3, 5], { classes: 2 }).labels).to.deep.equal(['1 – 2', '3 – 5']);
    expect(classesOf([1, 1, 1, 9], { classes: 2 }).labels).to.deep.equal(['1', '2 – 9']);
    expect(classesOf([0.5, 2, 3, 5], { classes: 2 }).labels).to.deep.equal(['0.5 – 2', '> 2 – 5']);
  });

  it('are rounded as far as the data allows', () => {
    const labelsWith = (third) => classesOf([1 / 3, 2.34111, third, 9.87611], { classes: 2 }).labels;
    expect(labelsWith(5)).to.deep.equal(['0.333 – 2.35', '> 2.35 – 9.88']);
    expect(labelsWith(2.345)).to.deep.equal(['0.333 – 2.342', '> 2.342 – 9.88']);
  });

  it('give each value the one class that it is drawn in', () => {
    const numbers = fc.array(fc.integer({ min: -30, max: 3000 }), { minLength: 1, maxLength: 20 });
    const method = fc.constantFrom('quantile', 'equal', 'ckmeans');
    const property = fc.property(
      numbers,
      fc.constantFrom(1, 7, 3e4, 1e-6),
      method,
      (wholes, unit, method) => {
        const values = wholes.map((whole) => whole / unit);
        const { labels, classes } = classesOf(values, { method });
        const byLabel = values.map((value) => labels.flatMap((label, i) => (holds(label, value) ? i : [])));
        expect(byLabel).to.deep.equal(classes.map((own) => [own]));
      },
    );
    fc.assert(property, SEEDED);
  });
});

describe('the legend of the look', () => {
  useDom();

  function legendOf(counts, options) {
    const rows = counts.map((count) => row('AB', { count }));
    const layer = canvasFlowmapLayer(rows, { valueField: 'count', ...options });
    const legend = addLegend(layer, createMap());
    const flows = legend.getContainer().firstChild.firstChild;
    const numbers = [...flows.querySelectorAll('span')].map((span) =>
      Number(span.textContent.replaceAll(',', '')),
    );
    const lines = [...flows.querySelectorAll('svg')].map((svg) => [
      ...svg.querySelectorAll('[stroke-width]'),
    ]);
    const widths = lines.map((paths) =>
      Math.min(...paths.map((path) => +path.getAttribute('stroke-width')).filter((width) => width > 2)),
    );
    return { numbers, widths };
  }

  it('goes no further below zero than the data', () => {
    const { numbers } = legendOf([8000, 3000, -2]);
    expect([numbers[0], ...numbers.slice(-3)]).to.deep.equal([8000, -2, -2, 8000]);
  });

  it('shows only values within the range of the data, on any scale', () => {
    const counts = fc.array(
      fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer({ min: -1e6, max: 1e6 })),
      { minLength: 1, maxLength: 4 },
    );
    const options = fc.record({
      flowScale: fc.constantFrom('linear', 'sqrt', 'log'),
      scaleTo: fc.constantFrom('data', 10, 1e8),
    });
    const property = fc.property(counts, options, (own, given) => {
      const { numbers } = legendOf(own, given);
      expect(numbers.length).to.be.above(0);
      for (const number of numbers) expect(number).to.be.within(Math.min(...own), Math.max(...own));
    });
    fc.assert(property, SEEDED);
  });

  it('draws each sample as wide as a flow of its value', () => {
    const shares = { linear: (share) => share, sqrt: Math.sqrt };
    for (const [flowScale, shareOf] of Object.entries(shares)) {
      const { numbers, widths } = legendOf([2000, 500], { flowScale, flowWidth: 12, scaleTo: 1000 });
      expect(numbers[0]).to.equal(2000);
      widths.forEach((width, i) => expect(width).to.be.closeTo(12 * shareOf(numbers[i] / 1000), 0.1));
    }
  });
});
