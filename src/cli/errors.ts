export { UsageError } from '../map/flags/UsageError.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder.',
  ENOTDIR: 'there is no such file or folder.',
  EISDIR: 'this is a folder, not a file.',
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied.',
  EROFS: 'the disk is read-only.',
  ENOSPC: 'the disk is full.',
};

/** Undefined for an error that is not the file system's. */
export const causeOf = (error: unknown): string | undefined =>
  CAUSES[(error as { code?: string })?.code ?? ''];

/** Lets an error of a task say which file it is about. */
export async function aboutFile<T>(fileName: string, task: () => T | Promise<T>): Promise<T> {
  try {
    return await task();
  } catch (error) {
    throw error instanceof Error && !('fileName' in error) ? Object.assign(error, { fileName }) : error;
  }
}
