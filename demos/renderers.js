import { createMap, describeRoute, loadFlights } from './common/demo.js';
import { addPlayback } from './common/playback.js';

const renderers = {
  classBreaks: {
    type: 'classBreaks',
    field: 'count',
    classBreakInfos: [
      { classMinValue: 1500, classMaxValue: 3999, symbol: { strokeStyle: '#f4b678', lineWidth: 1 } },
      { classMinValue: 4000, classMaxValue: 6999, symbol: { strokeStyle: '#e6550d', lineWidth: 2.5 } },
      { classMinValue: 7000, symbol: { strokeStyle: '#7f2704', lineWidth: 5 } },
    ],
  },
  uniqueValue: {
    type: 'uniqueValue',
    field: 'origin_id',
    uniqueValueInfos: [
      { value: 'ATL', label: 'Atlanta', symbol: { strokeStyle: '#0072b2', lineWidth: 1.5 } },
      { value: 'DEN', label: 'Denver', symbol: { strokeStyle: '#d55e00', lineWidth: 1.5 } },
      { value: 'SEA', label: 'Seattle', symbol: { strokeStyle: '#009e73', lineWidth: 1.5 } },
    ],
  },
};

const [map, flights] = await Promise.all([createMap('map', { theme: 'light' }), loadFlights()]);
const routes = flights.filter(
  (flight) => ['ATL', 'DEN', 'SEA'].includes(flight.origin_id) && flight.count > 1500,
);
const layer = L.canvasFlowmapLayer(routes, {
  canvasBezierStyle: renderers.classBreaks,
  animatedCanvasBezierStyle: { type: 'simple', symbol: { strokeStyle: 'inherit', lineWidth: 4 } },
  originCircleProperties: {
    type: 'simple',
    symbol: { radius: 7, fillStyle: '#fff', strokeStyle: '#222', lineWidth: 2 },
  },
  animationStarted: true,
  selectOn: 'click',
  keyboard: true,
  flowTooltip: describeRoute,
}).addTo(map);
new L.Flowmap.LegendControl(layer, {
  fieldTitles: { count: 'Flights in 2008', origin_id: 'Origin' },
  placesTitle: false,
}).addTo(map);

const { renderer } = document.querySelector('form').elements;
renderer.onchange = () => layer.setOptions({ canvasBezierStyle: renderers[renderer.value] });
addPlayback(layer);
