import { createMap, describeRoute, loadFlights } from './common/demo.js';
import { addPlayback } from './common/playback.js';

const [map, flights] = await Promise.all([createMap('map'), loadFlights()]);
const layer = L.canvasFlowmapLayer(flights, {
  pathDisplayMode: 'all',
  valueField: 'count',
  theme: 'dark',
  selectOn: 'click',
  animationStarted: true,
  animationStagger: true,
  animationEasingFamily: 'Linear',
  animationEasingType: 'None',
  animationDuration: 5000,
  flowTooltip: describeRoute,
  keyboard: true,
}).addTo(map);
new L.Flowmap.PlaceControl(layer).addTo(map);
new L.Flowmap.LegendControl(layer, { title: 'Flights in 2008', placesTitle: false }).addTo(map);

const { plain } = document.querySelector('form').elements;
plain.onchange = () => layer.setOptions({ valueField: plain.checked ? undefined : 'count' });
addPlayback(layer);
