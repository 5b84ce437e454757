// Compiles as long as the package takes all that release 1.0.0 took, and gives all that it gave.
// It is never run. Calls pass the widest released type, since assigning a method would let a narrower one by.
import type { FeatureCollection, GeoJsonObject, Point } from 'geojson';
import * as L from 'leaflet';
import Default, * as core from 'leaflet-flowmap';
import * as controls from 'leaflet-flowmap/controls';
import * as csv from 'leaflet-flowmap/csv';
import * as edit from 'leaflet-flowmap/edit';
import * as exporting from 'leaflet-flowmap/export';
import type * as old from './types.js';

type Leaf = string | number | boolean | null | undefined | ((...args: never[]) => unknown);
/** The members of the union `Now` that can stand for `Old`. */
type Kin<Old, Now> = Now extends Leaf ? never : [Old] extends [Now] ? Now : Now extends Old ? Now : never;
type KeyOf<T> = T extends unknown ? keyof T : never;
type At<T, K> = T extends unknown ? T[K & keyof T] : never;

/** The paths of the members that `Old` has and `Now` lacks. Assignability overlooks the optional ones. */
type Lost<Old, Now, Depth extends 0[] = []> = Depth['length'] extends 5
  ? never
  : Old extends Leaf
    ? never
    : Old extends readonly (infer Item)[]
      ? Lost<Item, Extract<Now, readonly unknown[]>[number], Depth>
      : {
          [K in keyof Old & string]: K extends KeyOf<Kin<Old, Now>>
            ? `${K}.${Lost<Old[K], At<Kin<Old, Now>, K>, [...Depth, 0]>}`
            : K;
        }[keyof Old & string];

/** The compiler's complaint about a missing argument shows what was lost. */
type Unless<Paths> = [Paths] extends [never] ? [] : [lost: Paths];
declare function takes<Old extends Now, Now>(...lost: Unless<Lost<Old, Now>>): void;
declare function gives<Old, Now extends Old>(...lost: Unless<Lost<Old, Now>>): void;
declare function a<T>(): T;
declare function is<T>(value: T): void;

// The checks can fail, and let additions by.
// @ts-expect-error An optional member is gone.
takes<{ a?: 1; b?: { c?: 1; d?: 1 }[] | null }, { a?: 1; b?: { c?: 1 }[] | null }>();
// @ts-expect-error A union is narrower.
takes<{ a?: 1 | 2 }, { a?: 1 }>();
// @ts-expect-error A result may now be missing.
gives<{ a: 1 }, { a?: 1 }>();
takes<{ a?: 1 }, { a?: 1 | 2; b?: 1 } | string>();
gives<{ a: 1; b?: 1 }, { a: 1; b: 1; c: 1 }>();

takes<old.FlowmapOptions, core.FlowmapOptions>();
takes<old.FlowData, core.FlowData>();
takes<old.SelectionMode, core.SelectionMode>();
takes<old.SymbolRenderer, core.SymbolRenderer>();
takes<old.SymbolRenderer<old.CircleSymbol>, core.SymbolRenderer<core.CircleSymbol>>();
takes<old.FlowSymbol, core.FlowSymbol>();
takes<old.CircleSymbol, core.CircleSymbol>();
takes<old.HighlightStyle, core.HighlightStyle>();
takes<old.TrackOptions, core.TrackOptions>();
gives<old.FlowFeature, core.FlowFeature>();
gives<old.FlowLocation, core.FlowLocation>();
gives<old.DataProblem, core.DataProblem>();
gives<old.FlowEvent, core.FlowEvent>();
gives<old.FlowmapMarkerEvent, core.FlowmapMarkerEvent>();
takes<old.FlowSource, csv.FlowSource>();
takes<old.ReadFlowsOptions, csv.ReadFlowsOptions>();
gives<
  old.ReadFlowsResult & { data: Exclude<core.FlowData, { locations: { type: string } }> },
  csv.ReadFlowsResult
