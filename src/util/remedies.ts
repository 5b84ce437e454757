// How a message leads to the option that helps. The command, the tag and the viewer have other names for the options.
import { errorOf } from './messages.js';

/** A message takes its advice from here, so that each of them can put the same advice in its own words. */
export const REMEDIES = {
  ends: 'Name them in originAndDestinationFieldIds.',
  time: 'Name it as read.timeField.',
  placeColumns: 'name its columns in locationFields.',
  placesFile: 'give a locations file with their coordinates.',
  flowsFile: 'Give it as the locations file, with a file of flows.',
  kindOfPlace: 'set the places option.',
  position: 'Give its position in a file of places, or in the aliases option.',
  encoding: 'set the encoding option.',
  decimal: 'set the decimal option.',
  decimalSign: 'Set the decimal option to "." or ",".',
  dateOrder: 'The dateOrder option changes that.',
  system: 'name their system in the option spatialReference.',
  systemOrFunction:
    'Name their system in the option spatialReference, as in spatialReference: {wkid: 3857} for Web Mercator, or convert them with coordsToLatLng.',
  conversion: 'Convert its positions with coordsToLatLng.',
  inlineText: 'Give it as {text}.',
};

export type Advice = Record<keyof typeof REMEDIES, string>;

export function withAdvice(message: string, advice: Advice): string {
  const kinds = Object.keys(REMEDIES) as (keyof Advice)[];
  return kinds.reduce((text, kind) => text.replaceAll(REMEDIES[kind], advice[kind]), message);
}

/** What the caller gave and the reader could not use: one of its options, or a column that any of them names. */
export interface Culprit {
  option?: string;
  column?: string;
}

export function failOver(culprit: Culprit, message: string): never {
  throw Object.assign(errorOf(message), { culprit });
}

/** Blames an option for whatever a check of it throws. */
export function checking<T>(option: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw Object.assign(error as Error, { culprit: { option } });
  }
}
