import { fail, oneOf } from '../util/messages.js';
import type { Colors, SchemeName } from './types.js';

/** All can be told apart with the common colour-vision deficiencies. docs/styling.md credits their makers. */
const SCHEMES: Record<SchemeName, string> = {
  viridis: '440154 3b528b 21918c 5ec962 fde725',
  magma: '2c115f 721f81 b73779 f1605d feb078 fcfdbf',
  cividis: '00224e 434e6c 7d7c78 bcae6c fee838',
  blues: '9ecae1 6baed6 3182bd 08519c 08306b',
  oranges: 'fdae6b fd8d3c e6550d a63603 7f2704',
  okabeIto: '0072b2 e69f00 009e73 cc79a7 56b4e9 d55e00 f0e442 000000',
};

export function colorList(colors: Colors): readonly string[] {
  if (typeof colors !== 'string') return colors.length ? colors : fail('colors is an empty list.');
  const name = oneOf('colour scheme', colors, Object.keys(SCHEMES) as SchemeName[]);
  return SCHEMES[name].split(' ').map((hex) => `#${hex}`);
}
