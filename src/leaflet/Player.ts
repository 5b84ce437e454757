import { Clock, findEasing } from '../frame/Clock.js';
import type { Motion } from '../frame/motion.js';
import { toNumber } from '../util/values.js';
import type { Engine } from './Engine.js';
import { DEFAULT_OPTIONS } from './options.js';

/** Runs the dash animation as the options and the layer's methods say. */
export class Player {
  readonly clock = new Clock();

  constructor(readonly engine: Engine) {}

  /** Follows `animationStarted`, unless the user has asked their system for less motion. */
  autoStart(): void {
    const prefersStill = window.matchMedia?.('(prefers-reduced-motion: reduce)').matches;
    if (this.engine.layer.options.animationStarted && !prefersStill) this.set('playing');
    else this.stop();
  }

  set(state: Clock['state'], progress?: number): void {
    this.clock.set(state, progress);
    this.engine.layer.options.animationStarted = state === 'playing';
    this.engine.stage?.redrawMotion();
  }

  stop(): void {
    this.set('stopped', 0);
  }

  setDuration(duration?: unknown): void {
    const candidates = [
      duration,
      this.engine.layer.options.animationDuration,
      DEFAULT_OPTIONS.animationDuration,
    ];
    this.clock.duration = candidates.map(toNumber).find((ms) => ms > 0)!;
  }

  setEasing(family?: string, type?: string): void {
    const { animationEasingFamily, animationEasingType } = this.engine.layer.options;
    this.clock.ease =
      findEasing(family, type) ??
      findEasing(animationEasingFamily, animationEasingType) ??
      findEasing('Cubic', 'In')!;
    this.engine.stage?.redrawMotion();
  }

  /** The instant that is on screen, or undefined while stopped. */
  motion(): Motion | undefined {
    const { progress, ease, state } = this.clock;
    const { animationMode, stagger } = this.engine.settings;
    if (state !== 'stopped') return { mode: animationMode, progress, ease, stagger };
  }
}
