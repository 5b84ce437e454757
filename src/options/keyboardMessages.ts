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
  /** `flow` is there if one flow of the place was chosen, and not the place. */
  selected: (selection: {
    name: string;
    count: number;
    flow?: { from: string; to: string; isBothWays: boolean };
  }) => string;
  /** For a place none of whose flows is drawn. */
  noFlows?: (place: { name: string }) => string;
  /** A cluster's `label`, from the name of its largest place and the number of its other places. */
  cluster?: (cluster: { name: string; others: number }) => string;
}

const format = (value: number) => value.toLocaleString(undefined, { maximumFractionDigits: 2 });

const route = (from: string, to: string, isBothWays: boolean) => `${from} ${isBothWays ? 'and' : 'to'} ${to}`;

/** @internal */
export const KEYBOARD_MESSAGES: Required<KeyboardMessages> = {
  help: 'Flow map. Left and right: places. Up and down: their flows. Enter selects, Escape clears.',
  noPlaces: 'No places.',
  cleared: 'Selection cleared.',
  place: ({ name, outgoing, incoming, rank, count }) =>
    `${name}: ${format(outgoing)} outgoing, ${format(incoming)} incoming. Place ${rank} of ${count}.`,
  flow: ({ from, to, isBothWays, value, rank, count }) =>
    `${route(from, to, isBothWays)}${value === undefined ? '' : `: ${format(value)}`}. Flow ${rank} of ${count}.`,
  selected: ({ name, count, flow }) =>
    flow
      ? `Selected ${route(flow.from, flow.to, flow.isBothWays)}.`
      : `Selected ${format(count)} ${count === 1 ? 'flow' : 'flows'} of ${name}.`,
  noFlows: ({ name }) => `${name}: no flows on the map.`,
  cluster: ({ name, others }) => `${name} and ${format(others)} more`,
};
