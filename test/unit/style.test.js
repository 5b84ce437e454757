import { expect } from 'chai';
import { classEdges } from '../../src/style/breaks.ts';
import { makeRamp, parseColor } from '../../src/style/color.ts';
import { outlined, widened } from '../../src/style/highlight.ts';
import { CIRCLES, compileRenderer, LINES } from '../../src/style/renderers.ts';
import { colorAt, mixColors, toCss } from '../../src/style/rgba.ts';
import { halfWidthOf, widthAt } from '../../src/style/Stroke.ts';
import { toStrokes } from '../../src/style/strokes.ts';
import { canvasFlowmapLayer, drawn, useDom, warnings } from '../support/dom.js';
import { row } from '../support/rows.js';

const [RED, BLUE, WHITE, BLACK] = [
  [255, 0, 0, 1],
  [0, 0, 255, 1],
  [255, 255, 255, 1],
  [0, 0, 0, 1],
];
const main = (symbol, beneath) => toStrokes(symbol, beneath).main;

describe('strokes', () => {
  useDom();

  it('take every member of a symbol, with its opacity in the colours', () => {
    const symbol = {
      strokeStyle: 'red',
      lineWidth: '4',
      lineCap: 'square',
      opacity: 0.5,
      shadowColor: 'blue',
      shadowBlur: 3,
      globalCompositeOperation: 'lighter',
      outlineColor: 'black',
      outlineWeight: 7,
      arrow: 2,
      taper: [0.5, 2],
      lineDash: [3, 1],
      lineDashOffsetSize: 9,
    };
    expect(main(symbol)).to.deep.equal({
      color: [255, 0, 0, 0.5],
      ramp: undefined,
      isHalfHead: false,
      native: undefined,
      width: 4,
      cap: 'square',
      glow: BLUE,
      blur: 3,
      composite: 'lighter',
      outline: [0, 0, 0, 0.5],
      ring: 1.5,
      arrow: 2,
      taper: [0.5, 2],
      dash: [3, 1],
      offset: 0,
      dashLength: 9,
    });
    expect(warnings).to.deep.equal([]);
  });

  it('read the short forms of arrow, taper, outline and dashes', () => {
    expect(main({ arrow: true, taper: true, lineDash: [2], lineCap: 'butt' })).to.deep.include({
      arrow: 1,
      taper: [1, 0.15],
      dash: [2, 2],
      cap: 'butt',
      composite: 'source-over',
      outline: undefined,
    });
    expect(main({ taper: 0.4, lineDash: [0.5, 0.5] })).to.deep.include({ taper: [1, 0.4], dash: [0.5, 0.5] });
    expect(main({ lineWidth: 4, outlineColor: 'blue' })).to.deep.include({ ring: 2, outline: BLUE });
    const outlineOf = (strokeStyle) => main({ strokeStyle, outlineWeight: 3 }).outline;
    expect(['navy', 'yellow'].map(outlineOf)).to.deep.equal([WHITE, BLACK]);
  });

  it('limit what is too large, and ignore what makes no sense', () => {
    expect(main({ lineWidth: 1e6, shadowBlur: 99, arrow: 99, offset: -1e6 })).to.include({
      width: 400,
      blur: 30,
      arrow: 10,
      offset: -400,
    });
    const odd = {
      lineWidth: -1,
      lineCap: 'odd',
      lineDash: [0.2, 0.2],
      outlineWeight: 0.1,
      shadowColor: 'red',
    };
    expect(main(odd)).to.include({ width: 0.75, cap: 'round', dash: undefined, ring: 0, glow: undefined });
  });

  it('keep a gradient or a canvas pattern, which a dash may inherit', () => {
    const graded = main({ gradient: ['red', 'red', 'blue'], opacity: 0.5 });
    expect([graded.color, graded.ramp.colors[2]].map(toCss)).to.deep.equal([
      'rgba(255,0,0,0.5)',
      'rgba(0,0,255,0.5)',
    ]);
    expect(main({ strokeStyle: 'inherit' }, graded).ramp).to.deep.equal(graded.ramp);
    expect(main({ strokeStyle: 'blue' }, graded)).to.deep.include({
      color: BLUE,
      ramp: undefined,
      width: 1.25,
    });
    const pattern = {};
    expect(main({ strokeStyle: 'inherit' }, main({ strokeStyle: pattern })).native).to.equal(pattern);
    expect(warnings).to.deep.equal([]);
  });

  it('put wider extra styles beneath the line and the others above, and drop those of no width', () => {
    const extraStyles = [
      { lineWidth: 1 },
      { offset: -5 },
      { lineWidth: 6, strokeStyle: 'blue' },
      { lineWidth: 0 },
    ];
    const { strokes } = toStrokes({ strokeStyle: 'red', lineWidth: 3, extraStyles });
    expect(strokes.map(({ width, offset, color }) => [width, offset, color])).to.deep.equal([
      [6, 0, BLUE],
      [3, 0, RED],
      [1, 0, RED],
      [3, -5, RED],
    ]);
    expect(halfWidthOf(strokes)).to.equal(6.5);
  });

  it('reach as far as their wider end and their outline', () => {
    const stroke = main({ lineWidth: 4, taper: [0.5, 2], outlineWeight: 6 });
    expect([widthAt(stroke, 0), widthAt(stroke, 0.5), halfWidthOf([stroke])]).to.deep.equal([2, 5, 5]);
  });
});

