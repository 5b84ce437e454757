import { AFTER_FIELD, BEFORE_FIELD } from '../../data/fields.js';
import type { FlowFeature, FlowLocation } from '../../data/types.js';
import type { CompleteSpec } from '../look/complete.js';
import { numberWriter } from '../look/words.js';

/** Under a comparison, values are changes. */
function amountWriter({ locale, unit, time }: CompleteSpec): (value: number) => string {
  const write = numberWriter(locale, !!time?.compare);
  return (value) => `${write(value)} ${unit}`.trim();
}

export function flowText(
  { properties, endLabels }: FlowFeature,
  spec: CompleteSpec,
  isOfOneCategory: boolean,
): string {
  const {
    value,
    category,
    [BEFORE_FIELD]: before,
    [AFTER_FIELD]: after,
  } = properties as Record<string, number>;
  const write = numberWriter(spec.locale);
  const lines = [
    endLabels!.join(spec.look.twoWayFlows === 'sum' ? ' ↔ ' : ' → '),
    isOfOneCategory && `${spec.look.colorField}: ${category}`,
    Number.isFinite(value) && `${spec.valueName}: ${amountWriter(spec)(value)}`,
    Number.isFinite(before + after) && `${write(before)} → ${write(after)}`,
  ];
  return lines.filter(Boolean).join('\n');
}

export function placeText({ label, incoming, outgoing }: FlowLocation, spec: CompleteSpec): string {
  const amount = amountWriter(spec);
  return [label, `Outgoing: ${amount(outgoing)}`, `Incoming: ${amount(incoming)}`].join('\n');
}
