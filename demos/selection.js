import { counted, createMap, loadFlights } from './common/demo.js';
import { addPlayback } from './common/playback.js';

const [map, flights] = await Promise.all([createMap('map'), loadFlights()]);
const form = document.querySelector('form').elements;
const hubs = ['ATL', 'DEN', 'SEA', 'JFK', 'LAX'];

/** The busiest routes that share no airport. */
function oneToOne() {
  const taken = new Set();
  const isFree = ({ origin_id: a, destination_id: b }) =>
    !taken.has(a) && !taken.has(b) && taken.add(a).add(b);
  return flights.toSorted((a, b) => b.count - a.count).filter(isFree);
}
const relationships = {
  oneToMany: flights.filter(
    (flight) => hubs.includes(flight.origin_id) && !hubs.includes(flight.destination_id),
  ),
  manyToOne: flights.filter(
    (flight) => hubs.includes(flight.destination_id) && !hubs.includes(flight.origin_id),
  ),
  oneToOne: oneToOne(),
};

const layer = L.canvasFlowmapLayer(null, {
  pathDisplayMode: 'selection',
  animationStarted: true,
  keyboard: true,
}).addTo(map);
layer.bindTooltip(({ feature }) => new Text(feature.location.name));
layer.on('click mouseover', (event) => {
  if (event.type !== form.trigger.value) return;
  const flows = event.isOriginFeature ? event.sharedOriginFeatures : event.sharedDestinationFeatures;
  layer.selectFeaturesForPathDisplay(flows, form.mode.value);
});

/** The airports at one end of some flows: their names, or their number if they are many. */
function nameAirports(flows, end) {
  const names = new Set(flows.map(({ properties }) => properties[`${end}_name`]));
  return names.size > hubs.length ? `${names.size} airports` : new Intl.ListFormat('en').format(names);
}
layer.on('selectionchange', () => {
  const flows = layer.getSelectedFeatures();
  const ends = `from ${nameAirports(flows, 'origin')} to ${nameAirports(flows, 'destination')}`;
  document.querySelector('#chosen').textContent = flows.length
    ? `${counted(flows.length, 'route')} ${ends}`
    : 'No routes chosen';
});

form.relationship.onchange = () => {
  const kind = form.relationship.value;
  layer.setData(relationships[kind]);
  if (kind === 'oneToMany') layer.selectFeaturesForPathDisplayById('origin_id', 'SEA', true, 'SELECTION_NEW');
  if (kind === 'manyToOne')
    layer.selectFeaturesForPathDisplayById('destination_id', 'JFK', false, 'SELECTION_NEW');
  if (kind === 'oneToOne') layer.selectAllFeaturesForPathDisplay();
};
form.relationship.onchange();

for (const [family, { types }] of Object.entries(layer.getAnimationEasingOptions())) {
  for (const type of types) form.easing.add(new Option(`${family} ${type}`));
}
form.easing.value = 'Cubic In';
form.easing.onchange = () => layer.setAnimationEasing(...form.easing.value.split(' '));
form.duration.oninput = () => {
  form.seconds.value = (form.duration.value / 1000).toLocaleString();
  layer.setAnimationDuration(form.duration.value);
};
form.all.onclick = () => layer.selectAllFeaturesForPathDisplay();
form.none.onclick = () => layer.clearAllPathSelections();
addPlayback(layer);