>();
gives<old.ReadFlowsError, csv.ReadFlowsError>();
gives<old.FileProblem, csv.FileProblem>();
takes<old.LegendOptions, controls.LegendOptions>();
takes<old.TimeControlOptions, controls.TimeControlOptions>();
takes<old.FlowEditorOptions, edit.FlowEditorOptions>();
gives<old.FlowEditorEvent, edit.FlowEditorEvent>();
takes<old.SvgOptions, exporting.SvgOptions>();
takes<old.PngOptions, exporting.PngOptions>();
takes<old.SampleOptions, exporting.SampleOptions>();
gives<old.FlowGeoJSON, exporting.FlowGeoJSON>();

type Layer = core.CanvasFlowmapLayer;
const data = a<old.FlowData | null | undefined>();
const options = a<old.FlowmapOptions | undefined>();
const mode = a<old.SelectionMode | undefined>();
const duration = a<number | undefined>();
const map = a<L.Map>();
const layer = a<Layer>();

is<Layer[]>([new core.CanvasFlowmapLayer(), new core.CanvasFlowmapLayer(data, options)]);
is<Layer[]>([core.canvasFlowmapLayer(), core.canvasFlowmapLayer(data, options)]);
is<L.CanvasFlowmapLayer[]>([new L.CanvasFlowmapLayer(data, options), L.canvasFlowmapLayer(data, options)]);
is<Default>(new Default(data, options));
is<L.GeoJSON>(layer);
is<core.FlowmapOptions>(layer.options);
is<number>(core.getBrightness(a<string>()));
is<boolean>(core.isBright(a<string>()));
is<FeatureCollection<null, old.Properties>[]>([
  core.flowsFromTracks(a<old.FlowData>()),
  core.flowsFromTracks(a<old.FlowData>(), a<old.TrackOptions | undefined>()),
]);

/** Methods that chain must keep a subclass's type. */
declare class Own extends core.CanvasFlowmapLayer {
  isOwn: true;
}
const own = a<Own>();
is<Own[]>([
  own.setData(data),
  own.setData(data, { duration }),
  own.addData(a<old.FlowData | GeoJsonObject>()),
  own.clearLayers(),
  own.setOriginAndDestinationGeoJsonPoints(a<old.FlowData>()),
  own.setOptions(a<old.FlowmapOptions>()),
  own.selectFeaturesForPathDisplay(a<readonly object[]>()),
  own.selectFeaturesForPathDisplay(a<readonly object[]>(), mode),
  own.selectFeaturesForPathDisplayById(a<string>(), a<old.PlaceId>(), a<boolean>()),
  own.selectFeaturesForPathDisplayById(a<string>(), a<old.PlaceId>(), a<boolean>(), mode),
  own.selectAllFeaturesForPathDisplay(),
  own.clearAllPathSelections(),
  own.selectFeaturesForHighlight(a<readonly object[]>()),
  own.selectFeaturesForHighlight(a<readonly object[]>(), mode),
  own.clearAllHighlightSelections(),
  own.setFilter(a<((feature: old.FlowFeature) => unknown) | null>()),
  own.setFilter((feature) => is<old.FlowFeature>(feature)),
  own.setTime(a<old.TimeValue | null>()),
  own.setTime(a<old.TimeValue | null>(), { decay: a<number | null | undefined>() }),
  own.setTimeRange(a<old.TimeValue | null>()),
  own.setTimeRange(a<old.TimeValue | null>(), a<old.TimeValue | null | undefined>()),
  own.setMorphTarget(a<old.MorphTarget | null>()),
  own.setMorphFactor(a<number>()),
  own.playAnimation(),
  own.pauseAnimation(),
  own.stopAnimation(),
  own.seekAnimation(a<number>()),
  own.setAnimationDuration(),
  own.setAnimationDuration(a<number | string | undefined>()),
  own.setAnimationEasing(),
  own.setAnimationEasing(a<string | undefined>(), a<string | undefined>()),
  own.beforeAdd(map),
  own.onAdd(map),
  own.onRemove(map),
  own.resetStyle(),
  own.resetStyle(a<L.Layer | undefined>()),
  own.setStyle(a<L.PathOptions | L.StyleFunction>()),
  own.bringToFront(),
  own.bringToBack(),
  own.off(),
  own.off(a<string>()),
]);
layer.originAndDestinationGeoJsonPoints = a<old.FlowData>();
is<FeatureCollection<Point, old.FlowFeature['properties']>>(a<Layer>().originAndDestinationGeoJsonPoints);
is<core.DataProblem[]>(layer.getDataProblems());
is<(core.FlowLocation & { latlng: L.LatLng })[]>(layer.getLocations());
is<core.FlowFeature[][]>([layer.getSelectedFeatures(), layer.getHighlightedFeatures()]);
is<core.FlowFeature | null>(layer.getFlowAt(a<L.PointExpression | old.XY>()));
is<[number, number] | null>(layer.getTimeExtent());
is<Promise<void>[]>([layer.whenRendered(), layer.morphTo(a<number>()), layer.morphTo(1, { duration })]);
is<Record<string, { types: string[] }>[]>([
  layer.getAnimationEasingOptions(),
  layer.getAnimationEasingOptions(a<boolean | undefined>()),
]);
is<L.LatLngBounds>(layer.getBounds());

