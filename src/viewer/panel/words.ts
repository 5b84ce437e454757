// The words of the figure.
import { PHRASES } from '../../map/spec/phrases.js';
import { set } from '../document/Doc.js';
import { check, entry, hint, pair } from './fields.js';
import type { Form } from './Form.js';

function phrases(form: Form) {
  return [
    hint('Your own words for the legend, the caption and the tooltips. A name in {braces} is filled in.'),
    Object.entries(PHRASES).map(([name, { english }]) => form.words(english, `legendWords.${name}`)),
  ];
}

export function wording(form: Form) {
  const { given, spec, words } = form.plan;
  const setLocale = (tag: string) => form.change(set('locale', tag || undefined));
  return [
    form.words('Subtitle', 'subtitle'),
    form.words('Source', 'source'),
    pair(form.words('Name of the value', 'valueName', spec.valueName), form.words('Unit', 'unit', spec.unit)),
    form.section('Caption and language', () => [
      form.words('Caption', 'caption', words.caption || 'Tells the filter and the {time}'),
      check('No caption', given.caption === '', (isOn) => form.change(set('caption', isOn ? '' : undefined))),
      entry('Numbers and dates as in', given.locale ?? '', setLocale, {
        placeholder: 'en, or de, fr, en-IN…',
      }),
    ]),
    form.section('Fixed phrases', () => phrases(form)),
  ];
}
