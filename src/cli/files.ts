import { randomUUID } from 'node:crypto';
import { access, constants, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fail } from '../util/messages.js';
import { aboutFile, UsageError } from './errors.js';

export const isUrl = (name: string) => /^https?:\/\//i.test(name);

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) fail(`the server answered ${response.status} ${response.statusText}.`);
  return new Uint8Array(await response.arrayBuffer());
}

export const bytesAt = (name: string): Promise<Uint8Array> =>
  aboutFile(name, () => (isUrl(name) ? download(name) : readFile(name)));

/** The same for all names of a file, through links of either kind. */
async function identityOf(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found && `${found.dev} ${found.ino}`;
}

/** Refuses before any work is done. */
export async function checkOutput(output: string, inputs: string[]): Promise<void> {
  const identity = await identityOf(output);
  for (const input of inputs) {
    if (identity && identity === (await identityOf(input)))
      throw new UsageError(`the output ${output} would overwrite the input ${input}.`);
  }
  await aboutFile(output, async () => {
    await access(dirname(output), constants.W_OK);
    if (identity && !(await stat(output)).isFile()) fail('this is not a plain file.');
  });
}

/** Writes beside the file and then renames, so that a failure leaves what was there. */
export function writeWhole(output: string, content: string | Uint8Array): Promise<void> {
  return aboutFile(output, async () => {
    const target = await realpath(output).catch(() => output);
    const mode = (await stat(target).catch(() => undefined))?.mode;
    const draft = join(dirname(target), `.${randomUUID()}.tmp`);
    try {
      await writeFile(draft, content, { flag: 'wx', mode });
      await rename(draft, target);
    } finally {
      await rm(draft, { force: true });
    }
  });
}
