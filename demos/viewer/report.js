import { make } from '../common/demo.js';

const MAX_LISTED = 100;
const $ = (selector) => document.querySelector(selector);

export function showProgress(fraction) {
  $('#progress').hidden = fraction === undefined;
  $('#progress').value = fraction ?? 0;
}

export function showError(error) {
  $('#error').hidden = !error;
  $('#error').textContent =
    error?.message.replace(/^leaflet-flowmap: (.)/, (_, first) => first.toUpperCase()) ?? '';
}

export function showResult(name, layer, { problems, notes }) {
  const places = layer.getLocations().length.toLocaleString();
  $('#summary').textContent = [`${name}: ${places} places.`, ...notes].join(' ');
  const skipped = problems.filter((problem) => problem.skipped).length;
  const items = problems.slice(0, MAX_LISTED).map(({ line, row, field, value, reason, skipped }) => {
    const where = line ? `Line ${line}` : `Row ${row + 1}`;
    return make(
      'li',
      {},
      `${where}${skipped ? ' skipped' : ''}: ${reason} (${field ? `${field} is ` : ''}“${value ?? ''}”)`,
    );
  });
  if (problems.length > MAX_LISTED)
    items.push(make('li', {}, `and ${(problems.length - MAX_LISTED).toLocaleString()} more`));
  $('#problems').hidden = !problems.length;
  $('#problems').open = skipped > 0;
  $('#problems summary').textContent =
    `Rows skipped: ${skipped.toLocaleString()}, doubtful: ${(problems.length - skipped).toLocaleString()}`;
  $('#problems ul').replaceChildren(...items);
}
