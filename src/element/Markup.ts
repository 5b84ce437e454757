import { isRecord, merged } from '../map/flags/merge.js';
import { fetchFile } from '../map/live/fetchFile.js';
import { withFilesRenamed } from '../map/spec/sources.js';
import type { FlowMapSpec } from '../map/spec/types.js';
import { fail, reasonOf } from '../util/messages.js';
import { contentOf } from './content.js';

const STARTS_AS_JSON = /^\s*[{[]/;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    return fail(`the spec is not JSON: ${reasonOf(error)}`);
  }
}

/** The files that a spec names lie beside it. */
async function specAt(url: string): Promise<unknown> {
  const spec = parsed(await (await fetchFile(url)).text());
  const { href, protocol } = new URL(url, document.baseURI);
  return protocol.startsWith('http') ? withFilesRenamed(spec, (name) => new URL(name, href).href) : spec;
}

/** Puts one spec together from all that a tag says. */
export class Markup {
  #fetched?: { url: string; spec: unknown };

  constructor(readonly element: HTMLElement) {}

  /**
   * The attributes win over the content, and that over the spec.
   * @returns Undefined for a tag that is still waiting for its data.
   */
  async specOf(
    given: FlowMapSpec | string | undefined,
    ofAttributes: object,
  ): Promise<FlowMapSpec | undefined> {
    const { spec: inside, ...texts } = contentOf(this.element);
    const base = given ? await this.#open(given) : inside && parsed(inside);
    if (base && !isRecord(base)) fail('the spec must be a JSON object.');
    const sources = Object.entries(texts).flatMap(([member, text]) => (text ? [[member, { text }]] : []));
    const spec = merged({ ...(base || {}), ...Object.fromEntries(sources) }, ofAttributes) as FlowMapSpec;
    if (base && spec.data === undefined)
      fail('the spec has no data. Name a file of flows in the attribute "src".');
    return spec.data === undefined ? undefined : spec;
  }

  async #open(given: FlowMapSpec | string): Promise<unknown> {
    if (typeof given !== 'string') return given;
    if (STARTS_AS_JSON.test(given)) return parsed(given);
    const fetched = this.#fetched?.url === given ? this.#fetched : { url: given, spec: await specAt(given) };
    return (this.#fetched = fetched).spec;
  }
}
