import { makeJob, sheetOf, type PaintJob } from '../paint/PaintJob.js';
import { baseLists, motionLists, raisedLists, type Picture } from './drawLists.js';

export function baseJob(picture: Picture): PaintJob | undefined {
  return makeJob(sheetOf(picture.frame.view), baseLists(picture));
}

export function raisedJob(picture: Picture): PaintJob | undefined {
  return makeJob(sheetOf(picture.frame.view), raisedLists(picture));
}

export function motionJob(picture: Picture, maxAnimatedFlows?: number): PaintJob | undefined {
  const { dimmed, full } = motionLists(picture, maxAnimatedFlows);
  const faded = dimmed.length ? { lists: dimmed, opacity: picture.rules.dimOpacity } : undefined;
  return makeJob(sheetOf(picture.frame.view), full, faded);
}
