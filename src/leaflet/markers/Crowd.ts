import type { CircleStyle } from '../../paint/raster/CirclePainter.js';
import type { MarkerStyle } from '../../options/types.js';
import { L } from '../versions.js';
import { circleStyleOf } from './circleStyle.js';
import { dataStyleOf, highlightOf, type MarkerPlan } from '../../places/markerPlan.js';
import { endOfKey } from '../../places/keys.js';
import { plainStyleOf } from '../../places/looks.js';
import { flatCopy, type PlaceMarker } from './PlaceMarker.js';

/** How a marker would look if it had a layer. */
export interface Look {
  options: MarkerStyle & { radius: number };
  circle: CircleStyle | null;
}

/** Leaflet's defaults for a circle marker, which a page may have changed. */
export const unstyled = () => flatCopy(new L.CircleMarker([0, 0], { radius: 10 }).options);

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

  lookOf(key: number): Look {
    const fromData = dataStyleOf(this.plan, key);
    const highlight = highlightOf(this.plan, key);
    let byHighlight = this.#looks.get(fromData);
    if (!byHighlight) this.#looks.set(fromData, (byHighlight = new Map()));
    let byEnd = byHighlight.get(highlight);
    if (!byEnd) byHighlight.set(highlight, (byEnd = []));
    return (byEnd[endOfKey(key)] ??= this.#look(!endOfKey(key), { ...fromData, ...highlight }));
  }

  #look(isOrigin: boolean, style: MarkerStyle): Look {
    const options = { radius: 0, ...plainStyleOf(this.plan.rules, isOrigin ? 0 : 1, unstyled()), ...style };
    return { options, circle: circleStyleOf(options, options.radius) };
  }
}
