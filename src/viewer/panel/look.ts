// The parts of the panel that are plain members of the spec.
import { html } from 'lit-html';
import { paint } from '../../paint/svg/markup.js';
import { parseColor } from '../../style/color.js';
import { all, set, unset } from '../document/Doc.js';
import {
  button,
  buttons,
  check,
  entry,
  fileButton,
  listed,
  pair,
  removable,
  select,
  when,
  type Choices,
} from './fields.js';
import { categoryColumns } from './filters.js';
import type { Form } from './Form.js';

const CURVES = {
  auto: 'Untangled',
  bundled: 'Bundled',
  tree: 'Branching',
  arc: 'Arcs',
  straight: 'Straight',
  greatCircle: 'Great circles',
  classic: 'Classic',
};
const COLORS = { theme: 'Default', warm: 'Warm', blue: 'Blue', green: 'Green', pink: 'Pink' };
const MOTIONS = { none: 'None', dash: 'Dashes', traveller: 'Dots', reveal: 'Growing' };
const WAYS = { both: 'Each its own', net: 'Net', sum: 'Added up' };
const SCALES = { linear: 'The value', sqrt: 'Its square root', log: 'Its logarithm' };
const PROJECTIONS = {
  mercator: 'Mercator',
  equalEarth: 'Equal Earth',
  albersUsa: 'Albers, for the US',
  equalArea: 'Equal-area, fitted to the data',
};
const ARROWS: Choices<unknown> = [
  [undefined, 'Where they fit'],
  [true, 'Whole'],
  ['half', 'Half'],
  [false, 'None'],
];
const countsOf = (usual: string): Choices<unknown> => [
  [false, 'None'],
  [true, usual],
  ...[3, 10, 20, 50, 100].map((count) => [count, `Up to ${count}`] as const),
];

export function wording(form: Form) {
  const setLocale = (tag: string) => form.change(set('locale', tag || undefined));
  return [
    form.words('Subtitle', 'subtitle'),
    form.words('Source', 'source'),
    pair(
      form.words('Name of the value', 'valueName', form.plan.spec.valueName),
      form.words('Unit', 'unit', form.plan.spec.unit),
    ),
    entry('Numbers and dates as in', form.plan.given.locale ?? '', setLocale, {
      placeholder: 'en, or de, fr, en-IN…',
    }),
  ];
}

/** The one spelling that a colour field takes. */
const toHex = (color: string) => (paint('fill', parseColor(color)) as { fill: string }).fill;

function categoryColors(form: Form) {
  const colors = form.plan.options.flowColors as Record<string, string>;
  const picker = ([name, color]: [string, string]) => {
    const onChange = ({ target }: Event) =>
      form.change(set('look.colors', { ...colors, [name]: (target as HTMLInputElement).value }));
    return html`<label class="check"
      ><input type="color" .value=${toHex(color)} @change=${onChange} /><span>${name}</span></label
    >`;
  };
  return pair(...Object.entries(colors).map(picker));
}

function colouring(form: Form) {
  const { colorField, colors } = form.plan.spec.look;
  // Colours that were picked for one column's categories say nothing of another's.
  const arePicked = typeof colors === 'object' && !Array.isArray(colors);
  const colorBy = (column?: string) =>
    form.change(all(set('look.colorField', column), unset(...(arePicked ? ['look.colors'] : []))));
  const columns: Choices<string | undefined> = [
    [undefined, 'Size'],
    ...listed(categoryColumns(form.plan.input)),
  ];
  return [
    pair(
      select('Colour by', colorField, columns, colorBy),
      form.select('Colours', 'look.colors', Object.entries(COLORS)),
    ),
    when(form.plan.options.colorField, () => categoryColors(form)),
  ];
}

export function look(form: Form) {
  return [
    pair(
      form.select('Shape', 'look.curve', Object.entries(CURVES)),
      form.number('Top flows', 'look.maxFlows', 'All', 'all'),
      form.select('Two directions', 'look.twoWayFlows', Object.entries(WAYS)),
      form.select('Theme', 'look.theme', Object.entries({ light: 'Light', dark: 'Dark' })),
    ),
    colouring(form),
    pair(
      form.select('Place names', 'look.labels', countsOf('To suit')),
      form.select('Values on flows', 'look.flowLabels', countsOf('Up to 5')),
      form.select('Arrowheads', 'look.arrow', ARROWS),
      form.select('Motion', 'look.animation', Object.entries(MOTIONS)),
      form.number('Greatest width', 'look.width', 'To suit'),
      form.select('Width follows', 'look.scale', Object.entries(SCALES)),
    ),
    form.select(
      'Widths are fitted to',
      'look.scaleTo',
      Object.entries({ data: 'All the data', view: 'What is in view' }),
    ),
    pair(
      form.check('Cluster', 'look.cluster'),
      form.check('Density', 'look.density'),
      form.check('Gains and losses', 'look.balance'),
      form.check('Legend', 'look.legend'),
    ),
    form.check('Flows within places', 'look.selfLoops'),
  ];
}

const SCALE_BARS = [
  [undefined, 'Where the scale is even'],
  [true, 'Always'],
  [false, 'Never'],
] as const;

export function baseMap(form: Form) {
  const { session, plan } = form;
  const { projection, pacific, view, base } = plan.spec;
  const given = plan.given.base?.polygons;
  const name = typeof given === 'string' ? given : 'The map’s own polygons';
  // A zoom means another scale in each projection, so the map is fitted anew.
  const reproject = (path: string) => (value: unknown) => form.change(all(set(path, value), unset('view')));
  const removePolygons = () => form.change(all(set('base.polygons', false), unset('base.land')));
  return [
    select('Projection', projection, Object.entries(PROJECTIONS), reproject('projection')),
    when(projection !== 'albersUsa', () => check('Centre on the Pacific', !!pacific, reproject('pacific'))),
    when(!plan.polygons, () => pair(form.check('Land', 'base.land'), form.check('Borders', 'base.borders'))),
    select('Scale bar', base.scaleBar, SCALE_BARS, (value) => form.change(set('base.scaleBar', value))),
    when(plan.polygons, () => removable(name, removePolygons)),
    buttons(
      fileButton('Your own polygons', (files) => session.use('base.polygons', files)),
      button('Fit to the data', () => form.change(unset('view')), { disabled: !view }),
    ),
  ];
}
