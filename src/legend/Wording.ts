import { withDefaults } from '../util/values.js';
import type { Numbers } from './classLabels.js';
import { digitsFor } from './samples.js';

export interface LegendMessages {
  /** The control's name for screen readers. */
  legend: string;
  flows: string;
  origins: string;
  destinations: string;
  /** Beneath the shades of `overlap: 'density'`. */
  density: string;
  total: string;
  balance: string;
  moreOutgoing: string;
  moreIncoming: string;
  /** For a `defaultSymbol` with no `defaultLabel`. */
  other: string;
  /** For the classes that there is no room for. */
  more: (count: string) => string;
  /**
   * For when `maxFlows` hides some. `share` is that of the values, as a percentage. If larger flows lie elsewhere,
   * `inView` says what these have in view.
   */
  shown: (figures: {
    flows: string;
    totalFlows: string;
    share: string;
    inView?: false | 'anyPart' | 'oneEnd' | 'bothEnds';
  }) => string;
  /** Follows that, for the smaller flows that are drawn because they are highlighted. */
  highlighted?: (count: string) => string;
  /** Names the two times of a comparison. */
  comparison?: (times: { from: string; to: string }) => string;
  /** In place of `total`, `balance` and `density` under a comparison. */
  totalOfChanges?: string;
  balanceOfChanges?: string;
  densityOfChanges?: string;
}

/** The options that decide what a legend says. */
export interface WordingOptions {
  /** The heading of the flows. Default: the renderer's field. */
  title?: string;
  /** The heading of the colours. Default: the `colorField`. */
  colorTitle?: string;
  /** The heading of the places, or false to leave them out. */
  placesTitle?: string | false;
  /** What headings call each field, such as `{count: 'Flights'}`. Default: its name. */
  fieldTitles?: Readonly<Record<string, string>>;
  /** Default: the browser's. */
  locale?: string | string[];
  /** Options for Intl.NumberFormat, or a formatter of your own. */
  format?: Intl.NumberFormatOptions | ((value: number) => string);
  messages?: Partial<LegendMessages>;
}

const IN_VIEW = {
  anyPart: ' in view,',
  oneEnd: ' that start or end in view,',
  bothEnds: ' that start and end in view,',
};
const ONE_IN_VIEW = {
  ...IN_VIEW,
  oneEnd: ' that starts or ends in view,',
  bothEnds: ' that starts and ends in view,',
};
/** The greatest share below the whole that two digits can write. */
const NEARLY_ALL = 0.99;

export const MESSAGES: Required<LegendMessages> = {
  legend: 'Legend',
  flows: 'Flows',
  origins: 'Origins',
  destinations: 'Destinations',
  density: 'Summed where flows overlap',
  total: 'Total at a place',
  balance: 'Balance',
  moreOutgoing: 'More outgoing',
  moreIncoming: 'More incoming',
  other: 'Other',
  more: (count) => `and ${count} more`,
  shown: ({ flows, totalFlows, share, inView }) => {
    const [largest, where] = flows === '1' ? ['largest', ONE_IN_VIEW] : [`${flows} largest`, IN_VIEW];
    return `The ${largest}${inView ? where[inView] : ''} of ${totalFlows} flows: ${share} of the total`;
  },
  highlighted: (count) => `Also ${count} highlighted`,
  comparison: ({ from, to }) => `Change from ${from} to ${to}`,
  totalOfChanges: 'Rises and falls at a place',
  balanceOfChanges: 'Balance of the change',
  densityOfChanges: 'Rises and falls, summed where flows overlap',
};

/** A legend's words, and its ways to write numbers. */
export class Wording {
  readonly messages: Required<LegendMessages>;
  readonly numbers: Numbers;

  constructor(readonly options: WordingOptions) {
    const { format, locale, messages } = options;
    this.messages = withDefaults<Required<LegendMessages>>(MESSAGES, messages);
    this.numbers = {
      isOwn: !!format,
      write: (value, digits) =>
        typeof format === 'function' ? format(value) : value.toLocaleString(locale, format ?? digits),
    };
  }

  /** What a heading calls a field. */
  field(name: string | undefined): string | undefined {
    const titles = this.options.fieldTitles ?? {};
    return (name !== undefined && Object.hasOwn(titles, name) && titles[name]) || name;
  }

  /** @param among The values that it is shown with. */
  value(value: number, among: number[] = []): string {
    return this.numbers.write(value, digitsFor(among)(value));
  }

  /** A number of things, to which the page's format for values does not apply. */
  count(count: number): string {
    return count.toLocaleString(this.options.locale);
  }

  /** A part is never rounded up to the whole. */
  part(share: number): string {
    const write = (own: number) => this.percent(own, { maximumSignificantDigits: 2 });
    return share < 1 && write(share) === write(1) ? `>${write(NEARLY_ALL)}` : write(share);
  }

  percent(share: number, digits?: Intl.NumberFormatOptions): string {
    return share.toLocaleString(this.options.locale, { style: 'percent', ...digits });
  }
}
