import { addStates, createMap, describeRoute, make } from './common/demo.js';

const { LegendControl, PlaceControl, TimeControl, readFlows, toGIF } = L.Flowmap;
const CLUSTERS = {
  nearby: { radius: 60 },
  state: { by: 'state' },
  division: { by: 'division' },
  none: false,
};

const load = async (name) => (await fetch(`../data/${name}`)).blob();
const [map, flights, locations] = await Promise.all([
  createMap('map', { theme: 'light' }),
  load('us-flights-2001.csv'),
  load('us-airports-2001.csv'),
]);
await addStates(map);
const { data, layerOptions } = await readFlows(flights, { locations });
const layer = L.canvasFlowmapLayer(data, {
  ...layerOptions,
  valueField: 'count',
  timeField: 'month',
  mergeDuplicates: true,
  cluster: CLUSTERS.nearby,
  maxFlows: 100,
  endsInView: 1,
  locationLabels: true,
  highlightOnHover: true,
  flowTooltip: describeRoute,
  selectOn: 'click',
  keyboard: true,
}).addTo(map);
new PlaceControl(layer).addTo(map);
const time = new TimeControl(layer, { window: true, histogram: true, duration: 9000 }).addTo(map);
new LegendControl(layer, { title: 'Flights', placesTitle: false }).addTo(map);

const { places, compared, least, shown, gif, progress } = document.querySelector('form').elements;
places.onchange = () => layer.setOptions({ cluster: CLUSTERS[places.value] });
compared.onchange = () => {
  if (compared.value) layer.setComparison(...compared.value.split(' '));
  else time.setTime(time.getTime());
};
// Moving the time slider ends a comparison.
layer.on('timechange', ({ comparison }) => {
  if (!comparison) compared.value = '';
});
least.oninput = () => {
  shown.value = least.value;
  layer.setFilter(({ properties }) => Math.abs(properties.count) >= least.valueAsNumber, { on: 'sums' });
};
gif.onclick = async () => {
  gif.disabled = true;
  const onProgress = (share) => (progress.value = `${Math.round(100 * share)}%`);
  const href = URL.createObjectURL(await toGIF(layer, { time: { window: true }, onProgress }));
  make('a', { href, download: 'flights-2001.gif' }).click();
  [gif.disabled, progress.value] = [false, ''];
};
