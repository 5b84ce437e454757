import { createMap } from './common/demo.js';
import { watchFrameRate } from './common/frameRate.js';
import { hubAndSpoke } from './common/hubAndSpoke.js';
import { addPlayback } from './common/playback.js';

const map = await createMap('map');
const form = document.querySelector('form').elements;
const status = document.querySelector('#status');
const layer = L.canvasFlowmapLayer(null, {
  valueField: 'count',
  theme: 'dark',
  animationStarted: true,
  animationStagger: true,
  animationEasingFamily: 'Linear',
  animationEasingType: 'None',
  selectOn: 'click',
});

let started;
layer.on('renderstart', () => {
  started = performance.now();
  status.textContent = 'Drawing…';
});
layer.on('renderend', () => (status.textContent = `Drawn in ${Math.round(performance.now() - started)} ms`));
layer.addTo(map);
new L.Flowmap.LegendControl(layer, { fieldTitles: { count: 'Value' }, placesTitle: false }).addTo(map);

const count = () => +(10 ** form.power.value).toPrecision(2);
form.power.oninput = () => (form.shown.value = count().toLocaleString());
form.power.onchange = () => layer.setData(hubAndSpoke(count()));
form.scaled.onchange = () => layer.setOptions({ valueField: form.scaled.checked ? 'count' : undefined });
form.overlap.onchange = () => layer.setOptions({ overlap: form.overlap.value });
form.power.oninput();
form.power.onchange();

watchFrameRate((rate) => (document.querySelector('#rate').textContent = Math.round(rate)));
addPlayback(layer);
