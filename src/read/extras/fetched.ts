// For the tag and the viewer, which fetch the script of extras from their own folder once a file needs it.
import { fail } from '../../util/messages.js';
import { load as loadFromPage } from './page.js';
import type { Loader } from './types.js';

/** A script that is written into its page, or loaded as a module, does not learn of an address. */
const { src: ownUrl = '', nonce = '' } = (document.currentScript ?? {}) as Partial<HTMLScriptElement>;
const HAS_FOLDER = /^(https?|file):/;

export const besideScript = (path: string) =>
  HAS_FOLDER.test(ownUrl) ? new URL(path, ownUrl).href : undefined;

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

/**
 * @param fileName That of the script of extras.
 * @param ownName That of the script which needs it.
 * @param remedy What to do if it cannot be fetched.
 */
export function fetchedLoader(fileName: string, ownName: string, remedy: string): Loader {
  return async (name) => {
    const offered = await loadFromPage(name);
    if (offered) return offered;
    const url = besideScript(fileName);
    if (!url) fail(`this data needs the script ${fileName}. Add it to the page, before ${ownName}.`);
    await (attempt ??= fetchScript(url));
    return (await loadFromPage(name)) ?? fail(`this data needs ${url}, which could not be loaded. ${remedy}`);
  };
}
