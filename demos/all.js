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

function showFigures() {
  const highlighted = layer.getHighlightedFeatures().map((feature) => feature.properties);
  const routes = highlighted.length ? highlighted : flights;
  const total = routes.reduce((sum, route) => sum + route.count, 0);
  document.querySelector('#routes').textContent = `${routes.length.toLocaleString()} routes`;
  document.querySelector('#caption').textContent = `with ${total.toLocaleString()} flights`;
}
layer.on('highlightchange', showFigures);
showFigures();

const { plain } = document.querySelector('form').elements;
plain.onchange = () => layer.setOptions({ valueField: plain.checked ? undefined : 'count' });
addPlayback(layer);
