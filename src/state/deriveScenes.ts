import type { FeatureFactory } from '../data/FeatureFactory.js';
import type { Positions } from '../data/SiteColumns.js';
import type { CircleScale } from '../style/placeLook.js';
import { equal } from '../util/equality.js';
import type { Memo } from '../util/Memo.js';
import { matchFlows, scenesBetween, startingPositions } from './dataTransition.js';
import type { Data } from './deriveData.js';
import { exemptOf } from './emphasis.js';
import { findLoops, fitStyles, makeReader, stylesOf, withAbsent, type Fit } from './fitting.js';
import { flowsInView, projectAll } from './inView.js';
import { lanesOf } from './lanes.js';
import { deriveLook, type Looks } from './look/deriveLook.js';
import { sitesInView, withReceding } from './look/receding.js';
import { clearancesOf } from './look/circles.js';
import { keptPlan, sizesOf, type LayoutPlan } from './layoutPlan.js';
import { lookUpPositions, moveTowards, shownWaypoints } from './positions.js';
import { sceneOf, stackOf, visibleOf, type Scene } from './scenes.js';
import type { Rules, Viewpoint } from './State.js';

/** A state and all that follows from it. */
export interface Snapshot<R extends Rules = Rules> extends Data<R> {
  fit: Fit;
  /** By flow that is drawn: its index into the fit's styles. In a transition a scene has others. */
  styleOf: Int32Array;
  circles: Looks['circles'];
  /** One scene, or two during a transition. */
  scenes: Scene[];
  /** The last of them, which holds the current data. */
  scene: Scene;
  /** Present on a map, for the shapes that need a layout. */
  plan?: LayoutPlan;
}

/** As a stage, it gives one list for as long as the items stay the same. */
const together = <T>(...items: T[]) => items;

/** A stage of its own, which goes on from its own earlier result. */
const fitForLayout: typeof fitStyles = (...inputs) => fitStyles(...inputs);

export function deriveScenes<R extends Rules>(
  data: Data<R>,
  memo: Memo,
  features: FeatureFactory,
): Snapshot<R> {
  const { state, style, home, whole, drawn, untimed } = data;
  const { table, settings, transition, map } = state;
  const { bent } = state.edits;

  const targets = memo.run(lookUpPositions, table.sites, state.morphTarget);
  const morphed = memo.run(moveTowards, home, targets, state.morph.factor);
  const starts = transition && memo.run(startingPositions, transition.from, table.sites);
  const positions = memo.run(moveTowards, morphed, starts, 1 - (transition?.t ?? 1));

  const morphEnd = memo.run(moveTowards, home, targets, 1);
  const atHome = memo.run(shownWaypoints, table, bent, whole.flows, home, home);
  const points = settings.selfLoops ? undefined : memo.settle(findLoops, whole.flows, home, morphEnd, atHome);
  const loops = whole.flows.compared ? memo.run(withAbsent, points, whole.alpha!) : points;
  const reader = memo.run(makeReader, table, features, !!(settings.cluster || settings.style.twoWayFlows));
  const wrap = state.wraps ? settings.shape.wrap : 'none';
  const pointsAt = ({ projection }: Viewpoint) => memo.run(projectAll, morphed, projection);
  const measured = data.netBound ?? untimed!;
  const inView =
    settings.scalesToView && map
      ? memo.settle(flowsInView, measured, pointsAt(map), map, wrap, settings.shape.endsInView)
      : undefined;
  const nearerEnd = state.morph.factor < 0.5 ? home : morphEnd;
  const isRanked = !!(style.valueField || data.clusters || settings.style.twoWayFlows);
  const stack = memo.run(stackOf, drawn, isRanked);
  // A part of the data can have a greater net flow than the whole.
  const atAllTimes = settings.style.twoWayFlows === 'net' ? untimed!.flows : whole.flows;
  const looks = deriveLook(data, { atAllTimes, stack, loops, inView, positions: nearerEnd }, memo);

  const scaled = inView || data.netBound ? measured.flows : atAllTimes;
  const fit = memo.resume(fitStyles, style, reader, scaled, loops, looks.shown, inView);
  const styleOf = memo.run(stylesOf, fit, drawn.flows);
  const inSight = looks.recedes ? memo.settle(sitesInView, pointsAt(map!), map!, wrap) : undefined;
  const styled = inSight
    ? memo.run(withReceding, fit.styling.styles, styleOf, drawn.flows, inSight, looks.shown!)
    : { styles: fit.styling.styles, styleOf };

  const fades = state.time.window?.decay !== undefined;
  const visible = memo.run(visibleOf, data.shown, drawn, styled.styles, styled.styleOf, stack, fades);
  const waypoints = memo.run(shownWaypoints, table, bent, drawn.flows, home, positions);
  const lanes = settings.shape.fans
    ? memo.run(lanesOf, untimed!, fit.styling.styles, memo.run(stylesOf, fit, untimed!.flows))
    : undefined;
  const target = memo.run(
    sceneOf,
    visible,
    positions,
    features,
    waypoints,
    lanes,
    exemptOf(state, visible, memo),
    settings.shape.bowsOut ? memo.run(clearancesOf, looks.circles?.steady, whole.totals) : undefined,
  );
  const scenes = transition
    ? memo.run(scenesBetween, transition, target, memo.run(matchFlows, transition.from, visible))
    : memo.run(together<Scene>, target);
  const isSteady = !inView && scaled === atAllTimes && equal(looks.shown, looks.steady);
  const steadyFit = () =>
    isSteady ? fit : memo.resume(fitForLayout, style, reader, atAllTimes, loops, looks.steady);
  const plan =
    map && settings.shape.layout && derivePlan(data, steadyFit(), looks.circles?.steady, nearerEnd, memo);
  return { ...data, fit, styleOf, circles: looks.circles, scenes, scene: scenes.at(-1)!, plan };
}

/** @param positions Those of the nearer end of a morph. On the way, routes follow their chords. */
function derivePlan(
  { state, home, whole, untimed }: Data,
  fit: Fit,
  circles: CircleScale | undefined,
  positions: Positions,
  memo: Memo,
): LayoutPlan | undefined {
  const { table, settings, map } = state;
  const { layout: kind, wrap, maxFlows, fans, bundleStrength, bowsOut } = settings.shape;
  if (!map || !kind) return;
  const { making, symbols, style } = settings.markers;
  return memo.resume(keptPlan, {
    kind,
    wrap: state.wraps ? wrap : 'none',
    maxFlows,
    fans,
    bundleStrength,
    bowsOut,
    markers: kind.avoidsMarkers ? memo.run(together<unknown>, making, symbols, style) : undefined,
    circles: kind.avoidsMarkers ? circles : undefined,
    untimed: untimed!,
    isTimed: !!settings.table.timeField,
    sizes: memo.settle(sizesOf, fit.styling, memo.run(stylesOf, fit, untimed!.flows), untimed!.flows.values),
    totals: whole.totals,
    positions,
    waypoints: memo.run(shownWaypoints, table, state.edits.bent, untimed!.flows, home, positions),
    projection: map.projection,
    zoom: kind.zoomOf(map),
  });
}
