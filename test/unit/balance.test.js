import { expect } from 'chai';
import { parseColor } from '../../src/style/color.ts';
import { toCss } from '../../src/style/rgba.ts';
import { THEMES } from '../../src/style/themes.ts';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { row } from '../support/rows.js';

describe('locationBalance', () => {
  useDom();
  const [INCOMING, EVEN, OUTGOING] = THEMES.light.balance.map((css) => toCss(parseColor(css)));
  const layerOf = (counts) =>
    canvasFlowmapLayer(
      Object.entries(counts).map(([pair, count]) => row(pair, { count })),
      { valueField: 'count', locationBalance: true },
    );
  const fillsOf = (layer) =>
    Object.fromEntries(
      layer.getLayers().map(({ feature, options }) => [feature.location.id, options.fillColor]),
    );

  it('gives the ends of its ramp to the most one-sided places, however mildly so', () => {
    const fills = fillsOf(layerOf({ AB: 55, BA: 45, CD: 30, DC: 30 }));
    expect(fills).to.deep.equal({ A: OUTGOING, B: INCOMING, C: EVEN, D: EVEN });
  });

  it('is not bleached by a tiny place whose flows all go one way', () => {
    expect(fillsOf(layerOf({ AB: 550, BA: 450, CD: 1 }))).to.include({
      A: OUTGOING,
      B: INCOMING,
      C: OUTGOING,
    });
  });

  it('keeps its ramp under a filter', () => {
    const layer = layerOf({ AB: 80, BA: 20, CD: 55, DC: 45 });
    const { C } = fillsOf(layer);
    expect(C).not.to.be.oneOf([EVEN, OUTGOING]);
    expect(fillsOf(layer.setFilter(({ properties }) => properties.origin_id > 'B')).C).to.equal(C);
  });

  it('shows places without a value as even', () => {
    expect(fillsOf(layerOf({ AB: 0 }))).to.deep.equal({ A: EVEN, B: EVEN });
  });

  it('has its colours and their shares in the legend', () => {
    const box = addLegend(layerOf({ AB: 55, BA: 45 }), createMap()).getContainer();
    const last = (selector, read) => [...box.querySelectorAll(selector)].slice(-3).map(read);
    expect(last('bdi', (label) => label.textContent)).to.deep.equal([
      'More outgoing (≥ 55%)',
      '50%',
      'More incoming (≥ 55%)',
    ]);
    const fills = last('circle', (circle) => toCss(parseColor(circle.getAttribute('fill'))));
    expect(fills).to.deep.equal([OUTGOING, EVEN, INCOMING]);
  });
});
