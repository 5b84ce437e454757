// The parts of the panel that are plain members of the spec.
import { html } from 'lit-html';
import { rampOf } from '../../map/look/colors.js';
import { paint } from '../../paint/svg/markup.js';
import { parseColor } from '../../style/color.js';
import { all, set, unset } from '../document/Doc.js';
import {
  button,
  buttons,
  check,
  number,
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
const FITS = { data: 'All the data', view: 'What is in view' };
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

/** The one spelling that a colour field takes. */
const toHex = (color: string) => (paint('fill', parseColor(color)) as { fill: string }).fill;

function colorPicker(name: string, color: string, onPick: (color: string) => unknown) {
  const onChange = ({ target }: Event) => onPick((target as HTMLInputElement).value);
  return html`<label class="check"
    ><input type="color" .value=${toHex(color)} @change=${onChange} /><span>${name}</span></label
  >`;
}

function categoryColors(form: Form) {
  const colors = form.plan.options.flowColors as Record<string, string>;
  const picker = ([name, color]: [string, string]) =>
    colorPicker(name, color, (own) => form.change(set('look.colors', { ...colors, [name]: own })));
  return pair(...Object.entries(colors).map(picker));
}

function rampEnds(form: Form, colors: string[]) {
  const [first, last] = [colors[0], colors.at(-1)!];
  const setEnds = (...ends: string[]) => form.change(set('look.colors', ends));
  return pair(
    colorPicker('Smallest flow', first, (own) => setEnds(own, last)),
    colorPicker('Largest flow', last, (own) => setEnds(first, own)),
  );
}

function colouring(form: Form) {
  const { colorField, colors, theme } = form.plan.spec.look;
  // Colours that were picked for one column's categories say nothing of another's.
  const arePicked = typeof colors === 'object' && !Array.isArray(colors);
  const colorBy = (column?: string) =>
    form.change(all(set('look.colorField', column), unset(...(arePicked ? ['look.colors'] : []))));
  const columns: Choices<string | undefined> = [
    [undefined, 'Size'],
    ...listed(categoryColumns(form.plan.input.rows)),
  ];
  const hasCategories = !!form.plan.options.colorField;
  const ramp = rampOf(colors, theme) ?? rampOf('blue', theme)!;
  const ownRamp = Array.isArray(colors) ? colors : [ramp[0], ramp.at(-1)!];
  const ofUser: Choices<unknown> = hasCategories ? [] : [[ownRamp, 'Your own']];
  return [
    pair(
      select('Colour by', colorField, columns, colorBy),
      form.select('Colours', 'look.colors', [...Object.entries(COLORS), ...ofUser]),
    ),
    hasCategories ? categoryColors(form) : when(Array.isArray(colors), () => rampEnds(form, ownRamp)),
  ];
}

function widths(form: Form) {
  const { scaleTo } = form.plan.spec.look;
  const ofUser: Choices<unknown> = typeof scaleTo === 'number' ? [[scaleTo, 'The value below']] : [];
  return [
    pair(
      form.number('Greatest width', 'look.width', 'To suit'),
      form.select('Width follows', 'look.scale', Object.entries(SCALES)),
    ),
    form.select('Widths are fitted to', 'look.scaleTo', [...Object.entries(FITS), ...ofUser]),
    form.number('The value of the greatest width', 'look.scaleTo', 'To give two maps one scale'),
  ];
}

function clusterRadius(form: Form) {
  const { cluster } = form.plan.spec.look;
  const setRadius = (radius?: number) => form.change(set('look.cluster', radius ?? true));
  return when(cluster, () => number('Cluster within pixels', cluster, setRadius, 'To suit'));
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
    ),
    pair(
      form.check('Cluster', 'look.cluster'),
      form.check('Density', 'look.density'),
      form.check('Gains and losses', 'look.balance'),
      form.check('Show the legend', 'look.legend'),
    ),
    form.check('Flows within places', 'look.selfLoops'),
    when(form.shown('look.maxFlows') !== 'all', () =>
      form.check('Fewer flows on a small map', 'look.fewerWhenSmall'),
    ),
    clusterRadius(form),
    form.section('Widths', () => widths(form)),
  ];
}

const SCALE_BARS = [
  [undefined, 'Where the scale is even'],
  [true, 'Always'],
  [false, 'Never'],
] as const;

export function baseMap(form: Form) {
  const { session, plan } = form;
  const { projection, pacific, meridian, view, base } = plan.spec;
  const given = plan.given.base?.polygons;
  const name = typeof given === 'string' ? given : 'The map’s own polygons';
  // A zoom means another scale in each projection, so the map is fitted anew.
  const reproject =
    (path: string, ...rivals: string[]) =>
    (value: unknown) =>
      form.change(all(set(path, value), unset('view', ...rivals)));
  const removePolygons = () => form.change(all(set('base.polygons', false), unset('base.land')));
  return [
    select('Projection', projection, Object.entries(PROJECTIONS), reproject('projection')),
    when(projection !== 'albersUsa', () => [
      check('Centre on the Pacific', !!pacific, reproject('pacific', 'meridian')),
      number('Or on this longitude', meridian, reproject('meridian', 'pacific'), 'To suit'),
    ]),
    when(!plan.polygons, () => pair(form.check('Land', 'base.land'), form.check('Borders', 'base.borders'))),
    select('Scale bar', base.scaleBar, SCALE_BARS, (value) => form.change(set('base.scaleBar', value))),
    when(plan.polygons, () => removable(name, removePolygons)),
    buttons(
      fileButton('Your own polygons', (files) => session.use('base.polygons', files)),
      button('Fit to the data', () => form.change(unset('view')), { disabled: !view }),
    ),
  ];
}
