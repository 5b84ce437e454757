import { createMap } from '../common/demo.js';
import { pickedOptions, resetPickers, showPickers } from './columnPickers.js';
import { FlowView } from './FlowView.js';
import { showError, showProgress, showResult } from './report.js';

const $ = (selector) => document.querySelector(selector);
const map = await createMap('map');
let files, view, reading;

async function read({ fit = true } = {}) {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  const { flows, locations } = files;
  showError();
  showProgress(0);
  try {
    const result = await L.Flowmap.readFlows(flows, {
      ...pickedOptions(),
      locations,
      signal,
      onProgress: showProgress,
    });
    const next = new FlowView(map, result);
    showPickers(result.columns, result.layerOptions, result.data.fields);
    showResult(flows.name, next.layer, result);
    view?.remove();
    view = next;
    if (fit) map.fitBounds(view.layer.getBounds(), { padding: [40, 40], maxZoom: 15, animate: false });
    if ($('#style').elements.merge.checked) view.merge();
    view.show();
    await view.layer.whenRendered();
  } catch (error) {
    if (signal.aborted) return;
    // The map keeps the last file that worked.
    showError(error);
    if (error.columns) showPickers(error.columns, error.layerOptions);
    $('#columns').open = true;
    if (/locations file/.test(error.message)) $('#locations-field').hidden = false;
  }
  if (!signal.aborted) showProgress();
}

function open(flows, locations, options) {
  files = { flows, locations };
  $('#locations-field').hidden = !locations;
  resetPickers();
  return read(options);
}

/** Clearing the input lets the same file be chosen again once it is mended. */
function onChoice(input, use) {
  input.onchange = () => {
    if (input.files[0]) use(input.files[0]);
    input.value = '';
  };
}
onChoice($('#file'), (file) => open(file));
onChoice($('#locations'), (file) => open(files.flows, file));

addEventListener('dragover', (event) => {
  event.preventDefault();
  document.body.classList.add('dropping');
});
addEventListener('dragleave', () => document.body.classList.remove('dropping'));
addEventListener('drop', (event) => {
  event.preventDefault();
  document.body.classList.remove('dropping');
  const dropped = [...event.dataTransfer.files];
  const locations =
    dropped.length > 1
      ? dropped.find(({ name }) => /location|place|node|station|airport/i.test(name))
      : undefined;
  if (dropped.length)
    open(
      dropped.find((file) => file !== locations),
      locations,
    );
});

$('#columns form').onchange = () => read();
$('#style').oninput = ({ target }) => {
  map.setTheme($('#style').elements.theme.value);
  view?.[{ least: 'filter', edit: 'edit', merge: 'merge' }[target.name] ?? 'restyle']();
};
$('#undo').onclick = () => view.editor.undo();
$('#redo').onclick = () => view.editor.redo();
for (const format of ['svg', 'png', 'geojson'])
  $(`#${format}`).onclick = () => view.download(format).catch(showError);

const sample = new File([await (await fetch('../data/us-flights.csv')).blob()], 'US flights, 2008');
// Fitting the sample would reach out to Alaska and Hawaii and leave the rest small.
if (!files) await open(sample, undefined, { fit: false });
