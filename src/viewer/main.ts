// The entry point of dist/viewer/viewer.js, which fills the body of the page that loads it.
import { createFlowMap } from '../map/index.js';
import { listenForInput } from './input.js';
import { Panel } from './panel/Panel.js';

const { sample, title = 'Sample' } = (document.currentScript as HTMLElement).dataset;
document.body.insertAdjacentHTML('afterbegin', '<aside id="panel"></aside><main id="map"></main>');

const map = createFlowMap('map', undefined, { status: false });
// As in a saved page.
Object.assign(document.getElementById('map')!, { flowMap: map });
const { session } = new Panel(document.getElementById('panel')!, map);
listenForInput(session);

async function openSample(url: string): Promise<void> {
  const response = await fetch(url);
  const file = new File([await response.blob()], title);
  // The user may have been quicker with a file of their own.
  if (response.ok && !(session.isBusy || session.doc || session.draft || session.spare))
    await session.open([file]);
}

// A page that is opened from a disk may not fetch, and starts empty.
if (sample && location.protocol !== 'file:') openSample(sample).catch(() => {});
