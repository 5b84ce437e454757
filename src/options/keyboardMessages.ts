/** What the keyboard's live region says, and its tooltip shows. Ranks count from 1. */
export interface KeyboardMessages {
  /** Explains the keys, on screen too. */
  help: string;
  noPlaces: string;
  cleared: string;
  place: (place: { name: string; outgoing: number; incoming: number; rank: number; count: number }) => string;
  flow: (flow: {
    from: string;
    to: string;
    value?: number;
    rank: number;
    count: number;
    isBothWays: boolean;
  }) => string;
  selected: (selection: { name: string; count: number }) => string;
  /** For a place none of whose flows is drawn. */
  noFlows?: (place: { name: string }) => string;
  /** A cluster's `label`, from the name of its largest place and the number of its other places. */
  cluster?: (cluster: { name: string; others: number }) => string;
}

const format = (value: number) => value.toLocaleString(undefined, { maximumFractionDigits: 2 });

/** @internal */
export const KEYBOARD_MESSAGES: Required<KeyboardMessages> = {
  help: 'Flow map. Left and right: places. Up and down: their flows. Enter selects, Escape clears.',
  noPlaces: 'No places.',
  cleared: 'Selection cleared.',
  place: ({ name, outgoing, incoming, rank, count }) =>
    `${name}: ${format(outgoing)} outgoing, ${format(incoming)} incoming. Place ${rank} of ${count}.`,
  flow: ({ from, to, isBothWays, value, rank, count }) =>
    `${from} ${isBothWays ? 'and' : 'to'} ${to}${value === undefined ? '' : `: ${format(value)}`}. Flow ${rank} of ${count}.`,
  selected: ({ name, count }) => `Selected ${format(count)} ${count === 1 ? 'flow' : 'flows'} of ${name}.`,
  noFlows: ({ name }) => `${name}: no flows on the map.`,
  cluster: ({ name, others }) => `${name} and ${format(others)} more`,
};
