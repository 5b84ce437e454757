import { createMap, describeRoute, loadFlights, make } from './common/demo.js';

const [map, flights] = await Promise.all([createMap('map', { theme: 'light' }), loadFlights()]);
const layer = L.canvasFlowmapLayer(flights, {
  valueField: 'count',
  cluster: { radius: 60 },
  maxFlows: 250,
  locationLabels: true,
  highlightOnHover: true,
  flowTooltip: describeRoute,
  selectOn: 'click',
  keyboard: true,
}).addTo(map);
new L.Flowmap.LegendControl(layer, { title: 'Flights', placesTitle: false }).addTo(map);

const { least, shown } = document.querySelector('form').elements;
const isBusy = (feature) => feature.properties.count >= least.valueAsNumber;
let chosen = [];
let isPointing = false;

function highlight(features) {
  isPointing = true;
  layer.selectFeaturesForHighlight(features, 'SELECTION_NEW');
  isPointing = false;
}

function fillTable() {
  const routes = (chosen.length ? chosen : layer.getSelectedFeatures()).filter(isBusy);
  const busiest = routes.sort((a, b) => b.properties.count - a.properties.count).slice(0, 14);
  const rows = busiest.map((feature) => {
    const { origin_name: from, destination_name: to, count } = feature.properties;
    const [enter, leave] = [() => highlight([feature]), () => highlight(chosen)];
    const handlers = { tabIndex: 0, onmouseenter: enter, onfocus: enter, onmouseleave: leave, onblur: leave };
    return make('tr', handlers, make('td', {}, `${from} → ${to}`), make('td', {}, count.toLocaleString()));
  });
  document.querySelector('tbody').replaceChildren(...rows);
  document.querySelector('#heading').textContent = `Busiest of ${routes.length.toLocaleString()} routes`;
}

layer.on('highlightchange', () => {
  if (isPointing) return;
  chosen = layer.getHighlightedFeatures();
  fillTable();
});
least.oninput = () => {
  shown.value = least.valueAsNumber.toLocaleString();
  layer.setFilter(isBusy);
  fillTable();
};
fillTable();
