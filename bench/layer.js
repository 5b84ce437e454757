// The measures of the layer itself. Each runs in a fresh page.
import { hubAndSpoke } from '../demos/common/hubAndSpoke.js';
import { createMap, loadScene, symbolOptions } from './scenes.js';
import { longestStall, medianOf, nextFrame, pictures, rate, sleep, untilPresented } from './timing.js';

let scene, map, layer;

export const idle = () => medianOf(3, () => rate(500));

export async function prepare(name) {
  scene = await loadScene(name);
  map = createMap(scene);
}

export async function load(symbols, options) {
  const start = performance.now();
  layer = L.canvasFlowmapLayer(scene.data, { ...symbolOptions(symbols, scene), ...options }).addTo(map);
  await layer.whenRendered();
  return (await nextFrame()) - start;
}

/** Over whole cycles of the default animation, since the dashes' cost changes within one. */
export async function animation(runs) {
  layer.playAnimation();
  await sleep(500);
  const result = await medianOf(runs, () => rate(2000, null, () => pictures.animation));
  await layer.stopAnimation().whenRendered();
  return result;
}

function zoomBy(step) {
  map.setZoom(map.getZoom() + step, { animate: false });
  return layer.whenRendered();
}

/** From an instant zoom back to the scene's view until the whole picture is on screen. */
export function redraw(runs) {
  return medianOf(runs, async () => {
    await zoomBy(-1);
    return untilPresented(() => zoomBy(1));
  });
}

function mouse(type, x, y) {
  const event = { clientX: x, clientY: y, bubbles: true, button: 0, buttons: type === 'mouseup' ? 0 : 1 };
  map.getContainer().dispatchEvent(new MouseEvent(type, event));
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

export const drag = (runs) => medianOf(runs, dragOnce);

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

export const zoomAnimation = () => medianOf(4, (run) => zoomAnimationOnce(run % 2 ? -1 : 1));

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

/** From a click on the largest hub's marker. */
export async function highlight() {
  const { id } = largestHub();
  const marker = layer
    .getLayers()
    .find(({ feature }) => feature.properties.isOrigin && feature.location.id === id);
  await layer.setOptions({ selectOn: 'click' }).whenRendered();
  let flows;
  const ms = await medianOf(9, async () => {
    const time = await untilPresented(() => (marker.fire('click', {}, true), layer.whenRendered()));
    flows = layer.getHighlightedFeatures().length;
    await layer.clearAllHighlightSelections().whenRendered();
    return time;
  });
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

/** Until the flows to draw, their symbols and the markers are known; painting them is the redraw. */
async function computed(change) {
  await nextFrame();
  const start = performance.now();
  change();
  layer._engine.model.scenes();
  const time = performance.now() - start;
  await layer.whenRendered();
  return time;
}

export const filter = () =>
  medianOf(7, (run) => computed(() => layer.setFilter((flow) => flow.properties.count > run % 3)));
export const time = () => medianOf(7, (run) => computed(() => layer.setTime(900 - run * 50, { decay: 500 })));
export async function clusterLevel() {
  await layer.setFilter(null).setTime(null).setOptions({ cluster: true }).whenRendered();
  return medianOf(7, (run) => computed(() => map.setZoom(4 + (run % 4), { animate: false })));
}

const picturesPerSecond = (step) => medianOf(3, () => rate(1500, step, () => pictures.flows));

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

let file;
export function makeFile(rows) {
  const { columns } = hubAndSpoke(rows);
  const cells = Object.values(columns);
  const lines = Array.from(
    { length: rows },
    (_, row) => `${cells.map((column) => +column[row].toFixed(4))}\n`,
  );
  file = new Blob([`${Object.keys(columns)}\n`, ...lines]);
  return file.size;
}

export async function readFile() {
  const start = performance.now();
  const stall = await longestStall(async () => (window.kept = await L.Flowmap.readFlows(file)));
  return { ms: performance.now() - start - 30, stall };
}
