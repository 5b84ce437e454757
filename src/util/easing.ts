import { Easing } from '@tweenjs/tween.js';

export type Ease = (t: number) => number;
/** An easing by name, which unlike a function can go to a worker. */
export type EasingName = readonly [family: string, type: string];

export const DEFAULT_EASING: EasingName = ['Cubic', 'In'];

/** tween.js keeps a helper, `generatePow`, among its families. */
const FAMILIES = new Map(
  Object.entries(Easing).filter(([, family]) => typeof family === 'object') as [
    string,
    Record<string, Ease>,
  ][],
);

export function easingOptions(): Record<string, { types: string[] }> {
  // Linear's other types are all the same easing. They are accepted, but not offered.
  return Object.fromEntries(
    [...FAMILIES].map(([name, family]) => [
      name,
      { types: name === 'Linear' ? ['None'] : Object.keys(family) },
    ]),
  );
}

/** The name of an easing, if there is such an easing. */
export function easingNamed(family = '', type = ''): EasingName | undefined {
  return Object.hasOwn(FAMILIES.get(family) ?? {}, type) ? [family, type] : undefined;
}

export function easeOf([family, type]: EasingName): Ease {
  return FAMILIES.get(family)![type];
}
