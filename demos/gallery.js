import { createMap, describeRoute, loadFlights, make } from './common/demo.js';
import { addPlayback } from './common/playback.js';

const WITH_ROOM_FOR_A_LEGEND = [
  [4, -128],
  [50, -66],
];
const line = (symbol) => ({ type: 'simple', symbol });
const linear = { animationStarted: true, animationEasingFamily: 'Linear', animationEasingType: 'None' };
/** Colours for the least and the most. The largest flows must stand out from the base map. */
const RAMPS = {
  dark: { cool: ['#3b82c4', '#5ec962', '#fde725'], warm: ['#c2571a', '#ffe3b8'] },
  light: { cool: ['#4fb56a', '#2a788e', '#440154'], warm: ['#f2994a', '#7f2704'] },
};
const examplesIn = (theme) => ({
  'One value': { valueField: 'count', locationLabels: true },
  Continuous: {
    canvasBezierStyle: { type: 'continuous', field: 'count', lineWidth: [1, 7], colors: RAMPS[theme].cool },
  },
  'Computed classes': {
    curve: 'arc',
    canvasBezierStyle: {
      type: 'classBreaks',
      field: 'count',
      classes: 4,
      method: 'ckmeans',
      colors: RAMPS[theme].warm,
      lineWidth: [1, 6],
    },
  },
  Gradient: {
    curve: 'arc',
    canvasBezierStyle: line({ lineWidth: 4, gradient: ['#2f80ed', '#f2c94c', '#eb5757'] }),
  },
  'Tapered arrows': {
    curve: 'arc',
    curveBend: 0.2,
    canvasBezierStyle: line({
      strokeStyle: '#eb5757',
      opacity: 0.8,
      lineWidth: 6,
      taper: [0.1, 1],
      arrow: true,
    }),
  },
  'Straight, outlined': {
    curve: 'straight',
    canvasBezierStyle: line({
      strokeStyle: '#f2c94c',
      lineWidth: 3,
      arrow: true,
      outlineColor: '#333',
      outlineWeight: 5,
    }),
  },
  'Stripes and dashes': {
    curve: 'arc',
    canvasBezierStyle: line({
      strokeStyle: '#9b51e0',
      lineWidth: 1.5,
      lineDash: [5, 6],
      extraStyles: [{ offset: -3.5 }, { offset: 3.5, strokeStyle: '#27ae60' }],
    }),
  },
  Reveal: {
    ...linear,
    animationMode: 'reveal',
    animationStagger: true,
    animatedCanvasBezierStyle: line({ strokeStyle: 'inherit', lineWidth: 3, arrow: true }),
  },
  'Travellers and loops': {
    ...linear,
    valueField: 'count',
    animationMode: 'traveller',
    selfLoops: true,
    curve: 'greatCircle',
  },
});

const flights = await loadFlights();
const pairs = [
  'DEN SEA',
  'SEA DEN',
  'DEN LAX',
  'DEN ORD',
  'DEN IAH',
  'ATL DEN',
  'ORD LGA',
  'ATL MIA',
  'LGA ATL',
  'SFO SEA',
];
const routes = flights.filter((flight) => pairs.includes(`${flight.origin_id} ${flight.destination_id}`));
// The data has no flight that returns to its start, so the loop is made up.
const miami = routes.find((route) => route.destination_id === 'MIA');
const loop = {
  ...miami,
  origin_id: 'MIA',
  origin_name: 'Miami',
  origin_lon: miami.destination_lon,
  origin_lat: miami.destination_lat,
  count: 1500,
};

const { theme } = document.querySelector('form').elements;
for (const [title, { selfLoops, animationStarted }] of Object.entries(examplesIn(theme.value))) {
  const frame = make('div', { role: 'group', ariaLabel: title });
  const code = make('pre');
  const caption = make('figcaption', {}, make('strong', {}, title), code);
  document.querySelector('main').append(make('figure', {}, frame, caption));
  const map = await createMap(frame, {
    bounds: WITH_ROOM_FOR_A_LEGEND,
    zoomControl: false,
    attributionControl: false,
    scrollWheelZoom: false,
    dragging: !L.Browser.mobile,
  });
  const options = () => ({ theme: theme.value, ...examplesIn(theme.value)[title] });
  const rows = selfLoops ? [...routes, loop] : routes;
  const layer = L.canvasFlowmapLayer(rows, { ...options(), flowTooltip: describeRoute }).addTo(map);
  const legend = { title: 'Flights', placesTitle: false, position: 'bottomleft', collapsible: false };
  new L.Flowmap.LegendControl(layer, legend).addTo(map);
  if (animationStarted) addPlayback(layer, caption);

  const showTheme = () => {
    map.setTheme(theme.value);
    // Passing animationStarted again would undo Pause and Stop.
    layer.setOptions({ theme: theme.value, canvasBezierStyle: options().canvasBezierStyle });
    code.textContent = JSON.stringify(options()).replace(/"(\w+)":/g, ' $1: ');
  };
  theme.addEventListener('change', showTheme);
  showTheme();
}