describe('a highlight', () => {
  const highlight = (symbol, style = {}) => outlined(toStrokes(symbol), style).flat();

  it('outlines a line to twice its width, in a contrasting colour and with no glow', () => {
    const [ring, stroke] = highlight({
      strokeStyle: 'blue',
      lineWidth: 6,
      shadowBlur: 2,
      shadowColor: 'red',
    });
    expect(ring).to.deep.include({ color: WHITE, width: 6, ring: 3, outline: WHITE, glow: undefined });
    expect(stroke).to.deep.include({ color: BLUE, width: 6, ring: 0, outline: undefined, glow: undefined });
  });

  it('takes the colour, weight and least opacity of its style', () => {
    const style = { outlineColor: 'red', outlineWeight: 10, minAlpha: 0.9 };
    const [ring, stroke] = highlight({ strokeStyle: 'blue', lineWidth: 6, opacity: 0.1 }, style);
    expect(ring).to.deep.include({ color: [0, 0, 0, 0], ring: 2, outline: RED });
    expect(stroke.color).to.deep.equal([0, 0, 255, 0.9]);
  });

  it('widens a hairline and its dashes, as far as the outline has room', () => {
    const hairline = { lineWidth: 0.5 };
    expect(highlight(hairline)[0]).to.include({ width: 2, ring: 1 });
    expect(highlight(hairline, { outlineWeight: 2.5 })[0]).to.include({ width: 1.5, ring: 0.5 });
    const dashOn = (lineWidth) => widened([main({ lineWidth: 1 })], main({ lineWidth }))[0].width;
    expect([0.5, 5].map(dashOn)).to.deep.equal([4, 1]);
  });

  it('puts one clear ring around all the stripes of a symbol', () => {
    const striped = {
      strokeStyle: 'blue',
      lineWidth: 2,
      arrow: true,
      lineDash: [4],
      extraStyles: [{ offset: 3 }],
    };
    const [ring, ...stripes] = highlight(striped);
    expect(ring).to.deep.include({
      color: [0, 0, 0, 0],
      width: 8,
      ring: 4,
      outline: WHITE,
      arrow: 0,
      dash: undefined,
    });
    expect(stripes).to.deep.equal(toStrokes(striped).strokes);
  });
});

