// Tells what the files that arrive are.
import { zipSync } from 'fflate';
import { readSource } from '../../map/data/readSource.js';
import { readPage, startsAsPage } from '../../map/page/readPage.js';
import type { FlowMapSpec } from '../../map/spec/types.js';
import { readFlows } from '../../read/readFlows.js';
import type { ReadFlowsError, ReadFlowsOptions } from '../../read/types.js';
import { fail } from '../../util/messages.js';

/** `table` has columns that the user will have to name. */
type Kind = 'flows' | 'places' | 'table';

const SHAPEFILE_PART = /\.(shp|shx|dbf|prj|cpg|sb[nx]|qix|qpj|qmd|shp\.xml)$/i;
const NAMED_FOR_PLACES = /location|place|node|station|airport|zone/i;
/** In bytes: enough to tell a page from a table. */
const START = 500;

async function naming<T>({ name }: File, task: () => Promise<T>): Promise<T> {
  try {
    return await task();
  } catch (error) {
    throw Object.assign(error as Error, { fileName: name });
  }
}

/** The parts of a shapefile count as one file. */
export async function gathered(files: File[]): Promise<File[]> {
  const parts = files.filter(({ name }) => SHAPEFILE_PART.test(name));
  const main = parts.find(({ name }) => /\.shp$/i.test(name));
  if (!main) return files;
  const entries = await Promise.all(
    parts.map(async (part) => [part.name, new Uint8Array(await part.arrayBuffer())]),
  );
  const zipped = new File([zipSync(Object.fromEntries(entries), { level: 0 }) as BlobPart], main.name);
  return [...files.filter((file) => !parts.includes(file)), zipped];
}

export function savedSpecIn(file: File): Promise<FlowMapSpec | undefined> {
  return naming(file, async () =>
    startsAsPage(await file.slice(0, START).text()) ? readPage(await file.text()) : undefined,
  );
}

/** Takes a failure for an answer, unless the user has cancelled. */
const otherwise =
  <T>(answer: T, signal?: AbortSignal) =>
  () => {
    signal?.throwIfAborted();
    return answer;
  };

export function hasPolygons(file: File, signal: AbortSignal): Promise<boolean> {
  return readSource.polygons(file, signal).then(() => true, otherwise(false, signal));
}

/** The share of the flows that is left out with these places. */
export function leftOutWith(flows: File, locations: File, options: ReadFlowsOptions): Promise<number> {
  return readFlows(flows, { ...options, locations }).then(
    ({ summary }) => summary.leftOut,
    otherwise(1, options.signal),
  );
}

function kindOf(file: File, signal: AbortSignal): Promise<Kind> {
  return naming(file, async () => {
    if (await savedSpecIn(file)) fail('a saved map opens alone, with no other file.');
    try {
      await readFlows(file, { signal });
      return 'flows';
    } catch (error) {
      const { missing, columns } = error as ReadFlowsError;
      if (missing) return missing === 'flows' ? 'places' : 'flows';
      if (columns) return 'table';
      throw error;
    }
  });
}

/** Which of several files has the flows, and which their places. One that cannot be read is named. */
export async function sortFiles(files: File[], signal: AbortSignal): Promise<[flows: File, places: File]> {
  const [smaller, larger, ...others] = [...files].sort((a, b) => a.size - b.size);
  const ofSmaller = await kindOf(smaller, signal);
  // This spares a large file a second reading.
  if (ofSmaller === 'places' && !others.length) return [larger, smaller];
  const ofLarger = await kindOf(larger, signal);
  for (const other of others) await kindOf(other, signal);
  if (others.length) fail('a map is made of one file or two: the flows, and their places.');
  if (ofSmaller === 'flows' && ofLarger === 'flows')
    fail('both files hold flows. A map is made of one, and of its places.');
  if (ofLarger === 'flows') return [larger, smaller];
  const hasPlaces = ofLarger === 'places' || ofSmaller === 'flows' || NAMED_FOR_PLACES.test(larger.name);
  return hasPlaces ? [smaller, larger] : [larger, smaller];
}
