import { html } from 'lit-html';
import type { FlowMapFormat } from '../../map/live/types.js';
import type { MapPlan } from '../../map/look/plan.js';
import { fail } from '../../util/messages.js';
import { codeOf, fileName, geoJsonOf } from '../saved.js';
import { showCode } from './dialogs.js';
import { button, hint, number, pair, select, type Choices } from './fields.js';
import type { Form, Tools } from './Form.js';

/** In milliseconds: long enough for a browser to have read the file. */
const URL_LIFE = 60_000;
const SCALES: Choices<number | undefined> = [
  [undefined, 'PNG twice, GIF once'],
  [1, 'Once the size'],
  [2, 'Twice the size'],
  [3, 'Three times'],
  [4, 'Four times'],
];

function download(title: string, ending: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: fileName(title, ending) }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFE);
}

export function size({ tools, refresh }: Form) {
  const setter = (name: keyof Tools['size']) => (value?: number) => {
    tools.size = { ...tools.size, [name]: value };
    refresh();
  };
  const { width, height, scale } = tools.size;
  return [
    pair(
      number('Width', width, setter('width'), 'As on screen'),
      number('Height', height, setter('height'), 'As on screen'),
    ),
    select('Pixels of an image', scale, SCALES, setter('scale')),
    hint('The words and the legend are laid out anew for this size.'),
  ];
}

/** @param getPlan Gives the plan as it is by then: saving waits for the changes before it. */
export function saving(
  { session, map, tools }: Form,
  getPlan: () => MapPlan,
  onProgress: (share: number) => void,
) {
  const save = (ending: string, make: (signal: AbortSignal) => Blob | Promise<Blob>) => () =>
    session.run(
      async (signal) => {
        const blob = await make(signal);
        signal.throwIfAborted();
        download(getPlan().spec.title, ending, blob);
      },
      `Saving ${fileName(getPlan().spec.title, ending)}`,
    );
  const exported = (format: FlowMapFormat) => (signal: AbortSignal) =>
    map.export(format, { ...tools.size, onProgress, signal });
  function gif(signal: AbortSignal) {
    const { steps, spec } = getPlan();
    if (steps.length < 2 && spec.look.animation === 'none')
      fail('a GIF needs something that moves. Choose a Motion under Look, or play through time.');
    return exported('gif')(signal);
  }
  function code() {
    const text = codeOf(getPlan(), tools.size);
    showCode(
      text,
      save('code.html', () => new Blob([text], { type: 'text/html' })),
    );
  }
  const geoJson = () => new Blob([geoJsonOf(map.layer!, getPlan())], { type: 'application/geo+json' });
  return html`<div id="save" role="group" aria-labelledby="save-as">
    <h2 id="save-as">Save as</h2>
    ${button('PNG', save('png', exported('png')))} ${button('SVG', save('svg', exported('svg')))}
    ${button('Web page', save('html', exported('html')))} ${button('GIF', save('gif', gif))}
    ${button('Code', () => session.run(code))} ${button('GeoJSON', save('geojson', geoJson))}
  </div>`;
}
