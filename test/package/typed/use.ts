// Compiled, and never run, against the types of both Leaflets.
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import * as L from 'leaflet';
import Layer, {
  canvasFlowmapLayer,
  type Curve,
  type FieldIds,
  type FlowEvent,
  type FlowFeature,
  type FlowmapOptions,
  type LabelOptions,
  type MorphTarget,
  type TimeValue,
} from 'leaflet-flowmap';
import { LegendControl, PlaceControl, TimeControl } from 'leaflet-flowmap/controls';
import { FlowEditor, type FlowEditorEvent } from 'leaflet-flowmap/edit';
import { toGIF, toSVG } from 'leaflet-flowmap/export';

interface Trip {
  count: number;
  mode: string;
}
/** Compiles only for a number, and not for an unchecked value. */
declare function isNumber<T extends number>(
  value: T,
  ...isUnchecked: 0 extends 1 & T ? [never] : [T] extends [never] ? [never] : []
): boolean;
declare function a<T>(): T;
const trips = a<Trip[]>();

const flows = canvasFlowmapLayer(trips, {
  style: { radius: 4, color: 'red' },
  pointToLayer: (feature, latlng) =>
    new L.CircleMarker(latlng, { radius: feature.location.incoming + feature.properties.count }),
  onEachFeature: (feature, marker) =>
    isNumber(feature.properties.count) && marker.bindPopup(feature.location.name),
  filter: (feature) => isNumber(feature.properties.count),
  canvasBezierStyle: ({ properties }) => ({ lineWidth: properties.count, arrow: isNumber(properties.count) }),
  originCircleProperties: ({ properties }) => ({ radius: properties.count }),
  highlightStyle: { generateStyles: (_, { properties }) => [{ lineWidth: properties.count }] },
  flowTooltip: ({ properties }) => properties.mode,
}).addTo(map);
flows.setStyle({ radius: 3 }).setStyle((feature) => ({ radius: feature?.location?.outgoing }));
flows.setOptions({ style: (feature) => ({ radius: feature?.properties.count }) });
flows.setFilter(({ properties }) => isNumber(properties.count));
isNumber(flows.getSelectedFeatures()[0].properties.count);
isNumber(flows.getFlowAt([0, 0])!.members![0].properties.count);

// The row's type comes from any form of data that has one, or is named.
for (const other of [
  canvasFlowmapLayer(a<FeatureCollection<null, Trip>>()),
  canvasFlowmapLayer(a<Feature<null, Trip>[]>()),
  canvasFlowmapLayer({ locations: [{ id: 1 }], flows: trips }),
  canvasFlowmapLayer(a<readonly Trip[]>()),
  canvasFlowmapLayer<Trip>(data),
  canvasFlowmapLayer({ columns: { count: new Float32Array(1), mode: ['bus'] } }),
  new Layer(trips),
  new L.CanvasFlowmapLayer<Trip>(),
  L.canvasFlowmapLayer(trips),
] as const) {
  isNumber(other.getHighlightedFeatures()[0].properties.count);
}

// Without a row's type, everything stays open.
canvasFlowmapLayer([], {
  flowTooltip: ({ properties }) => String(properties.name),
  onEachFeature: ({ properties }, marker) => marker.bindPopup(properties.name.trim()),
}).setData(trips);
canvasFlowmapLayer(data, { flowTooltip: ({ properties }) => String(properties.name) });
canvasFlowmapLayer(data, { onEachFeature: a<(feature: Feature<Geometry, Trip>) => void>() });
a<FlowmapOptions<Trip>>() satisfies L.GeoJSONOptions;
canvasFlowmapLayer(trips, a<FlowmapOptions>());
canvasFlowmapLayer(trips, a<L.GeoJSONOptions>()).setData([{ other: 1 }]);

const plain: Layer = flows;
const group: L.GeoJSON = flows;
new L.LayerGroup([plain, group, flows]);
toSVG(flows) satisfies string;
map.addControl(new LegendControl(flows)).addControl(new TimeControl(flows, { position: 'topleft' }));
new LegendControl(flows, { fieldTitles: { count: 'Trips' }, collapsed: true });
const rush = new TimeControl(flows, { window: true, histogram: true, cycle: 'day', timeZone: 'UTC' });
void toGIF(flows, { time: rush.options, signal: AbortSignal.timeout(1) }).then((blob) => blob.size);
map.addControl(new PlaceControl(flows, { messages: { partOf: (label) => label.trim() } }).setPlace(null));

const onFlow = (event: FlowEvent<Trip>) => event.feature satisfies FlowFeature;
flows.on('flowclick', onFlow).once('flowmouseover', onFlow).off('flowclick', onFlow).off('renderend').off();
flows.on({ flowclick: onFlow }).off({ flowclick: onFlow });
flows.on('flowmouseover flowclick', onFlow).off('flowmouseover flowclick', onFlow);
flows.on('popupopen', (event) => event.popup.close());
flows.once('click', (event) => isNumber(event.sharedOriginFeatures[0].properties.count));
flows.on('renderstart renderend', (event) => event.type satisfies string);
flows.once({
  flowmouseout: (event) => isNumber(event.feature.properties.count),
  morph: (event) => isNumber(event.factor),
  popupopen: (event) => event.popup.close(),
  renderend: (event) => event.type satisfies string,
});

const editor = new FlowEditor(flows, { enableForFlow: ({ properties }) => isNumber(properties.count) });
const onEdit = (event: FlowEditorEvent) => isNumber(event.to.lat);
editor
  .on('drag', onEdit)
  .once('dragend', onEdit)
  .off('drag', onEdit)
  .off({ insert: onEdit })
  .off('drag')
  .enable();
editor.on({ remove: (event) => isNumber(event.feature!.properties.count) });

flows.setMorphTarget(a<MorphTarget>()).setTime(a<TimeValue>());
flows.setComparison(a<TimeValue>(), [2020, null]).setComparison(null);
flows.setOptions({ cluster: { by: 'zone' } }).setOptions({ cluster: { by: ({ label }) => label[0] } });
flows.setOptions({
  curve: a<Curve>(),
  locationLabels: a<LabelOptions>(),
  originAndDestinationFieldIds: a<FieldIds>(),
});

// @ts-expect-error An unknown curve.
canvasFlowmapLayer([], { curve: 'wiggly' });
// @ts-expect-error An unknown mode.
flows.selectFeaturesForPathDisplay([], 'NEW');
// @ts-expect-error A mode is text.
flows.setFilter(({ properties }) => isNumber(properties.mode));
// @ts-expect-error A morph has no feature.
flows.on({ morph: onFlow });

const copied = {
  type: 'simple',
  symbol: { type: 'esriSMS', color: [0, 0, 0, 255], size: 6, angle: 0 },
  label: '',
};
flows.setOptions({
  flowColors: { rail: 'teal' },
  originCircleProperties: copied,
  canvasBezierStyle: {
    type: 'uniqueValue',
    field1: 'mode',
    field2: null,
    uniqueValueInfos: [
      { value: 'rail', description: '', symbol: { type: 'esriSLS', color: [0, 0, 0, 255], width: 1 } },
    ],
  },
});
