// A page with `createFlowMap` from the built modules, as a consumer's bundler would give it.
import { bundle } from '../../scripts/bundle.mjs';
import { useBrowser } from './browser.js';
import { MOVES } from './maps.js';

const BODY = `<!doctype html><html lang="en"><title>Test</title><body style="margin:0">
  <main id="map" style="height:100vh"></main><script src="bundled.js"></script>`;

const ENTRY = `
  import { createFlowMap } from './dist/esm/map.js';
  import { sampleFlow } from './dist/esm/export.js';
  Object.assign(window, { createFlowMap, sampleFlow });`;

/** Runs in the page. */
async function start(spec) {
  window.changes = [];
  window.flowMap = window
    .createFlowMap('map', spec)
    .on('change', ({ member }) => window.changes.push(member));
  await window.flowMap.ready;
}

export function useFinishedMaps() {
  const { visit } = useBrowser();
  const scripts = {};

  /** With a spec, the page's `flowMap` shows it, and `changes` lists what the user has changed. */
  async function openMap(spec, { leaflet = 'leaflet', ...options } = {}) {
    scripts[leaflet] ??= bundle({ stdin: { contents: ENTRY, resolveDir: '.' }, alias: { leaflet } });
    const files = { 'bundled.js': (await scripts[leaflet]).outputFiles[0].text, 'moves.csv': MOVES };
    const page = await visit('map.html', { body: BODY, files, ...options });
    if (spec) await page.evaluate(start, { data: 'moves.csv', ...spec });
    return page;
  }
  return { openMap, visit };
}

/** Where a place is in the page, or with a `dest` the middle of its flow there. */
export function pointOf(page, origin, dest) {
  return page.evaluate(
    ([origin, dest]) => {
      const { layer, leafletMap } = window.flowMap;
      const { left, top } = leafletMap.getContainer().getBoundingClientRect();
      const flow = layer
        .getSelectedFeatures()
        .find(({ endLabels }) => `${endLabels}` === `${origin},${dest}`);
      const points = dest
        ? window.sampleFlow(layer, flow)
        : [leafletMap.latLngToContainerPoint(layer.getLocations().find(({ id }) => id === origin).latlng)];
      const { x, y } = points[points.length >> 1];
      return [left + x, top + y];
    },
    [origin, dest],
  );
}
