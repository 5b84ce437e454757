import type { Advice } from '../../util/remedies.js';

/** How the command or the tag speaks of what its user writes. */
export interface Terms {
  /** A flag by its name, as `--time` or `the attribute "time"`. */
  written(name: string): string;
  /** Where a file of places goes, as in "Give it …". */
  asPlaces: string;
  /** A sentence on where the text of a file goes. */
  inlineText: string;
}

/** Each of the library's remedies, for a user who has flags and no program. */
export function adviceIn({ written, asPlaces, inlineText }: Terms): Advice {
  const [lat, lon] = [written('origin-lat'), written('origin-lon')];
  return {
    ends: `Name them with ${written('origin')} and ${written('dest')}, and positions with ${lat}, ${lon} and the same for dest.`,
    time: `Name it with ${written('time')}.`,
    placeColumns: `name its columns with ${written('place-id')}, ${written('place-lat')} and ${written('place-lon')}.`,
    placesFile: `give one with their coordinates ${asPlaces}.`,
    flowsFile: `Give it ${asPlaces}, with a file of flows.`,
    kindOfPlace: `say which with ${written('places')}.`,
    position: `Give its position with ${written('alias')}, as NAME=LAT,LON, or give a file of places ${asPlaces}.`,
    encoding: `name its encoding with ${written('encoding')}.`,
    decimal: `give the decimal sign with ${written('decimal')}.`,
    decimalSign: `Give the decimal sign with ${written('decimal')}.`,
    dateOrder: `Give another order with ${written('date-order')}.`,
    system: `give the EPSG code of their system with ${written('crs')}.`,
    systemOrFunction: `Give the EPSG code of their system with ${written('crs')}, such as 3857 for Web Mercator.`,
    conversion: `Give another EPSG code with ${written('crs')}, or save the file with degrees.`,
    inlineText,
  };
}
