import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { listCircles, radiiOf, withChanges } from '../../src/places/CircleList.ts';
import { placeOfKey } from '../../src/places/keys.ts';
import { UNSTYLED } from '../../src/places/looks.ts';
import { planMarkers } from '../../src/places/markerPlan.ts';
import { Memo } from '../../src/util/Memo.ts';
import { canvasFlowmapLayer, useDom } from '../support/dom.js';
import { sample } from '../support/rows.js';

/** From a layer's state alone: none of its markers is asked. */
function listOf(layer) {
  const { snapshot, features } = layer._flowmap();
  return listCircles(planMarkers(snapshot, new Memo(), features), UNSTYLED);
}

const idsOf = ({ table, keys }) => Array.from(keys, (key) => table.sites.id(placeOfKey(key))).join('');

describe('the list of circles', () => {
  useDom();

  it('loads where there is no DOM, which Leaflet would refuse', () => {
    const script = `await import('./src/places/CircleList.ts'); console.log(typeof window)`;
    const args = ['--import', 'tsx', '--input-type=module', '--eval', script];
    expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).to.equal('undefined\n');
  }).timeout(30_000);

  for (const [name, options] of Object.entries({
    'default markers': {},
    'sized markers': { valueField: 'count', locationBalance: true },
    'a renderer': { originCircleProperties: { type: 'continuous', field: 'outgoing', radius: [2, 9] } },
  })) {
    it(`gives ${name} the order and the looks of their layers`, () => {
      const rows = sample();
      const layer = canvasFlowmapLayer(rows, options).selectFeaturesForHighlight([rows[3]]);
      const list = listOf(layer);
      const markers = layer.getLayers();
      expect(idsOf(list)).to.equal(markers.map(({ feature }) => feature.location.id).join(''));
      markers.forEach((marker, i) => {
        const { color, fillColor, fillOpacity, opacity, weight } = marker.options;
        const radius = Math.round(marker.getRadius());
        expect(list.looks[i]).to.include({ radius, color, fillColor, fillOpacity, opacity, weight });
      });
    });
  }

  it('keeps flows clear of a circle at rest, whatever its highlight', () => {
    const rows = sample();
    const layer = canvasFlowmapLayer(rows, { originHighlightStyle: { radius: 20 } });
    const list = listOf(layer.selectFeaturesForHighlight([rows[0]]));
    expect([list.looks[0].radius, radiiOf(list, false)[0][0]]).to.deep.equal([20, 5.5]);
  });

  it('takes a page’s changes into a copy', () => {
    const list = listOf(canvasFlowmapLayer(sample()));
    const [look] = list.looks;
    const changed = withChanges(list, [
      { rank: 0, look, lift: 2 },
      { rank: 1, look, lift: 1, movedTo: { lat: 1, lng: 2 } },
      { rank: 4, lift: -3 },
    ]);
    expect([idsOf(list), idsOf(changed)]).to.deep.equal(['ABDBCA', 'CDBABA']);
    expect([changed.looks[0], changed.looks[5]]).to.deep.equal([undefined, look]);
    expect([...changed.moved]).to.deep.equal([[list.keys[1], { lat: 1, lng: 2 }]]);
  });
});
