// In dist/flow-map.js this takes the place of read/extras/load.ts.
import { load as loadFromPage } from '../../read/extras/page.js';
import type { Loader } from '../../read/extras/types.js';
import { fail } from '../../util/messages.js';

const NAME = 'leaflet-flowmap.places.js';
/** A script that is written into its page, or loaded as a module, does not learn of an address. */
const { src: ownUrl = '', nonce = '' } = (document.currentScript ?? {}) as Partial<HTMLScriptElement>;
const HAS_FOLDER = /^(https?|file):/;

let attempt: Promise<void> | undefined;

/** Resolves whether or not it has loaded. A later file may try again. */
function fetchScript(src: string): Promise<void> {
  const script = Object.assign(document.createElement('script'), { src, nonce });
  return new Promise((resolve) => {
    script.onload = script.onerror = () => {
      script.remove();
      attempt = undefined;
      resolve();
    };
    document.head.append(script);
  });
}

export const load: Loader = async (name) => {
  const offered = await loadFromPage(name);
  if (offered) return offered;
  if (!HAS_FOLDER.test(ownUrl))
    fail(`this data needs the script ${NAME}. Add it to the page, before flow-map.js.`);
  const url = new URL(NAME, ownUrl).href;
  await (attempt ??= fetchScript(url));
  return (
    (await loadFromPage(name)) ??
    fail(`this data needs ${url}, which could not be loaded. Put that file beside flow-map.js.`)
  );
};
