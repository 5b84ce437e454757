import { AFTER_FIELD, BEFORE_FIELD } from '../../data/fields.js';
import type { FlowFeature, FlowLocation } from '../../data/types.js';
import type { CompleteSpec } from '../look/complete.js';
import { say } from '../look/phrasing.js';
import { OTHERS } from '../look/shownRows.js';
import { numberWriter } from '../look/words.js';

/** Under a comparison, values are changes. */
function amountWriter({ locale, unit, time }: CompleteSpec): (value: number) => string {
  const write = numberWriter(locale, !!time?.compare);
  return (value) => `${write(value)} ${unit}`.trim();
}

function categoryText(spec: CompleteSpec, category: string): string {
  const heading = say(spec, 'colors', { column: spec.look.colorField });
  return `${heading}: ${category === OTHERS ? say(spec, 'other') : category}`;
}

export function flowText(
  { properties, endLabels }: FlowFeature,
  spec: CompleteSpec,
  isColoured: boolean,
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
    isColoured && categoryText(spec, `${category}`),
    Number.isFinite(value) && `${spec.valueName}: ${amountWriter(spec)(value)}`,
    Number.isFinite(before + after) && `${write(before)} → ${write(after)}`,
  ];
  return lines.filter(Boolean).join('\n');
}

export function placeText({ label, incoming, outgoing }: FlowLocation, spec: CompleteSpec): string {
  const amount = amountWriter(spec);
  return [
    label,
    say(spec, 'outgoing', { amount: amount(outgoing) }),
    say(spec, 'incoming', { amount: amount(incoming) }),
  ].join('\n');
}
