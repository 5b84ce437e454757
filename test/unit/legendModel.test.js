import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, flowmap, useDom } from '../support/dom.js';
import { row } from '../support/rows.js';

const { LegendControl } = await import('../../src/controls/index.ts');

describe('a legend as data', () => {
  it('is made in plain Node', () => {
    const script = `
      const { sectionsOf } = await import('./src/legend/legend.ts');
      const { swatchOf } = await import('./src/legend/swatches.ts');
      const { Wording } = await import('./src/legend/Wording.ts');
      const { stillOf } = await import('./test/support/pictures.js');
      const { row } = await import('./test/support/rows.js');
      const still = stillOf([row('AB', { n: 30 })], { valueField: 'n', flowWidth: 9 }, { centre: [2, 5], zoom: 4, size: [800, 600] });
      const { Store } = await import('./src/state/Store.ts');
      const store = new Store(still.state.settings, () => ({ effects: [], events: [] }));
      store.update(() => still.state);
      const source = { snapshot: store.snapshot, markerSymbols: { renderers: [] } };
      const [{ title, items: [first] }] = sectionsOf(source, new Wording({ fieldTitles: { n: 'Trips' } }));
      console.log(typeof window, title, first.text, swatchOf(first.sample, 'id').markup);`;
    const args = ['--import', 'tsx', '--input-type=module', '--eval', script];
    const output = execFileSync(process.execPath, args, { encoding: 'utf8' });
    expect(output).to.match(/^undefined Trips 30 <.*stroke-width="9"/s);
  });
});

describe('a legend’s words and samples', () => {
  useDom();

  const boxOf = (layer, options, size = [800, 600]) =>
    new LegendControl(layer, options).addTo(createMap({}, [0, 0], 3, size)).getContainer();
  const headingsOf = (box) =>
    [...box.firstChild.children].slice(0, -1).map((own) => own.firstChild.textContent);

  it('calls fields by their titles, whichever renderer the layer has', () => {
    const layer = canvasFlowmapLayer([row('AB', { n: 1, kind: 'bus', constructor: 'x' })], {
      valueField: 'n',
      colorField: 'kind',
      originCircleProperties: { type: 'uniqueValue', field: 'kind' },
    });
    const box = boxOf(layer, { fieldTitles: { n: 'Trips', kind: 'Mode' } });
    expect(headingsOf(box).slice(0, 3)).to.deep.equal(['Trips', 'Mode', 'Origins: Mode']);
    layer.setOptions({ canvasBezierStyle: { type: 'uniqueValue', field: 'constructor' } });
    expect(headingsOf(box)[0]).to.equal('constructor');
  });

  it('gives each of a function’s labels one row, as wide as its median flow', () => {
    const rows = [1, 9, 4, 4, 4, 8, 2].map((n) => row('AB', { n, kind: n === 2 ? 'rare' : 'common' }));
    const canvasBezierStyle = ({ properties }) => ({ lineWidth: properties.n, label: properties.kind });
    const box = boxOf(canvasFlowmapLayer(rows, { canvasBezierStyle }));
    const all = (selector, read) => [...box.querySelectorAll(selector)].map(read);
    expect(all('bdi', (label) => label.textContent)).to.deep.equal(['common', 'rare']);
    expect(all('path', (path) => path.getAttribute('stroke-width'))).to.deep.equal(['4', '2']);
  });

  it('has no key of circles that look alike', async () => {
    const headingsAt = async (zoom) => {
      const map = createMap({}, [0, 0], zoom, [800, 600]);
      const rows = [row('AE', { n: 900 }), row('EB', { n: 40 })];
      const layer = canvasFlowmapLayer(rows, { valueField: 'n' }).addTo(map);
      await layer.whenRendered();
      return headingsOf(new LegendControl(layer).addTo(map).getContainer());
    };
    expect([await headingsAt(8), await headingsAt(0)]).to.deep.equal([['n', 'Total at a place'], ['n']]);
  });

  it('fades the samples of tracks for as long as they are trails', () => {
    const points = [0, 1, 2].map((day) => ({ lon: day, lat: 0, day }));
    const legs = canvasFlowmapLayer(flowmap.flowsFromTracks(points, { time: 'day' }), { timeField: 'day' });
    const flows = canvasFlowmapLayer([row('AB', { day: 1 })], { timeField: 'day' });
    const boxes = [boxOf(legs), boxOf(flows)];
    const fading = () => boxes.map((box) => box.innerHTML.includes('stop-opacity="0"'));
    expect(fading()).to.deep.equal([false, false]);
    for (const layer of [legs, flows]) layer.setTime(2, { decay: 2 });
    expect(fading()).to.deep.equal([true, false]);
    legs.setTime(2);
    expect(fading()).to.deep.equal([false, false]);
  });

  const [PHONE, LYING, DESK] = [
    [390, 700],
    [800, 340],
    [800, 600],
  ];
  for (const [size, options, expanded] of [
    [PHONE, {}, 'false'],
    [LYING, {}, 'false'],
    [DESK, {}, undefined],
    [[0, 0], {}, undefined],
    [PHONE, { collapsed: false }, 'true'],
    [PHONE, { collapsible: false }, undefined],
    [DESK, { collapsed: true }, 'false'],
    [DESK, { collapsible: true }, 'true'],
  ]) {
    it(`has aria-expanded ${expanded} at ${size.join(' by ')} with ${JSON.stringify(options)}`, () => {
      const box = boxOf(canvasFlowmapLayer([row('AB')]), options, size);
      expect(box.querySelector('button')?.getAttribute('aria-expanded')).to.equal(expanded);
      expect(box.firstChild.style.display).to.equal(expanded === 'false' ? 'none' : 'grid');
    });
  }
});
