// The fixed phrases in the spec's own words.
import { MESSAGES, type LegendMessages } from '../../legend/Wording.js';
import { PHRASES, type Phrase } from '../spec/phrases.js';
import type { MapLegendWords } from '../spec/types.js';

type Fillings = Record<string, unknown>;

export const fill = (template: string, fillings: Fillings) =>
  template.replace(/\{(\w+)\}/g, (whole, name) =>
    typeof fillings[name] === 'string' ? fillings[name] : whole,
  );

export function say(spec: { legendWords?: MapLegendWords }, phrase: Phrase, fillings: Fillings = {}): string {
  return fill(spec.legendWords?.[phrase] ?? PHRASES[phrase].english, fillings);
}

const PLAIN = [
  ...['legend', 'other', 'total', 'totalOfChanges', 'density', 'densityOfChanges'],
  ...['balance', 'balanceOfChanges', 'moreOutgoing', 'moreIncoming'],
] as Phrase[];

const betweenPlaces: LegendMessages['shown'] = (figures) => `${MESSAGES.shown(figures)} between places`;

/**
 * @param omitsFlowsWithin The data's total then has more than the one that the legend's share is of.
 * @param isNet The circles then hold more than the arrows at them.
 * @param hasTimeInCaption The legend then does not name a comparison again.
 */
export function legendMessages(
  legendWords: MapLegendWords = {},
  omitsFlowsWithin: boolean,
  isNet: boolean,
  hasTimeInCaption: boolean,
): Partial<LegendMessages> {
  const spec = { legendWords };
  const { shown, total, grossTotal = total ?? PHRASES.grossTotal.english } = legendWords;
  return {
    ...Object.fromEntries(PLAIN.map((phrase) => [phrase, say(spec, phrase)])),
    ...(isNet && { total: grossTotal }),
    // The English sentence has more forms than one template holds.
    ...(omitsFlowsWithin && { shown: betweenPlaces }),
    ...(shown && { shown: (figures) => fill(shown, figures) }),
    comparison: (times) => (hasTimeInCaption ? '' : say(spec, 'comparison', times)),
    more: (count) => say(spec, 'more', { count }),
    highlighted: (count) => say(spec, 'alsoHighlighted', { count }),
  };
}
