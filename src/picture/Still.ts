import { composeFrame, type Frame, type FrameInputs } from '../frame/Frame.js';
import { layOutLabels, type Measurer } from '../frame/labelLayout.js';
import type { View } from '../frame/View.js';
import type { Label } from '../geometry/labels.js';
import type { Settings } from '../options/settings.js';
import type { Snapshot } from '../state/deriveScenes.js';
import type { State } from '../state/State.js';
import { finish } from '../util/work.js';
import type { Figure } from './figures.js';
import { passesOf, pictureOf, type Pass } from './passes.js';

/** All that a picture of one moment shows, bottom first. SVG and PNG are two drawings of it. */
export interface Still {
  state: State<Settings>;
  frame: Frame;
  passes: Pass[];
  figures: Figure[];
  labels: Label[];
}

/** What a picture needs beside the state. A layer has these at hand, with what its page has changed. */
export interface StillInputs extends Pick<FrameInputs, 'radii' | 'layout'> {
  view: View;
  figures: Figure[];
  /** Without one there are no labels. */
  measurer?: Measurer;
  withAnimation: boolean;
}

export function composeStill(snapshot: Snapshot<Settings>, inputs: StillInputs): Still {
  const { view, radii, layout, figures, measurer, withAnimation } = inputs;
  const { scenes, state } = snapshot;
  const { shape, labels: rules } = state.settings;
  const frame = finish(composeFrame({ scenes, shape, view, radii, layout }));
  const labels = rules && measurer ? layOutLabels(pictureOf(frame, state), snapshot, rules, measurer) : [];
  return { state, frame, passes: passesOf(frame, state, withAnimation), figures, labels };
}
