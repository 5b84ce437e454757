import { createMap } from './common/demo.js';
import { addPlayback } from './common/playback.js';
import { hubAndSpoke } from './common/hubAndSpoke.js';

const map = await createMap('map');
const form = document.querySelector('form').elements;
const status = document.querySelector('#status');
const layer = L.canvasFlowmapLayer(null, {
  valueField: 'count',
  theme: 'dark',
  animationStarted: true,
  animationStagger: true,
  selectOn: 'click',
});

let started;
layer.on('renderstart', () => {
  started = performance.now();
  status.textContent = 'Drawing…';
});
layer.on('renderend', () => (status.textContent = `Drawn in ${Math.round(performance.now() - started)} ms`));
layer.addTo(map);

const count = () => +(10 ** form.power.value).toPrecision(2);
form.power.oninput = () => (form.shown.value = count().toLocaleString());
form.power.onchange = () => layer.setData(hubAndSpoke(count()));
form.scaled.onchange = () => layer.setOptions({ valueField: form.scaled.checked ? 'count' : undefined });
form.power.oninput();
form.power.onchange();

let frames = [];
requestAnimationFrame(function countFrame(now) {
  frames = [...frames.filter((time) => time > now - 1000), now];
  requestAnimationFrame(countFrame);
});
setInterval(() => (document.querySelector('#rate').textContent = frames.length - 1), 500);
addPlayback(layer);
