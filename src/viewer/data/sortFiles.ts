import { readFlows, type ReadFlowsError } from '../../csv/index.js';
import { fail } from '../../util/messages.js';

export interface Files {
  flows?: File;
  places?: File;
}

/** What a file lacks to be a map: nothing, another file, or the user's word on its columns. */
async function lackOf(file: File, signal: AbortSignal) {
  const lack = await readFlows(file, { signal }).then(
    () => 'nothing',
    (error: ReadFlowsError) => error.missing,
  );
  signal.throwIfAborted();
  return lack;
}

/** Which of two files is which. */
export async function sortFiles(files: File[], signal: AbortSignal): Promise<Files> {
  if (files.length > 2) fail('a map is made of one file or two: the flows, and their places.');
  const [smaller, larger] = [...files].sort((a, b) => a.size - b.size);
  const ofSmaller = await lackOf(smaller, signal);
  if (ofSmaller === 'flows') return { flows: larger, places: smaller };
  const ofLarger = await lackOf(larger, signal);
  if (ofLarger === 'flows' || (ofSmaller && !ofLarger)) return { flows: smaller, places: larger };
  if (ofSmaller && ofLarger) fail('both files hold flows. A map is made of one, and of its places.');
  if (ofLarger) return { flows: larger, places: smaller };
  // The places have columns that the user will have to name.
  const isNamedSo = /location|place|node|station|airport|zone/i.test(larger.name);
  return isNamedSo ? { flows: smaller, places: larger } : { flows: larger, places: smaller };
}
