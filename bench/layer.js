// The measures of the layer itself. Each runs in a fresh page.
import { hubAndSpoke } from '../demos/common/hubAndSpoke.js';
import { nextPicture, pictureCount } from './flowsCanvas.js';
import { layer, map, mouse } from './stage.js';
import { nextFrame, presented, rate, repeat, sleep, untilPresented } from './timing.js';

export { load, prepare, prepareFromText, sceneAsText, startUp, view } from './stage.js';

export async function play(options) {
  if (options) layer.setOptions(options);
  await layer.playAnimation().whenRendered();
  await sleep(500);
}

export const stop = () => layer.stopAnimation().whenRendered();

function zoomBy(step) {
  map.setZoom(map.getZoom() + step, { animate: false });
  return layer.whenRendered();
}

/** From an instant zoom back to the scene's view until its first picture is on screen, and its whole one. */
export async function redraw(runs) {
  const first = [];
  const whole = await repeat(runs, async () => {
    await zoomBy(-1);
    let firstShown;
    const time = await untilPresented(() => {
      const start = performance.now();
      firstShown = nextPicture().then(async () => (await presented()) - start);
      return zoomBy(1);
    });
    first.push(await firstShown);
    return time;
  });
  return { first, whole };
}

async function dragOnce() {
  const centre = map.getCenter();
  let hasMoved = false;
  mouse('mousedown', 640, 360);
  const result = await rate(1000, (_, t) => {
    mouse('mousemove', 640 + 100 * Math.sin(t * 2 * Math.PI), 360 + 50 * Math.sin(t * 4 * Math.PI));
    hasMoved ||= !map.getCenter().equals(centre);
  });
  mouse('mouseup', 640, 360);
  if (!hasMoved) throw new Error('The drag did not move the map.');
  await layer.whenRendered();
  return result;
}

export const drag = (runs) => repeat(runs, dragOnce);

export async function dragWhileFilling() {
  await zoomBy(-1);
  zoomBy(1);
  return dragOnce();
}

async function zoomAnimationOnce(step) {
  const started = new Promise((resolve) => map.once('zoomanim', resolve));
  let isOver = false;
  map.once('zoomend', () => (isOver = true)).setZoom(map.getZoom() + step);
  await started;
  const times = [];
  for (let now = await nextFrame(); !isOver; now = await nextFrame()) times.push(now);
  await layer.whenRendered();
  return ((times.length - 1) * 1000) / (times.at(-1) - times[0]);
}

export const zoomAnimation = () => repeat(4, (run) => zoomAnimationOnce(run % 2 ? -1 : 1));

/** Zooms, drags and animates, for the longest task to be traced. */
export async function exercise() {
  await zoomAnimationOnce(1);
  await dragOnce();
  layer.playAnimation();
  await zoomAnimationOnce(-1);
  await sleep(500);
  await layer.stopAnimation().whenRendered();
}

function largestHub() {
  const total = ({ incoming, outgoing }) => incoming + outgoing;
  return layer.getLocations().reduce((a, b) => (total(b) > total(a) ? b : a));
}

/** The flows from the largest hub, found without asking for markers, which would make them all. */
export async function highlight() {
  const features = layer
    .selectFeaturesForPathDisplayById('origin_id', largestHub().id, true, 'SELECTION_NEW')
    .getSelectedFeatures();
  await layer.selectAllFeaturesForPathDisplay().whenRendered();
  let flows;
  const ms = await repeat(9, async () => {
    const time = await untilPresented(() => layer.selectFeaturesForHighlight(features).whenRendered());
    flows = layer.getHighlightedFeatures().length;
    await layer.clearAllHighlightSelections().whenRendered();
    return time;
  });
  if (!flows) throw new Error('Nothing was highlighted.');
  return { ms, flows };
}

/** The slowest in twenty of the picks on a grid over the map. */
export function pick() {
  const times = [];
  for (let y = 10; y < 720; y += 50) {
    for (let x = 10; x < 1280; x += 50) {
      const start = performance.now();
      layer.getFlowAt([x, y]);
      times.push(performance.now() - start);
    }
  }
  return times.sort((a, b) => a - b)[Math.floor(times.length * 0.95)];
}

/** Release 1.0 puts its derivation off until it paints. Later builds have finished it when the call returns. */
const deriveInEarlierBuilds = () => layer._engine?.model?.scenes?.();

/** Until the flows to draw, their symbols and the markers are known; painting them is the redraw. */
async function computed(change) {
  await nextFrame();
  const start = performance.now();
  change();
  deriveInEarlierBuilds();
  const time = performance.now() - start;
  await layer.whenRendered();
  return time;
}

export const filter = () =>
  repeat(7, (run) => computed(() => layer.setFilter((flow) => flow.properties.count > run % 3)));
export const time = () => repeat(7, (run) => computed(() => layer.setTime(900 - run * 50, { decay: 500 })));
export async function clusterLevel() {
  await layer.setFilter(null).setTime(null).setOptions({ cluster: true }).whenRendered();
  return repeat(7, (run) => computed(() => map.setZoom(4 + (run % 4), { animate: false })));
}

const picturesPerSecond = (step) => repeat(3, () => rate(1500, step, pictureCount));

export const scrub = (decay) =>
  picturesPerSecond((_, t) => layer.setTime(Math.min(999, t * 1000), { decay }));

export function morph() {
  const places = layer.getLocations();
  const side = Math.ceil(Math.sqrt(places.length));
  layer.setMorphTarget(
    new Map(places.map(({ id }, i) => [id, [27 + (21 * (i % side)) / side, -122 + (52 * i) / side ** 2]])),
  );
  return picturesPerSecond((_, t) => layer.setMorphFactor(t));
}

export async function dragHub() {
  const editor = new L.Flowmap.FlowEditor(layer).enable();
  const { x, y } = map.latLngToContainerPoint(largestHub().latlng);
  const pointer = (type, dx, dy) =>
    map.getContainer().dispatchEvent(
      new PointerEvent(type, {
        clientX: x + dx,
        clientY: y + dy,
        bubbles: true,
        isPrimary: true,
        buttons: 1,
      }),
    );
  pointer('pointerdown', 0, 0);
  const result = await picturesPerSecond((_, t) => pointer('pointermove', -200 * t - 5, -100 * t));
  pointer('pointerup', 0, 0);
  editor.disable();
  return result;
}

export async function cycle(count) {
  const data = [hubAndSpoke(2000, 1), hubAndSpoke(2000, 2)];
  for (let i = 0; i < count; i++) {
    const other = L.canvasFlowmapLayer(data[0], {
      animationStarted: true,
      selectOn: 'click',
      keyboard: true,
    }).addTo(map);
    await other.whenRendered();
    await other.setData(data[1]).whenRendered();
    other.remove();
  }
}
