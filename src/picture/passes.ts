import { densityJob } from '../frame/densityJob.js';
import { baseLists, baseOpacity, motionLists, raisedLists, type Picture } from '../frame/drawLists.js';
import type { Frame } from '../frame/Frame.js';
import type { Settings } from '../options/settings.js';
import type { DensityJob } from '../paint/density/DensityJob.js';
import type { DrawList } from '../paint/DrawList.js';
import type { Motion } from '../paint/motion.js';
import { emphasisOf } from '../state/emphasis.js';
import type { State } from '../state/State.js';
import { Clock, sharedTime } from '../util/Clock.js';

/** One group of an exported picture. */
export interface Pass {
  name: string;
  lists: DrawList[];
  /** In place of lists. */
  density?: DensityJob;
  opacity: number;
  motion?: Motion;
}

export function pictureOf(
  frame: Frame,
  { settings, selection, highlight, hovered }: State<Settings>,
): Picture {
  const outlined = settings.highlightSelection ? selection : undefined;
  return {
    frame,
    rules: settings.highlight,
    emphasis: emphasisOf(frame.main.scene, outlined, highlight, hovered),
  };
}

/** The groups that a frame's flows are drawn in, bottom first. */
export function passesOf(frame: Frame, state: State<Settings>, withAnimation: boolean): Pass[] {
  const { settings, playback } = state;
  const picture = pictureOf(frame, state);
  const flows = settings.density
    ? { lists: [], density: densityJob(frame, settings.density) }
    : { lists: baseLists(picture) };
  const passes: Pass[] = [
    { name: 'flows', ...flows, opacity: baseOpacity(picture) },
    { name: 'highlights', lists: raisedLists(picture), opacity: 1 },
  ];
  if (withAnimation && playback.status !== 'stopped') {
    const motion = {
      ...settings.motion,
      easing: playback.easing,
      progress: new Clock(playback).progressAt(sharedTime()),
    };
    const { dimmed, full } = motionLists(picture, settings.options.maxAnimatedFlows);
    passes.push({ name: 'dimmed-animation', lists: dimmed, opacity: picture.rules.dimOpacity, motion });
    passes.push({ name: 'animation', lists: full, opacity: 1, motion });
  }
  return passes.filter((pass) => pass.name === 'flows' || pass.lists.length);
}
