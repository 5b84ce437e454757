import type { Map as LeafletMap } from 'leaflet';
import { motionAt, type Motion } from '../frame/motion.js';
import { Clock, sharedTime } from '../util/Clock.js';
import { fail } from '../util/messages.js';
import type { LayerInternals } from '../leaflet/internals.js';
import { viewOf } from '../leaflet/view.js';
import { composePicture, type Frame, type Work } from '../frame/Frame.js';
import { basePlans, motionPlans, raisedPlans, type DrawList } from '../frame/DrawList.js';

/** One group of an exported picture. */
export interface Pass {
  name: string;
  plans: DrawList[];
  opacity: number;
  motion?: Motion;
}

export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function mapOf(internals: LayerInternals): LeafletMap {
  return internals.map ?? fail('the layer must be on a map to export its view.');
}

/** The layer's present state, traced afresh: what is on screen may still be an older picture. */
export function snapshot(
  internals: LayerInternals,
  withAnimation: boolean,
): { picture: Frame; passes: Pass[] } {
  const { state } = internals.snapshot;
  const { settings } = state;
  const { highlight } = settings;
  const picture = finish(
    composePicture(internals.snapshot, viewOf(mapOf(internals)), settings.shape, internals.markerRadii()),
  );
  const dimmed = picture.emphasis.dims && highlight.raised ? highlight.dimOpacity : 1;
  const passes: Pass[] = [
    { name: 'flows', plans: basePlans(picture, highlight, internals.features), opacity: dimmed },
    { name: 'highlights', plans: raisedPlans(picture, highlight, internals.features), opacity: 1 },
  ];
  const motion = withAnimation && motionAt(state, new Clock(state.playback).progressAt(sharedTime()));
  if (motion) {
    const [faint, full] = motionPlans(picture);
    passes.push({ name: 'dimmed-animation', plans: faint, opacity: highlight.dimOpacity, motion });
    passes.push({ name: 'animation', plans: full, opacity: 1, motion });
  }
  return { picture, passes: passes.filter((pass) => pass.name === 'flows' || pass.plans.length) };
}
