import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { toSVG } from '../../src/export/index.ts';
import { fontAttributes } from '../../src/picture/font.ts';
import { stillOfState } from '../../src/picture/stillOfState.ts';
import { stillSvg } from '../../src/picture/stillSvg.ts';
import { viewOf } from '../../src/leaflet/view.ts';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { stillOf } from '../support/pictures.js';
import { sample } from '../support/rows.js';

const LOOK = { valueField: 'count', locationLabels: true, flowLabels: true };

/** Ids end in a count of the drawings so far. */
const uncounted = (svg) => svg.replace(/(flowmap-\d+-\w+)-\d+/g, '$1');

describe('a picture without a layer', () => {
  useDom();

  it('is drawn in plain Node, with routes, highlights, circles and labels', () => {
    const script = `
      const { stillOf } = await import('./test/support/pictures.js');
      const { sample } = await import('./test/support/rows.js');
      const { stillSvg } = await import('./src/picture/stillSvg.ts');
      const camera = { centre: [2, 5], zoom: 4, size: [800, 600], change: () => ({ hovered: [1] }) };
      console.log(typeof window, stillSvg(stillOf(sample(), ${JSON.stringify({ ...LOOK, curve: 'auto' })}, camera)));`;
    const args = ['--import', 'tsx', '--input-type=module', '--eval', script];
    const output = execFileSync(process.execPath, args, { encoding: 'utf8' });
    const all = (pattern) => Array.from(output.matchAll(pattern), ([, found]) => found);
    expect(output).to.match(/^undefined <svg /);
    expect(all(/<g id="(\w+)"/g)).to.deep.equal(['flows', 'highlights', 'markers', 'labels']);
    expect(all(/<title>(\w)</g)).to.have.members([...'ABCD']);
    expect(all(/>(\w+)<\/text>/g)).to.include.members([...'ABCD', '30']);
  });

  for (const [name, options] of Object.entries({
    'the default markers': {},
    'the look with labels': LOOK,
    'a layout': { ...LOOK, curve: 'auto', locationBalance: true },
    'a tree': { ...LOOK, curve: 'tree' },
    'clusters that fit the view': { ...LOOK, cluster: true, scaleTo: 'view' },
  })) {
    it(`is what a layer exports, for ${name}`, () => {
      const [map, rows] = [createMap(), sample()];
      const layer = canvasFlowmapLayer(rows, options).addTo(map).selectFeaturesForHighlight([rows[1]]);
      const { snapshot, measurer } = layer._flowmap();
      const still = stillOfState({ ...snapshot.state, map: undefined }, viewOf(map), measurer);
      expect(uncounted(stillSvg(still, 'white'))).to.equal(uncounted(toSVG(layer, { background: 'white' })));
    });
  }

  it('has its circles where a map with that centre and zoom has them', () => {
    const map = createMap({}, [2, 365], 4, [800, 600]);
    const { x, y } = map.getSize();
    const { figures } = stillOf(sample(), LOOK, { centre: [2, 365], zoom: 4, size: [x, y] });
    const markers = canvasFlowmapLayer(sample(), LOOK).addTo(map).getLayers();
    expect(figures.map(({ x, y }) => ({ x, y }))).to.deep.equal(
      markers.map((marker) => ({ ...map.latLngToContainerPoint(marker.getLatLng()) })),
    );
  });

  it('takes a font apart', () => {
    const parts = (font) => Object.values(fontAttributes(font));
    expect(parts('600 12px sans-serif')).to.deep.equal(['sans-serif', '12px', '600', 'normal']);
    expect(parts('italic bold 1.5em/2 "Gill 3d", serif')).to.deep.equal([
      '"Gill 3d", serif',
      '1.5em',
      'bold',
      'italic',
    ]);
    expect(parts('oblique 10deg x-large Arial')).to.deep.equal(['Arial', 'x-large', 'normal', 'oblique']);
    expect(parts('menu')).to.deep.equal(['font:menu']);
  });
});