describe('colours', () => {
  it('are read in the common notations, with channels kept in range', () => {
    expect(['#0a14ff', 'rgb(10, 20, 255)', 'rgba(10,20,300,2)'].map(parseColor)).to.deep.equal(
      Array(3).fill([10, 20, 255, 1]),
    );
    expect(parseColor('#ff000080').map(Math.round)).to.deep.equal(RED);
    expect(['rgb(300,0,0)', 'rgb(0,300,0)', 'rgba(0,0,0,3)'].map(parseColor)).to.deep.equal([
      RED,
      [0, 255, 0, 1],
      BLACK,
    ]);
    for (const css of ['x#ff0000', 'xrgb(1,2,3)', 'rgb(1,2,3)x'])
      expect(() => parseColor(css)).to.throw('not a CSS colour');
  });

  it('fade to transparent without passing through grey, and mix evenly near black', () => {
    expect(toCss(mixColors(RED, [0, 0, 0, 0], 0.75))).to.equal('rgba(255,0,0,0.25)');
    expect(toCss(mixColors([0, 0, 0, 0], [8, 8, 255, 0], 0.5))).to.equal('rgba(4,4,188,0)');
  });

  it('weigh translucent colours by their opacity', () => {
    expect(toCss(mixColors([255, 0, 0, 0.2], [0, 0, 255, 0.6], 0.5))).to.equal('rgba(137,0,225,0.4)');
    expect(parseColor('rgb(0,0,300)')).to.deep.equal(BLUE);
  });

  it('hold their end colours beyond the stops of a ramp, whose positions never fall', () => {
    const ramp = makeRamp([
      { color: 'red', pos: 0.2 },
      { color: 'blue', pos: 0.6 },
      { color: 'black', pos: 0.4 },
    ]);
    expect(ramp.positions).to.deep.equal([0.2, 0.6, 0.6]);
    expect([0, 0.3, 0.6].map((t) => toCss(colorAt(ramp, t)))).to.deep.equal([
      'rgba(255,0,0,1)',
      'rgba(225,0,137,1)',
      'rgba(0,0,0,1)',
    ]);
  });
});

