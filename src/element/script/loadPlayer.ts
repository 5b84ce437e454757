// In dist/flow-map.js this takes the place of map/page/loadPlayer.ts, which would add the live map a second time.
import { besideScript } from '../../read/extras/fetched.js';
import { fail } from '../../util/messages.js';

const PATH = 'tables/player.js';

let failures = 0;

export async function loadPlayer(): Promise<string> {
  const url = besideScript(PATH);
  if (!url?.startsWith('http'))
    fail(
      `to export HTML, load flow-map.js from a web server, with the package's dist/${PATH} beside it as ${PATH}.`,
    );
  try {
    // A browser remembers that a module has failed, and tries again only under another address.
    return (await import(failures ? `${url}#${failures}` : url)).default;
  } catch {
    failures++;
    return fail(
      `exporting HTML needs ${url}, which could not be loaded. Put the package's dist/${PATH} there. Another host must allow it by CORS.`,
    );
  }
}
