import type { CircleScale } from '../../style/placeLook.js';

/** The largest circle that is drawn as a plain dot. */
const DOT_RADIUS = 2;
/** Where places are few enough for rings, those keep this share of their radius. */
const SHRINKING = 0.4;

/** A density is greatest at its places, so there circles would hide most. Among very many they are all dots. */
export function circlesOverDensity(usual: CircleScale): CircleScale {
  const areVeryMany = usual.leastRadius < DOT_RADIUS;
  const fullRadius = areVeryMany ? DOT_RADIUS : Math.round(usual.fullRadius * SHRINKING);
  return { ...usual, fullRadius, leastRadius: 1 };
}
