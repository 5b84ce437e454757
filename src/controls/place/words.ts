import { withDefaults } from '../../util/values.js';

export interface PlaceMessages {
  /** The control's name for screen readers. */
  place: string;
  search: string;
  noMatch: string;
  close: string;
  outgoing: string;
  incoming: string;
  /** Incoming minus outgoing. */
  net: string;
  internal: string;
  both: string;
  /** The headings of the table's columns. */
  partner: string;
  out: string;
  in: string;
  share: string;
  before: string;
  after: string;
  change: string;
  /** Above the totals of a comparison. */
  comparison: (times: { from: string; to: string }) => string;
  noFlows: string;
  noFlowsAtTime: string;
  /** For a place that has flows, but none with another place in the chosen direction. */
  noPartners: string;
  download: string;
  /** For a place that the map shows as part of a cluster or zone. */
  partOf: (label: string) => string;
  /** For the partners that are not listed yet. */
  more: (count: string) => string;
}

export interface WordOptions {
  /** Default: the browser's. */
  locale?: string | string[];
  /** Options for Intl.NumberFormat, or a formatter of your own. */
  format?: Intl.NumberFormatOptions | ((value: number) => string);
  messages?: Partial<PlaceMessages>;
}

const MESSAGES: PlaceMessages = {
  place: 'Flows of a place',
  search: 'Find a place',
  noMatch: 'No place has this name.',
  close: 'Close',
  outgoing: 'Outgoing',
  incoming: 'Incoming',
  net: 'Net incoming',
  internal: 'Internal',
  both: 'Both ways',
  partner: 'Partner',
  out: 'Out',
  in: 'In',
  share: 'Share',
  before: 'Before',
  after: 'After',
  change: 'Change',
  comparison: ({ from, to }) => `Change from ${from} to ${to}`,
  noFlows: 'No flows.',
  noFlowsAtTime: 'No flows at this time.',
  noPartners: 'No flows of this kind with other places.',
  download: 'Download CSV',
  partOf: (label) => `Part of ${label}`,
  more: (count) => `Show more (${count} left)`,
};

/** From here on a value needs no fraction to have three digits. */
const WHOLE = 100;
const LEAST_SHARE = 0.001;
const MISSING = '–';

/** The control's words, and its ways to write numbers. @internal */
export class Words {
  readonly messages: PlaceMessages;
  readonly count: (count: number) => string;
  readonly value: (value: number) => string;
  #percent: Intl.NumberFormat;

  constructor({ locale, format, messages }: WordOptions) {
    this.messages = withDefaults(MESSAGES, messages);
    const formatWith = (options: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, options).format;
    const small = formatWith({ maximumSignificantDigits: 3 });
    this.count = formatWith({ maximumFractionDigits: 0 });
    const usual = (value: number) => (Math.abs(value) < WHOLE ? small : this.count)(value);
    const write = typeof format === 'function' ? format : format ? formatWith(format) : usual;
    this.value = (value) => (isNaN(value) ? MISSING : write(value));
    this.#percent = new Intl.NumberFormat(locale, { style: 'percent', minimumFractionDigits: 1 });
  }

  change(value: number): string {
    const text = this.value(value);
    return value > 0 && !text.includes('+') ? `+${text}` : text;
  }

  share(share: number): string {
    if (isNaN(share)) return MISSING;
    const { format } = this.#percent;
    if (share > 0 && share < LEAST_SHARE) return `<${format(LEAST_SHARE)}`;
    return share < 1 && share > 1 - LEAST_SHARE ? `>${format(1 - LEAST_SHARE)}` : format(share);
  }
}
