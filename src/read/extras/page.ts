// How one script on a page hands the extras to another.
import type { Loader } from './types.js';

const KEY = Symbol.for('leaflet-flowmap extras');
const page = globalThis as { [KEY]?: Loader };

export function offer(loader: Loader): void {
  page[KEY] = loader;
}

export const load: Loader = async (name) => page[KEY]?.(name);
