import { throwLater } from '../../util/messages.js';
import type { Repainter } from './Repainter.js';

/** One part of the picture, in the render loop's list. */
export interface Part {
  repainter: Pick<Repainter<unknown>, 'isRunning' | 'isWorking' | 'failure' | 'drop'>;
  /** Works until the deadline, if it has anything to do. @param time When the frame began. */
  step(deadline: number, time: number): void;
  /** For a part that has work in every frame, although its picture is up to date. */
  needsFrames?(): boolean;
}

/** Milliseconds that a part gets however late it is, so that none starves. */
const LEAST_TURN = 4;

export const hasWork = (part: Part) => part.repainter.isWorking || !!part.needsFrames?.();

/**
 * Steps the parts in order, under one deadline. Each leaves an equal share of the time to every later part that
 * has work in hand, and what it does not use goes to those too.
 */
export function takeTurns(parts: Part[], start: number, deadline: number, isWanted: () => boolean): void {
  parts.forEach((part, at) => {
    if (!isWanted()) return;
    const later = parts.slice(at + 1).filter((other) => other !== part && hasWork(other));
    const now = performance.now();
    try {
      part.step(now + Math.max(LEAST_TURN, (deadline - now) / (1 + later.length)), start);
    } catch (error) {
      // A callback of the page has thrown. The old picture stays, and the other parts go on.
      throwLater(error);
    }
  });
}
