import { fail, quote, reasonOf } from '../../util/messages.js';
import { checkSpec, storedSums } from '../spec/check.js';
import type { FlowMapSpec } from '../spec/types.js';
import { MAP_ID, type StoredMap } from './format.js';
import { specOfFormatOne, type FormatOne } from './formatOne.js';

/** Its JSON has no `<`, so it runs to the next tag, or to the end of a page that was cut short. */
const STORED = new RegExp(`<script\\b[^<>]*\\bid=["']?${MAP_ID}\\b[^<>]*>([^<]*)`, 'i');

/** Whether a file may be a saved page, by its first few hundred characters. */
export const startsAsPage = (start: string) => /^\s*<(!|html)/i.test(start);

function orDamaged<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    const cause = Object.hasOwn(error as object, 'member') ? ` Its ${reasonOf(error)}` : '';
    return fail(`this saved map is damaged or cut short.${cause}`);
  }
}

/** A page holds its data, so that opening one asks no host for anything. */
function requireOffline(spec: FlowMapSpec): FlowMapSpec {
  const { locations, zones, base } = spec;
  const namesFile = locations || (zones && 'polygons' in zones) || typeof base?.polygons === 'string';
  if (!storedSums(spec) || namesFile || base?.tiles) fail('it names a file.');
  return spec;
}

/** The spec in the text of a saved page of any format, or undefined for other text. Nothing in the page is run. */
export function readPage(text: string): FlowMapSpec | undefined {
  const json = startsAsPage(text) ? STORED.exec(text)?.[1] : undefined;
  if (json === undefined) return;
  const { version, ...stored } = orDamaged(() => ({ ...JSON.parse(json) }));
  if (version !== 1 && version !== 2)
    fail(
      `this map was saved in format ${quote(version)}, and this release reads formats 1 and 2. Use a newer one.`,
    );
  return orDamaged(() => {
    const spec = version === 1 ? specOfFormatOne(stored as FormatOne) : (stored as StoredMap).spec;
    return requireOffline(checkSpec(spec));
  });
}
