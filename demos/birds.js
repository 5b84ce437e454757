import { createMap } from './common/demo.js';

const DAY = 86_400_000;
const COLORS = [
  '#ffd166',
  '#ef6f6c',
  '#56b4e9',
  '#7bd88f',
  '#f4a3d7',
  '#ff9f43',
  '#b8a1ff',
  '#4ecdc4',
  '#f1f1f1',
  '#c5d86d',
];

const map = await createMap('map', {
  bounds: [
    [-42, -125],
    [72, -35],
  ],
});
const text = await (await fetch('../data/bird-migration.csv')).text();
const points = text
  .trim()
  .split('\n')
  .slice(1)
  .map((row) => {
    const [species, date, lon, lat] = row.split(',');
    return { species, date, lon, lat };
  });
const species = [...new Set(points.map((point) => point.species))];
const legs = L.Flowmap.flowsFromTracks(points, { groupBy: 'species', time: 'date' });

function trail({ properties: leg }) {
  const days = (Date.parse(leg.destination_date) - Date.parse(leg.origin_date)) / DAY;
  const kmPerDay =
    map.distance([leg.origin_lat, leg.origin_lon], [leg.destination_lat, leg.destination_lon]) / 1000 / days;
  const lineWidth = 2.5 + Math.min(4, kmPerDay / 40);
  return { strokeStyle: COLORS[species.indexOf(leg.species)], lineWidth, label: leg.species };
}

const colors = { type: 'uniqueValue', field: 'species', colors: COLORS };
L.canvasFlowmapLayer(legs, {
  theme: 'dark',
  canvasBezierStyle: { ...colors, symbol: { lineWidth: 1.2, opacity: 0.55 } },
}).addTo(map);
const trails = L.canvasFlowmapLayer(legs, {
  timeField: 'date',
  theme: 'dark',
  canvasBezierStyle: trail,
  flowTooltip: ({ properties }) => `${properties.species}\n${dayOfYear(properties.date)}`,
}).addTo(map);

function dayOfYear(time) {
  return new Date(time).toLocaleDateString(undefined, { day: 'numeric', month: 'long', timeZone: 'UTC' });
}
new L.Flowmap.LegendControl(trails, { title: 'Species', position: 'topright' }).addTo(map);
const control = new L.Flowmap.TimeControl(trails, { decay: 60 * DAY, format: dayOfYear })
  .addTo(map)
  .setTime('2015-05-15');
if (!matchMedia('(prefers-reduced-motion: reduce)').matches) control.play();
