import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, drawn, useDom, warnings } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { deepFreeze, row } from '../support/rows.js';

describe("renderers in the JSON of ArcGIS's REST API", () => {
  useDom();
  const line = (width, more) => ({
    type: 'esriSLS',
    style: 'esriSLSSolid',
    color: [10, 20, 30, 255],
    width,
    ...more,
  });
  const layerOf = (renderer, rows = [{}], option = 'canvasBezierStyle') =>
    canvasFlowmapLayer(
      rows.map((own) => row('AB', own)),
      { [option]: deepFreeze(renderer) },
    );
  const widthsOf = (...inputs) => drawn(layerOf(...inputs)).map(({ width }) => +width.toFixed(1));
  const labelsOf = (layer) =>
    [...addLegend(layer, createMap()).getContainer().querySelectorAll('bdi')].map(
      (label) => label.textContent,
    );
  const ns = (...values) => values.map((n) => ({ n }));
  const breaks = (minValue, ...tops) => ({
    type: 'classBreaks',
    field: 'n',
    minValue,
    defaultSymbol: null,
    classBreakInfos: tops.map((classMaxValue, i) => ({
      classMaxValue,
      label: '',
      symbol: line(3 * (i + 1)),
    })),
  });

  it('draws lines in pixels, with their alpha and dashes, under every name of the option', () => {
    const symbol = line(1.5, { style: 'esriSLSDashDot', color: [255, 0, 0, 51] });
    const simple = { type: 'simple', symbol, label: 'Routes', description: '' };
    for (const option of ['canvasBezierStyle', 'pathProperties'])
      expect(drawn(layerOf(simple, [{}], option))[0]).to.deep.include({
        width: 2,
        color: [255, 0, 0, 0.2],
        dash: [8, 6, 2, 6],
      });
    for (const option of ['animatedCanvasBezierStyle', 'animatePathProperties'])
      expect(drawn(layerOf(simple, [{}], option))[0].animated[0].width).to.equal(2);
    expect(labelsOf(layerOf(simple))).to.deep.equal(['Routes']);
    expect(widthsOf({ type: 'simple', symbol: line(3, { style: 'esriSLSNull' }) })).to.deep.equal([0]);
    expect(warnings).to.deep.equal([]);
  });

  it('draws markers by their diameter, with or without an outline', () => {
    const optionsOf = (more) => {
      const symbol = {
        type: 'esriSMS',
        style: 'esriSMSCircle',
        color: [0, 0, 255, 102],
        size: 12,
        angle: 0,
        ...more,
      };
      const markers = layerOf({ type: 'simple', symbol }, [{}], 'originCircleProperties').getLayers();
      return markers.find(({ feature }) => feature.properties.isOrigin).options;
    };
    expect(optionsOf({ outline: { color: [1, 2, 3, 255], width: 1.5 } })).to.include({
      radius: 8,
      fillColor: 'rgba(0,0,255,0.4)',
      fillOpacity: 1,
      color: 'rgba(1,2,3,1)',
      weight: 2,
    });
    expect(optionsOf({ color: null })).to.include({ fillColor: 'rgba(0,0,0,0)', weight: 0 });
    expect(warnings).to.deep.equal([]);
  });

  it('finds categories by one field or several', () => {
    const rows = [
      { a: 1, b: 'x' },
      { a: 1, b: 'y' },
      { a: null, b: 'x' },
    ];
    const by = (fields, ...values) => ({
      type: 'uniqueValue',
      field1: 'a',
      field2: null,
      fieldDelimiter: ', ',
      ...fields,
      defaultSymbol: line(0.75),
      uniqueValueInfos: values.map((value, i) => ({ value, symbol: line(3 * (i + 1)) })),
    });
    expect(widthsOf(by({}, '1', '<Null>'), rows)).to.deep.equal([4, 4, 8]);
    expect(widthsOf(by({ field2: 'b' }, '1, y', '<Null>, x'), rows)).to.deep.equal([1, 4, 8]);
    expect(() => layerOf(by({ field2: 'c' }, '1, y'), rows)).to.throw(/no row has the field "c"/);
  });

  it('begins each class above the one before, and the first at minValue', () => {
    const layer = layerOf(breaks(5, 10, 20), ns(4, 5, 10, 10.5, 20, 21));
    expect(drawn(layer).map(({ width }) => width)).to.deep.equal([4, 4, 8, 8]);
    expect(labelsOf(layer)).to.deep.equal(['5 – 10', '> 10 – 20']);
    expect(labelsOf(layerOf(breaks(-Number.MAX_VALUE, 10, Number.MAX_VALUE), ns(1)))).to.deep.equal([
      '≤ 10',
      '> 10',
    ]);
  });

  it('normalises values first', () => {
    const widthsWith = (kind, more) =>
      widthsOf({ ...breaks(0, 2, 50), normalizationType: `esriNormalizeBy${kind}`, ...more }, [
        { n: 100, m: 10 },
        { n: 1000, m: 500 },
      ]);
    expect(widthsWith('Field', { normalizationField: 'm' })).to.deep.equal([8, 4]);
    expect(widthsWith('Log')).to.deep.equal([4, 8]);
    expect(widthsWith('PercentOfTotal', { normalizationTotal: 5000 })).to.deep.equal([4, 8]);
  });

  it('varies size and colour with a field', () => {
    const stops = [
      { value: 0, color: [0, 0, 0, 255] },
      { value: 50, color: [200, 0, 0, 255] },
    ];
    const visualVariables = [
      { type: 'sizeInfo', field: 'n', minDataValue: 0, maxDataValue: 100, minSize: 0.75, maxSize: 6.75 },
      { type: 'colorInfo', field: 'n', stops },
    ];
    const renderer = { ...breaks(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER), visualVariables };
    const flows = drawn(layerOf(renderer, ns(0, 25, 100, 500)));
    expect(flows.map(({ width, color }) => `${width} ${color[0]}`)).to.deep.equal([
      '1 0',
      '3 100',
      '9 200',
      '9 200',
    ]);
    expect(warnings).to.deep.equal([]);
  });

  it('says what it cannot draw', () => {
    layerOf({ type: 'simple', symbol: { type: 'esriPMS' }, visualVariables: [{ type: 'rotationInfo' }] });
    expect(warnings.join()).to.include('"esriPMS"').and.include('"rotationInfo"');
    expect(() => layerOf({ type: 'simple', symbol: line(1, { color: [300] }) })).to.throw(/\[300\]/);
    expect(() => layerOf({ ...breaks(0, 1), field: null, valueExpression: '1' })).to.throw(/Arcade/);
    expect(() => layerOf({ renderer: breaks(0, 1) })).to.throw(/drawingInfo.renderer/);
  });

  it('changes nothing when the same JSON is given again', () => {
    const layer = layerOf(breaks(0, 10), ns(1));
    const { fit } = layer._flowmap().snapshot;
    expect(layer.setOptions({ canvasBezierStyle: breaks(0, 10) })._flowmap().snapshot.fit).to.equal(fit);
  });
});
