import { dirname, isAbsolute, join } from 'node:path';
import { isRecord, merged, withMember } from '../map/flags/merge.js';
import { readPage } from '../map/page/readPage.js';
import { checkSpec } from '../map/spec/check.js';
import { withFilesRenamed } from '../map/spec/sources.js';
import type { FlowMapSpec } from '../map/spec/types.js';
import { fail, reasonOf } from '../util/messages.js';
import { aboutFile, UsageError } from './errors.js';
import { bytesAt, isUrl } from './files.js';
import { phrasingFor, type Request } from './request.js';

function besideSpec(name: string, specFile: string): string {
  if (isUrl(specFile)) return new URL(name, specFile).href;
  return isUrl(name) || isAbsolute(name) ? name : join(dirname(specFile), name);
}

function parsed(bytes: Uint8Array): unknown {
  const text = new TextDecoder().decode(bytes);
  const ofPage = readPage(text);
  try {
    return ofPage ?? JSON.parse(text);
  } catch (error) {
    return fail(`this is not JSON: ${reasonOf(error)}`);
  }
}

/** @param data Takes the place of the file's own. */
async function readSpec(specFile: string, data: string | undefined): Promise<unknown> {
  let spec = parsed(await bytesAt(specFile));
  if (!isRecord(spec)) fail('a spec must be a JSON object.');
  if (!data && spec.data === undefined) fail('this spec has no data. Name a file of flows before the flags.');
  spec = withFilesRenamed(spec, (name) => besideSpec(name, specFile));
  return checkSpec(data ? withMember(spec, ['data'], data) : spec);
}

/** The spec of the file, if there is one, under what the arguments say. */
export async function specOf(request: Request): Promise<FlowMapSpec> {
  const { specFile, files, spec: ofFlags } = request;
  const [data, locations] = files;
  if (files.length > 2)
    throw new UsageError(`there are ${files.length} files, and it takes one of flows and one of places.`);
  if (!data && !specFile) throw new UsageError('name a file of flows, or a --spec.');
  const ofFile = specFile ? await aboutFile(specFile, () => readSpec(specFile, data)) : { data };
  try {
    return checkSpec(merged(ofFile, { ...ofFlags, ...(locations && { locations }) }));
  } catch (error) {
    throw new UsageError(phrasingFor(request).ofError(error));
  }
}
