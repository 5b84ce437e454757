import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

/** Runs in the page: takes a layer through every stage, and notes its pixels and public data after each step. */
async function tour(stored) {
  const locations = Array.from({ length: 40 }, (_, id) => {
    const { lat, lng } = t.latLng(20 + ((id * 137) % 560), 20 + ((id * 89) % 360));
    return { id, name: `Place ${id}`, lat, lon: lng };
  });
  const flows = Array.from({ length: 700 }, (_, i) => ({
    origin: i % 40,
    dest: (i * 7 + (i >> 4)) % 41,
    count: 1 + ((i * i) % 97),
    day: i % 10,
  }));
  const layer = await t.add({ locations, flows }, { valueField: 'count', timeField: 'day', selfLoops: true });
  const style = (canvasBezierStyle) => layer.setOptions({ canvasBezierStyle });
  const steps = {
    labels: () => layer.setOptions({ locationLabels: { max: 9 }, locationBalance: true, theme: 'dark' }),
    clusters: () => layer.setOptions({ cluster: { radius: 90 } }),
    'a highlight among clusters': () => layer.selectFeaturesForHighlight(flows.slice(0, 30)),
    animation: () =>
      layer.setOptions({ animationStagger: 0.5 }).setAnimationEasing('Bounce', 'Out').seekAnimation(0.3),
    filter: () => layer.setFilter(({ properties }) => properties.count > 20),
    time: () => layer.clearAllHighlightSelections().setTime(7, { decay: 5 }),
    merging: () => layer.setOptions({ cluster: false, mergeDuplicates: true }),
    maxFlows: () => layer.setOptions({ maxFlows: 150, curve: 'greatCircle' }),
    classes: () =>
      style({ type: 'classBreaks', field: 'count', method: 'ckmeans', colors: 'magma', lineWidth: [1, 5] }),
    categories: () => style({ type: 'uniqueValue', field: 'day' }),
    continuous: () =>
      style({
        type: 'continuous',
        field: 'count',
        scale: 'log',
        symbol: { gradient: ['red', { color: 'blue', pos: 0.8 }], taper: true },
      }),
    markers: () =>
      layer.setOptions({
        originCircleProperties: { type: 'continuous', field: 'total', radius: [2, 9], colors: 'blues' },
      }),
    morph: () => layer.setMorphTarget({ 3: [20, 0] }).morphTo(0.7, { duration: 20 }),
    transition: () => layer.setData({ locations, flows: flows.slice(300) }, { duration: 20 }),
    'stored data': () =>
      layer.clearLayers().setOptions({ timeField: undefined, curve: 'arc' }).setFilter(null).setData(stored),
  };
  const seen = {};
  for (const [name, step] of Object.entries(steps)) {
    await step();
    await layer.whenRendered();
    const digest = t
      .grab('canvas')
      .getImageData(0, 0, 600, 400)
      .data.reduce((hash, byte) => (hash * 31 + byte) | 0, 0);
    const data = [
      layer.getLocations(),
      layer.getDataProblems(),
      layer.getFlowAt([300, 200]),
      layer.getAnimationEasingOptions(),
    ];
    seen[name] = { digest, data: JSON.stringify(data) };
  }
  return seen;
}

describe('the two script builds', () => {
  const { open } = useBrowser();

  it('agree in every pixel and every result', async () => {
    const stored = JSON.parse(readFileSync('test/fixtures/format-1.geojson', 'utf8'));
    const core = await (await open()).evaluate(tour, stored);
    const full = await (await open({ full: true })).evaluate(tour, stored);
    expect(core).to.deep.equal(full);
    const digests = Object.values(core).map(({ digest }) => digest);
    expect(new Set(digests).size, 'each step changes the picture').to.equal(digests.length);
  });
});
