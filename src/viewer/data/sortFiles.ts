import { readFlows, type ReadFlowsError } from '../../csv/index.js';
import { fail } from '../../util/messages.js';

export interface Files {
  flows?: File;
  places?: File;
}

async function holdsPlaces(file: File, signal: AbortSignal): Promise<boolean> {
  const missing = await readFlows(file, { signal }).then(
    () => undefined,
    (error: ReadFlowsError) => error.missing,
  );
  signal.throwIfAborted();
  return missing === 'flows';
}

/** Which of two files is which. */
export async function sortFiles(files: File[], signal: AbortSignal): Promise<Files> {
  if (files.length > 2) fail('a map is made of one file or two: the flows, and their places.');
  const [smaller, larger] = [...files].sort((a, b) => a.size - b.size);
  if (await holdsPlaces(smaller, signal)) return { flows: larger, places: smaller };
  if (await holdsPlaces(larger, signal)) return { flows: smaller, places: larger };
  // The places have columns that the user will have to name.
  const isNamedSo = /location|place|node|station|airport|zone/i.test(larger.name);
  return isNamedSo ? { flows: smaller, places: larger } : { flows: larger, places: smaller };
}
