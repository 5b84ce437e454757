// docs/large-data.md: many markers, workers and live maps.
import { click, each, line, listen, makeMap, rendered, show, simple, NO_MARKERS } from '../support/kit.js';
import { isSamePicture } from '../support/compare.js';
import { measure, pictureOf, screensOf, TILE } from '../support/pictures.js';

/** 1,500 short flows on a grid, and so 3,000 markers. The first runs from 10, 10 to 16, 10. */
const crowd = () =>
  Array.from({ length: 1500 }, (_, i) => {
    const [x, y] = [10 + (i % 40) * 14, 10 + Math.floor(i / 40) * 10];
    return line(x, y, x + 6, y, { count: i });
  });

const sheaf = (length) =>
  Array.from({ length }, (_, i) => line(10, 10 + (i % 140), 230, 10 + ((i * 7) % 139)));
const FAINT = {
  ...NO_MARKERS,
  canvasBezierStyle: simple({ strokeStyle: 'rgba(0, 90, 200, 0.02)', lineWidth: 1 }),
};

function countMarkers(parent) {
  let count = 0;
  parent.eachLayer((layer) => layer.feature && count++);
  return count;
}

export default {
  d396a75: {
    'thousands of markers': () => {
      const counts = {
        eachLayerOfMap: (_, map) => countMarkers(map),
        eachLayer: countMarkers,
        getLayers: (layer) => layer.getLayers().length,
        toGeoJSON: (layer) => layer.toGeoJSON().features.length,
        setStyle: (layer) =>
          layer
            .setStyle({ color: 'red' })
            .getLayers()
            .filter(({ options }) => options.color === 'red').length,
      };
      return each(counts, async (count) => {
        const map = makeMap();
        return count(await show(crowd(), {}, map), map);
      });
    },

    'listeners for thousands of markers': async () => {
      const map = makeMap();
      const onMap = listen(map, 'layeradd', ({ layer }) => layer.feature);
      const layer = await show(crowd(), {}, map);
      const layeraddOfMap = onMap.filter(Boolean).length;
      layer.getLayers();
      let calls = 0;
      await show(crowd(), { onEachFeature: () => calls++ });
      return { layeraddOfMap, afterGetLayers: onMap.filter(Boolean).length, onEachFeature: calls };
    },

    'a click among thousands of markers': async () => {
      const layer = await show(crowd());
      layer.bindPopup(({ feature }) => `Popup ${feature.location.id}`);
      const log = listen(layer, 'click', (event) => [event.location.id, event.sharedOriginFeatures.length]);
      await click(290, 210);
      return { log, popup: document.querySelector('.leaflet-popup-content')?.textContent };
    },

    'a picture of thousands of markers': async () => {
      const map = makeMap({}, TILE);
      await show(crowd(), { canvasBezierStyle: () => null }, map);
      return { markers: await pictureOf(map) };
    },

    'rows that arrive one by one': async () => {
      const maps = [makeMap({}, TILE), makeMap({}, TILE)];
      const options = { canvasBezierStyle: simple({ lineWidth: 2 }) };
      const rows = sheaf(120).filter((_, i) => i % 20 === 0);
      await show(rows, options, maps[0]);
      const live = await show([], options, maps[1]);
      for (const flow of rows) await rendered(live.addData([flow]));
      return { asIfAllAtOnce: isSamePicture(...(await screensOf(...maps)).map(measure)) };
    },
  },

  '7b967c3': {
    'with and without a worker': async () => {
      const maps = [makeMap({}, TILE), makeMap({}, TILE)];
      for (const [i, worker] of [true, false].entries()) {
        const layer = await show(sheaf(3000), { ...FAINT, worker }, maps[i]);
        await rendered(layer.seekAnimation(0.7));
      }
      const [inWorker, inPage] = (await screensOf(...maps)).map(measure);
      return { inWorker, same: isSamePicture(inWorker, inPage) };
    },
  },
};
