import type { CircleStyle } from '../../paint/raster/CirclePainter.js';
import type { MarkerStyle } from '../../options/types.js';
import { L } from '../versions.js';
import { circleStyleOf } from './circleStyle.js';
import { dataStyleOf, highlightOf, type MarkerPlan } from '../../places/markerPlan.js';
import { endOfKey } from '../../places/keys.js';
import { baseStyleOf, type MarkerLayer, type PlaceMarker } from './PlaceMarker.js';

/** How a marker would look if it had a layer. */
export interface Look {
  options: MarkerStyle & { radius: number };
  circle: CircleStyle | null;
}

/** The options of a default marker before the data has its say. */
export function unmadeOptions({ rules }: MarkerPlan, isOrigin: boolean): Look['options'] {
  // The default style asks a feature for nothing else.
  const base = rules.making.hasOwnStyle
    ? {}
    : baseStyleOf(rules.style, { properties: { isOrigin } } as MarkerLayer['feature']);
  return Object.assign(Object.create(new L.CircleMarker([0, 0], { radius: 10 }).options), base);
}

/**
 * Many default markers, most of which have no Leaflet layer. They are painted from the plan's columns, and one
 * is made when something needs it. There is a new crowd whenever its picture may have changed.
 */
export class Crowd {
  #looks = new Map<MarkerStyle, Map<MarkerStyle | undefined, Look[]>>();

  /** @param make Gives a marker its layer, and adds that to the group. */
  constructor(
    readonly plan: MarkerPlan<PlaceMarker>,
    readonly make: (key: number) => PlaceMarker,
  ) {}

  made(key: number): PlaceMarker | undefined {
    const { made } = this.plan.set;
    return made.size ? made.get(key) : undefined;
  }

  lookOf(key: number, withHighlight = true): Look {
    const fromData = dataStyleOf(this.plan, key);
    const highlight = withHighlight ? highlightOf(this.plan, key) : undefined;
    let byHighlight = this.#looks.get(fromData);
    if (!byHighlight) this.#looks.set(fromData, (byHighlight = new Map()));
    let byEnd = byHighlight.get(highlight);
    if (!byEnd) byHighlight.set(highlight, (byEnd = []));
    return (byEnd[endOfKey(key)] ??= this.#look(!endOfKey(key), { ...fromData, ...highlight }));
  }

  #look(isOrigin: boolean, style: MarkerStyle): Look {
    const options = Object.assign(unmadeOptions(this.plan, isOrigin), style);
    return { options, circle: circleStyleOf(options, options.radius) };
  }
}
