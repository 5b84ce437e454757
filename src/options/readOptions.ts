import { easingNamed } from '../util/easing.js';
import { fail, quote } from '../util/messages.js';
import { misplacedNames, misspeltNames } from './doubts.js';
import type { Given, Reading } from './option.js';
import { OPTIONS, type Options } from './table.js';

type Doubt = Reading['doubt'];

/** Some of the options, each checked by itself. */
export function parseOptions(given: Given, names: string[], doubt: Doubt): Partial<Options> {
  const options: Record<string, unknown> = {};
  for (const name of names) {
    const row = OPTIONS[name];
    const isDefault = row.isOffByNull ? given[name] === undefined : given[name] == null;
    const value = isDefault ? (row.defaultWith?.(given) ?? row.default) : given[name];
    const parsed = value === undefined ? undefined : row.parse(value, { name, isDefault, doubt });
    if (row.follows !== 'always') options[name] = parsed;
  }
  return options;
}

/** Checks all that a page has said, and fills in the defaults. @param doubt Hears of likely mistakes. */
export function readOptions(given: Given, doubt: Doubt): Options {
  const names = Object.keys(OPTIONS);
  const options = parseOptions(given, names, doubt) as Options;
  if (options.colorField && !options.valueField)
    fail('colorField needs a valueField. For colours alone, use a renderer as canvasBezierStyle.');
  if (options.flowColors?.byCategory && !options.colorField)
    doubt('flowColors names categories, which has no effect alone. Name their field as the colorField.');
  const { animationEasingFamily: family, animationEasingType: type } = options;
  if (!easingNamed(family, type))
    doubt(
      `there is no easing ${quote(family)}, ${quote(type)}, so the default is used. ` +
        'Take animationEasingFamily and animationEasingType from getAnimationEasingOptions().',
    );
  [...misspeltNames(given, names, 'an option'), ...misplacedNames(given)].forEach(doubt);
  return options;
}
