import { fail, quote, reasonOf } from '../../util/messages.js';
import { REMEDIES } from '../../util/remedies.js';

const LONGEST_QUOTE = 80;

export async function fetchFile(url: string, signal?: AbortSignal): Promise<Blob> {
  if (url.includes('\n')) fail(`this is the text of a file, and no URL. ${REMEDIES.inlineText}`);
  const name = quote(url.slice(0, LONGEST_QUOTE));
  const response = await fetch(url, { signal }).catch((error) => {
    signal?.throwIfAborted();
    return fail(`${name} could not be fetched (${reasonOf(error)}). Another host must allow that by CORS.`);
  });
  if (!response.ok) fail(`${name} could not be fetched: the server answered ${response.status}.`);
  return response.blob();
}
