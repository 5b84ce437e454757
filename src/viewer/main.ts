// The entry point of dist/viewer/viewer.js, which fills the body of the page that loads it.
import './extras.js';
import type { World } from './map/BaseMap.js';
import { byId } from './map/dom.js';
import { FlowMap } from './map/FlowMap.js';
import { listenForFiles } from './panel/intake.js';
import { listenForSaving } from './panel/saving.js';
import { Viewer } from './Viewer.js';

/** Texts from scripts/viewer.mjs. */
declare const PARTS: Record<'panel' | 'player' | 'style' | 'world', string>;

const { sample, title = 'Sample' } = (document.currentScript as HTMLElement).dataset;
const world: World = JSON.parse(PARTS.world);
document.body.insertAdjacentHTML('afterbegin', PARTS.panel);

const flowMap = new FlowMap(byId('map'), world);
const viewer = new Viewer(flowMap);
listenForFiles(
  (files) => viewer.open(files),
  (places) => viewer.setPlaces(places),
);
listenForSaving(flowMap, { script: PARTS.player, style: PARTS.style, world }, () => viewer.editing.keep());

// A page that is opened from a disk may not fetch, and starts empty.
if (sample && location.protocol !== 'file:') {
  fetch(sample)
    .then(async (response) => response.ok && viewer.openSample(new File([await response.blob()], title)))
    .catch(() => {});
}