describe('renderers', () => {
  useDom();

  const itemsOf = (values) => ({
    count: values.length,
    get: (item, field) => (field === 'v' ? values[item] : undefined),
    feature: (item) => ({ properties: { v: values[item] } }),
  });
  const compile = (renderer, values, target = LINES) =>
    compileRenderer({ field: 'v', ...renderer }, itemsOf(values), target);
  const symbolOf = (compiled, value) => compiled.symbols[compiled.classify(itemsOf([value]), 0)];

  for (const [renderer, message] of [
    [{ type: 'continuous', field: 3 }, 'a continuous renderer needs a field'],
    [
      { type: 'uniqueValue', field: 'w' },
      'no row has the field "w" (uniqueValue renderer). The data has "v"',
    ],
    [{ type: 'continuous', scale: 'cubic' }, 'unknown scale "cubic"'],
    [{ type: 'continuous', domain: [1] }, 'each end of a domain must be a number'],
    [{ type: 'continuous', scale: 'log', domain: [0, 5] }, 'a log scale needs a domain above zero'],
    [{ type: 'continuous', scale: 'log', domain: [5, 0] }, 'a log scale needs a domain above zero'],
    [{ type: 'continuous', lineWidth: [-1, 2] }, 'lineWidth must be a number of at least 0'],
    [{ type: 'continuous', colors: [] }, 'colors is an empty list'],
    [{ type: 'continuous', colors: 'jet' }, 'unknown colour scheme "jet"'],
    [{ type: 'classBreaks', classes: 0 }, 'classes must be a number of at least 1'],
    [{ type: 'classBreaks', method: 'jenks' }, 'unknown classification method "jenks"'],
    [{ type: 'classBreaks', classBreakInfos: [{ classMinValue: 'low' }] }, 'a class bound must be a number'],
  ]) {
    it(`refuse ${JSON.stringify(renderer)}`, () => expect(() => compile(renderer, [1, 2])).to.throw(message));
  }

  it('vary the size unless they are given colours, and pass through a list of sizes', () => {
    const at = (renderer, target) =>
      symbolOf(compile({ type: 'continuous', ...renderer }, [undefined, 0, 8], target), 2);
    expect(at({ symbol: { arrow: true } })).to.deep.equal({ arrow: true, lineWidth: 1.875 });
    expect(at({}, CIRCLES)).to.deep.equal({ radius: 5 });
    expect(at({ colors: ['red'] }, CIRCLES)).to.deep.equal({ fillStyle: 'rgba(255,0,0,1)' });
    expect(at({ lineWidth: [1, 9, 2] })).to.deep.equal({ lineWidth: 5 });
  });

  it('give the only value the middle symbol, and a missing one the default', () => {
    const defaultSymbol = { lineWidth: 9 };
    const compiled = compile({ type: 'continuous', lineWidth: [1, 3], defaultSymbol }, [7, 7]);
    expect([6, 7, 8, null].map((value) => symbolOf(compiled, value).lineWidth)).to.deep.equal([1, 2, 3, 9]);
    expect(compile({ type: 'continuous' }, [null]).scale.domain).to.deep.equal([1, 1]);
  });

  it('give categories the colours in turn, and spread a ramp or too few colours over them', () => {
    const colors = (renderer, values) =>
      compile({ type: 'uniqueValue', ...renderer }, values).entries.map(
        ({ value, symbol }) => `${value} ${symbol.strokeStyle}`,
      );
    expect(colors({}, ['10', null, 9])).to.deep.equal(['9 #0072b2', '10 #e69f00']);
    expect(colors({ colors: 'okabeIto' }, ['a'])).to.deep.equal(['a #0072b2']);
    expect(colors({ colors: ['red', 'blue'] }, [...'ab'])).to.deep.equal(['a red', 'b blue']);
    expect(colors({ colors: ['red', 'blue'] }, [...'abc'])[1]).to.equal('b rgba(188,0,188,1)');
    expect(colors({ colors: 'blues' }, [...'ab'])).to.deep.equal([
      'a rgba(158,202,225,1)',
      'b rgba(8,48,107,1)',
    ]);
  });

  it('leave a class open where it has no bound, and name the default', () => {
    const classBreakInfos = [
      { classMaxValue: '0', symbol: { lineWidth: 1 } },
      { classMinValue: 10, classMaxValue: Infinity, symbol: { lineWidth: 2 } },
    ];
    const compiled = compile({ type: 'classBreaks', classBreakInfos, defaultSymbol: { lineWidth: 3 } }, [1]);
    expect([-1e9, 1e9, 5].map((value) => symbolOf(compiled, value).lineWidth)).to.deep.equal([1, 2, 3]);
    expect(compiled.entries.at(-1).isDefault).to.equal(true);
  });

  it('put a partial sum below all computed classes in the first', () => {
    const compiled = compile({ type: 'classBreaks', classes: 3, lineWidth: [1, 3] }, [10, 20, null, 30]);
    expect(compiled.entries.map(({ range }) => range.join())).to.deep.equal(['10,10', '10,20', '20,30']);
    expect([2, 15, 30].map((value) => symbolOf(compiled, value).lineWidth)).to.deep.equal([1, 2, 3]);
    expect(classEdges(new Float64Array([NaN]), 3, 'ckmeans')).to.deep.equal([]);
    expect(classEdges(new Float64Array([1, 1, 5]), 4, 'ckmeans')).to.deep.equal([1, 1, 5]);
  });

  it('keep one of a function’s equal symbols, but tell canvas patterns apart', () => {
    const patterns = { p: {}, q: {} };
    const symbolFor = ({ properties: { v } }) =>
      v && (patterns[v] ? { strokeStyle: patterns[v] } : { lineWidth: v });
    const items = itemsOf([2, 3, 2, null, 'p', 'q']);
    const compiled = compileRenderer(symbolFor, items, LINES);
    expect([0, 1, 2, 3, 4, 5].map((item) => compiled.classify(items, item))).to.deep.equal([
      0, 1, 0, -1, 2, 3,
    ]);
    expect(compiled.entries[1]).to.deep.equal({ symbol: { lineWidth: 3 } });
  });

  it('pair each flow’s symbol with its dash, and warn of a flow that has no dash', () => {
    const byField = (field, symbols) => ({
      type: 'uniqueValue',
      field,
      uniqueValueInfos: symbols.map((symbol, value) => ({ value, symbol })),
    });
    const rows = ['00', '10', '01', '11', '12'].map(([line, dash]) => row('AB', { line, dash }));
    const layer = canvasFlowmapLayer(rows, {
      canvasBezierStyle: byField('line', [{ strokeStyle: 'red' }, { strokeStyle: 'blue' }]),
      animatedCanvasBezierStyle: byField('dash', [{ strokeStyle: 'inherit' }, { strokeStyle: 'white' }]),
    });
    expect(drawn(layer).map(({ color, animated }) => [color, animated[0]?.color])).to.deep.equal([
      [RED, RED],
      [BLUE, BLUE],
      [RED, WHITE],
      [BLUE, WHITE],
      [BLUE, undefined],
    ]);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('"dash" is "2"').and.include('not animated');
  });
});