for (const method of ['on', 'once', 'off'] as const) {
  const listen = own[method];
  is<Own[]>([
    listen(a<'click' | 'mouseover' | 'pointerover'>(), (event) => is<core.FlowmapMarkerEvent>(event)),
    listen(
      a<'flowclick' | 'flowmouseover' | 'flowmouseout'>(),
      (event) => is<core.FlowEvent>(event),
      a<unknown>(),
    ),
    listen('morph', (event) => is<L.LeafletEvent & { factor: number }>(event)),
    listen('timechange', (event) => is<L.LeafletEvent & { time: number | null }>(event)),
    listen('popupopen', (event) => is<L.PopupEvent>(event), a<unknown>()),
    listen(a<string>(), (event) => is<L.LeafletEvent>(event), a<unknown>()),
    listen(a<L.LeafletEventHandlerFnMap>()),
  ]);
}

is<Promise<csv.ReadFlowsResult>[]>([
  csv.readFlows(a<old.FlowSource>()),
  csv.readFlows(a<old.FlowSource>(), a<old.ReadFlowsOptions | undefined>()),
]);

const legend = new controls.LegendControl(layer, a<old.LegendOptions | undefined>());
const time = new controls.TimeControl(layer, a<old.TimeControlOptions | undefined>());
is<L.Control[]>([new controls.LegendControl(layer), new controls.TimeControl(layer)]);
is<[controls.LegendOptions, controls.TimeControlOptions]>([legend.options, time.options]);
is<HTMLElement[]>([legend.onAdd(), time.onAdd()]);
is<void[]>([legend.onRemove(), time.onRemove()]);
is<controls.TimeControl[]>([time.setTime(a<old.TimeValue>()), time.play(), time.pause()]);
is<number>(time.getTime());

const editor = new edit.FlowEditor(layer, a<old.FlowEditorOptions | undefined>());
is<edit.FlowEditor[]>([
  new edit.FlowEditor(layer).enable(),
  editor.disable(),
  editor.on(a<'dragstart' | 'drag' | 'dragend' | 'insert' | 'remove'>(), (event) =>
    is<edit.FlowEditorEvent>(event),
  ),
  editor.on(a<string>(), (event) => is<L.LeafletEvent>(event), a<unknown>()),
]);
is<boolean[]>([editor.undo(), editor.redo()]);
editor.off('drag');
editor.once('drag', (event) => is<L.LeafletEvent>(event));

is<string[]>([
  exporting.toSVG(layer),
  exporting.toSVG(layer, a<old.SvgOptions | undefined>()),
  exporting.getFlowPath(layer, a<object>()),
]);
is<Promise<Blob>[]>([exporting.toPNG(layer), exporting.toPNG(layer, a<old.PngOptions | undefined>())]);
is<old.XY[][]>([
  exporting.sampleFlow(layer, a<object>()),
  exporting.sampleFlow(layer, a<object>(), a<old.SampleOptions | undefined>()),
]);
is<exporting.FlowGeoJSON>(exporting.toFlowGeoJSON(layer));
