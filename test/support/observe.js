// All that a page can see of a layer, as plain data that can be compared.
import { baseLists, baseOpacity, motionLists, raisedLists } from '../../src/frame/drawLists.ts';
import { composeFrame } from '../../src/frame/Frame.ts';
import { CurveBuilder } from '../../src/geometry/CurveBuilder.ts';
import { lookOf as circleLookOf } from '../../src/places/looks.ts';
import { emphasisOf } from '../../src/state/emphasis.ts';
import { finish } from '../../src/util/work.ts';
import { drawn } from './dom.js';

const { shownMarkers } = await import('../../src/leaflet/internals.ts');
const { viewOf } = await import('../../src/leaflet/view.ts');
const { reportOf } = await import('../../src/state/partners.ts');
const { LegendControl } = await import('../../src/controls/index.ts');

const LOOK = 'stroke color weight opacity fill fillColor fillOpacity pane interactive'.split(' ');

/** The events that tell of a change of state. */
export const CHANGES = 'stylechange selectionchange highlightchange timechange morph';

export function addLegend(layer, map) {
  return new LegendControl(layer, { locale: 'en' }).addTo(map);
}

/** Without its note on `maxFlows`, which follows the picture and not the state. */
function legendOf(legend) {
  const copy = legend.getContainer().cloneNode(true);
  copy.querySelector('.leaflet-flowmap-share').remove();
  // The order of the declarations is that in which they were set.
  copy.style.cssText = copy.style.cssText.split(/;\s*/).sort().filter(Boolean).join(';');
  return copy.outerHTML.replaceAll(/flowmap-legend-\d+/g, 'swatch');
}

export function lookOf(marker) {
  const look = Object.fromEntries(LOOK.map((name) => [name, marker.options[name]]));
  const { lat, lng } = marker.getLatLng();
  return { lat, lng, radius: marker.getRadius?.(), ...look };
}

/** The same for a circle of the list as for one that Leaflet draws. */
function paintedOf({ at, look, layer }) {
  if (!look && !layer.getRadius) return lookOf(layer);
  const { lat, lng } = layer?.getLatLng() ?? at;
  return { lat, lng, ...circleLookOf(look ?? layer.options, look?.radius ?? layer.getRadius(), 0) };
}

const nameOf = ({ feature: { properties, location } }) =>
  `${properties.isOrigin ? 'from' : 'to'} ${location?.id}`;

/** The markers on a map, from the bottom up within each of Leaflet's renderers, then the others by name. */
function markersOn(map) {
  const byRenderer = new Map();
  const icons = [];
  map.eachLayer((marker) => {
    if (!marker.feature) return;
    if (marker.flowmapProxy?.().isListed || !marker._renderer) return icons.push(nameOf(marker));
    if (!byRenderer.has(marker._renderer)) byRenderer.set(marker._renderer, new Map());
    byRenderer.get(marker._renderer).set(marker._path ?? marker._order, nameOf(marker));
  });
  const stacks = [...byRenderer].map(([renderer, names]) => {
    const parts = [...(renderer._rootGroup?.children ?? [])];
    for (let order = renderer._drawFirst; order; order = order.next) parts.push(order);
    return parts.map((part) => names.get(part)).join();
  });
  return [...stacks.sort(), ...icons.sort()];
}

function itemsOf({ curves, flows, looks, lookOf, alpha }) {
  const builder = new CurveBuilder(curves);
  const pointsOf = ({ points, size }) => [...points.subarray(0, size)];
  return Array.from(flows, (flow, i) => ({
    curve: pointsOf(builder.trace(flow)),
    inset: curves.insets?.[curves.ends[1][flow]],
    along: curves.legs && [curves.legs.before[flow], curves.legs.total[flow]],
    strokes: looks[lookOf[i]],
    alpha: alpha?.[i] ?? 1,
  }));
}

/** What the painters would be given for the map's present view. */
export function drawListsOf(layer, map) {
  const internals = layer._flowmap();
  const { scenes, scene, state } = internals.snapshot;
  const { shape, highlight: rules, highlightSelection } = state.settings;
  const frame = finish(
    composeFrame({
      scenes,
      shape,
      view: viewOf(map),
      radii: internals.markerRadii(),
      layout: internals.layout(),
    }),
  );
  const outlined = highlightSelection ? state.selection : undefined;
  const picture = { frame, rules, emphasis: emphasisOf(scene, outlined, state.highlight, state.hovered) };
  const { dimmed, full } = motionLists(picture);
  return {
    opacity: baseOpacity(picture),
    base: baseLists(picture).map(itemsOf),
    raised: raisedLists(picture).map(itemsOf),
    dimmed: dimmed.map(itemsOf),
    full: full.map(itemsOf),
  };
}

/** It ends by making any markers that were waiting to be needed. */
export function observe(layer, map, legend) {
  const propertiesOf = (features) => features.map(({ properties }) => ({ ...properties }));
  return {
    options: { ...layer.options },
    flows: drawn(layer),
    features: propertiesOf(layer.originAndDestinationGeoJsonPoints.features),
    selected: propertiesOf(layer.getSelectedFeatures()),
    highlighted: propertiesOf(layer.getHighlightedFeatures()),
    locations: layer.getLocations(),
    problems: layer.getDataProblems(),
    timeExtent: layer.getTimeExtent(),
    legend: legendOf(legend),
    share: layer.getShownShare(),
    drawLists: drawListsOf(layer, map),
    bounds: { ...layer.getBounds() },
    painted: Array.from(shownMarkers(layer._flowmap()), paintedOf),
    markers: layer.getLayers().map((marker) => ({
      name: nameOf(marker),
      properties: { ...marker.feature.properties },
      tag: marker.tag,
      ...lookOf(marker),
    })),
    onMap: markersOn(map),
  };
}

/** A place's totals and partners, as the place control finds them. */
export function placeReport(layer, id) {
  const { snapshot, features } = layer._flowmap();
  return reportOf(snapshot, features, id);
}
