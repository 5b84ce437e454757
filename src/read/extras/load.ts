// A script's build puts page.ts in the place of this module.
import { EXTRAS } from './list.js';
import type { Loader } from './types.js';

export const load: Loader = (name) => EXTRAS[name]();
