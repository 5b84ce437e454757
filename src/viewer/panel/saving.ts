import { toFlowGeoJSON } from '../../export/index.js';
import { byId, make } from '../map/dom.js';
import type { FlowMap } from '../map/FlowMap.js';
import { codeOf } from '../publish/code.js';
import { writePage, type PageParts } from '../publish/page.js';
import { pictureAsPng, pictureAsSvg } from '../publish/picture.js';
import { fileName } from '../publish/text.js';
import { showError } from './report.js';

/** A longer line would make the text box crawl. */
const MAX_LINE = 2000;

/** The layer knows a time only by the number of its step. */
function geoJsonOf({ layer, data }: FlowMap) {
  const geoJson = toFlowGeoJSON(layer!);
  for (const { properties } of geoJson.features)
    if ('time' in properties) properties.time = data.times![properties.time as number];
  return geoJson;
}

/** @param prepare Brings the map's data up to date. */
export function listenForSaving(flowMap: FlowMap, parts: PageParts, prepare: () => void): void {
  const download = (blob: Blob, ending: string) => {
    const href = URL.createObjectURL(blob);
    make('a', { href, download: fileName(flowMap.settings.title, ending) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  const onClick = (id: string, act: () => unknown) =>
    (byId(id).onclick = async () => {
      try {
        prepare();
        await act();
      } catch (error) {
        showError(error);
      }
    });
  const asHtml = (text: string) => new Blob([text], { type: 'text/html' });
  const makers = {
    png: () => pictureAsPng(flowMap),
    svg: () => pictureAsSvg(flowMap),
    html: () => asHtml(writePage({ version: 1, settings: flowMap.settings, data: flowMap.data }, parts)),
    geojson: () => new Blob([JSON.stringify(geoJsonOf(flowMap))], { type: 'application/geo+json' }),
  };
  for (const [ending, makeFile] of Object.entries(makers))
    onClick(ending, async () => download(await makeFile(), ending));

  const dialog = byId<HTMLDialogElement>('code-dialog');
  let code = '';
  onClick('code', () => {
    code = codeOf(flowMap);
    const shorten = (line: string) =>
      line.length > MAX_LINE ? `${line.slice(0, 200)} … (Copy and Save have all the data)` : line;
    dialog.querySelector('textarea')!.value = code.split('\n').map(shorten).join('\n');
    byId('copy').textContent = 'Copy';
    dialog.showModal();
  });
  byId('copy').onclick = async () => {
    try {
      await navigator.clipboard.writeText(code);
      byId('copy').textContent = 'Copied';
    } catch {
      byId('copy').textContent = 'The browser allows no copying: use Save';
    }
  };
  onClick('save-code', () => download(asHtml(code), 'code.html'));
}
