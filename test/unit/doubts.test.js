import { expect } from 'chai';
import fc from 'fast-check';
import { OPTIONS } from '../../src/options/table.ts';
import { canvasFlowmapLayer, createMap, drawn, L, useDom, warnings } from '../support/dom.js';
import { row, sample, SEEDED } from '../support/rows.js';

const simple = (symbol) => ({ type: 'simple', symbol });

describe('a likely mistake in the options', () => {
  useDom();

  const MISTAKES = [
    [{ maxflows: 3 }, /"maxflows" is not an option.*Write "maxFlows"/],
    [{ value_field: 'count' }, /Write "valueField"/],
    [{ cruve: 'arc' }, /Write "curve"/],
    [{ selfLoops: 'false' }, /selfLoops is "false", which counts as true. Use true or false/],
    [{ interactive: 'no' }, /interactive is "no"/],
    [{ cluster: 60 }, /cluster is 60.*radius, maxZoom/],
    [{ cluster: { maxzoom: 3 } }, /"maxzoom" is not a member of cluster.*Write "maxZoom"/],
    [{ originAndDestinationFieldIds: { originUniqueIDField: 'a' } }, /Write "originUniqueIdField"/],
    [{ locationLabels: { max: 'all' } }, /locationLabels.max cannot be "all"/],
    [{ highlightStyle: { dimOpacity: 7 } }, /dimOpacity is 7, which counts as 1. Use a number from 0 to 1/],
    [{ dimOpacity: 7 }, /"dimOpacity" has no effect.*Put it in highlightStyle/],
    [{ lineWidth: 'abc' }, /"lineWidth" has no effect.*canvasBezierStyle/],
    [
      { canvasBezierStyle: simple({ lineWidth: 'abc' }) },
      /lineWidth cannot be "abc". Use a number of pixels/,
    ],
    [
      { canvasBezierStyle: ({ properties }) => ({ lineWidth: -properties.count }) },
      /lineWidth cannot be -10/,
    ],
    [{ canvasBezierStyle: simple({ extraStyles: [{ opacity: 80 }] }) }, /opacity cannot be 80.*from 0 to 1/],
    [{ animatedCanvasBezierStyle: simple({ linewidth: 2 }) }, /Write "lineWidth"/],
    [{ originCircleProperties: simple({ radius: '4px' }) }, /radius cannot be "4px"/],
    [{ style: 'red' }, /style is "red", which sets nothing. Use path options/],
    [{ animationDuration: '2s' }, /animationDuration is "2s".*milliseconds/],
    [{ animationEasingFamily: 'cubic' }, /no easing "cubic", "In"/],
    [{ animationStagger: 50 }, /animationStagger is 50, which counts as 1/],
  ];
  for (const [options, remedy] of MISTAKES) {
    it(`gets one warning: ${remedy.source}`, () => {
      canvasFlowmapLayer(sample(), options)
        .setOptions(options)
        .setData(sample())
        .setOptions({ theme: 'dark' });
      expect(warnings).to.have.lengthOf(1);
      expect(warnings[0]).to.match(remedy);
      canvasFlowmapLayer(sample()).setOptions(options);
      expect(warnings[1]).to.equal(warnings[0]);
    });
  }

  for (const name of ['filter', 'onEachFeature', 'pointToLayer', 'coordsToLatLng']) {
    it(`names ${name} if that is no function, and takes false for none`, () => {
      const message = `${name} must be a function, not "x".`;
      expect(canvasFlowmapLayer(sample(), { [name]: false }).getLayers()).to.have.lengthOf(
        canvasFlowmapLayer(sample()).getLayers().length,
      );
      expect(warnings).to.deep.equal([]);
      const empty = canvasFlowmapLayer(undefined, { [name]: 'x' });
      expect(warnings).to.have.lengthOf(1);
      expect(warnings[0]).to.include(message);
      if (name === 'coordsToLatLng')
        return void expect(empty.setData(sample()).getLayers()).to.deep.equal([]);
      expect(() => empty.setData(sample())).to.throw(message);
      expect(() => canvasFlowmapLayer(sample(), { [name]: 'x' })).to.throw(message);
      expect(() => canvasFlowmapLayer(sample()).setOptions({ [name]: 'x' })).to.throw(message);
    });
  }

  it('keeps the effect that it had', () => {
    const options = { selfLoops: 'false', maxflows: 0, canvasBezierStyle: simple({ lineWidth: 'abc' }) };
    const layer = canvasFlowmapLayer([row('AA')], options);
    expect(drawn(layer).map(({ pair, width }) => [pair, width])).to.deep.equal([['AA', 0.75]]);
    expect(layer.options.maxflows).to.equal(0);
  });

  it('gets none in a change that is refused', () => {
    expect(() => canvasFlowmapLayer(sample()).setOptions({ maxflows: 3, valueField: 'nope' })).to.throw();
    expect(warnings).to.deep.equal([]);
  });

  it('is not seen in options of Leaflet, of the page, or in numbers as text', () => {
    const ofLeaflet = { ...L.Path.prototype.options, ...L.Marker.prototype.options, keyboard: false };
    const own = {
      id: 1,
      name: 'a',
      page: 2,
      nameField: 'n',
      titleField: 't',
      marker: 1,
      minFlows: 2,
      data: [],
    };
    const canvasBezierStyle = simple({ lineWidth: '2', note: 'mine' });
    canvasFlowmapLayer(sample(), { ...ofLeaflet, ...own, selfLoops: 1, canvasBezierStyle }).addTo(
      createMap(),
    );
    expect(warnings).to.deep.equal([]);
  });

  it('names the option that lacks any one letter', () => {
    const names = Object.keys(OPTIONS).filter((name) => name.length > 4);
    const property = fc.property(fc.constantFrom(...names), fc.nat(), (name, at) => {
      warnings.length = 0;
      canvasFlowmapLayer(null, { [[...name].filter((_, i) => i !== at % name.length).join('')]: true });
      expect(warnings.join()).to.include(`Write "${name}"`);
    });
    fc.assert(property, SEEDED);
  });
});
