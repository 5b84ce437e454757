import type { Map as LeafletMap } from 'leaflet';
import { baseLists, baseOpacity, motionLists, raisedLists } from '../frame/drawLists.js';
import { composeFrame, type Frame } from '../frame/Frame.js';
import type { LayerInternals } from '../leaflet/internals.js';
import { viewOf } from '../leaflet/view.js';
import type { DrawList } from '../paint/DrawList.js';
import type { Motion } from '../paint/motion.js';
import { emphasisOf } from '../state/emphasis.js';
import { Clock, sharedTime } from '../util/Clock.js';
import { fail } from '../util/messages.js';
import { finish } from '../util/work.js';

/** One group of an exported picture. */
export interface Pass {
  name: string;
  lists: DrawList[];
  opacity: number;
  motion?: Motion;
}

export function mapOf(internals: LayerInternals): LeafletMap {
  return internals.map ?? fail('the layer must be on a map to export its view.');
}

/** The layer's present state, composed afresh: what is on screen may still be an older picture. */
export function snapshot(
  internals: LayerInternals,
  withAnimation: boolean,
  ratio?: number,
): { frame: Frame; passes: Pass[] } {
  const { scenes, scene, state } = internals.snapshot;
  const { settings, playback } = state;
  const { shape, highlight: rules } = settings;
  const frame = finish(
    composeFrame({
      scenes,
      shape,
      view: viewOf(mapOf(internals), ratio),
      radii: internals.markerRadii(),
      layout: internals.layout(),
    }),
  );
  const selection = settings.highlightSelection ? state.selection : undefined;
  const picture = { frame, rules, emphasis: emphasisOf(scene, selection, state.highlight, state.hovered) };
  const passes: Pass[] = [
    { name: 'flows', lists: baseLists(picture), opacity: baseOpacity(picture) },
    { name: 'highlights', lists: raisedLists(picture), opacity: 1 },
  ];
  if (withAnimation && playback.status !== 'stopped') {
    const motion = {
      ...settings.motion,
      easing: playback.easing,
      progress: new Clock(playback).progressAt(sharedTime()),
    };
    const { dimmed, full } = motionLists(picture, settings.options.maxAnimatedFlows);
    passes.push({ name: 'dimmed-animation', lists: dimmed, opacity: rules.dimOpacity, motion });
    passes.push({ name: 'animation', lists: full, opacity: 1, motion });
  }
  return { frame, passes: passes.filter((pass) => pass.name === 'flows' || pass.lists.length) };
}
