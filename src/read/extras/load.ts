// A script's build puts page.ts in the place of this module.
import { EXTRAS } from './list.js';
import type { Loader } from './types.js';

/** Jest runs CommonJS without `import()`. What it read without the tables, or refused, has to stay so. */
const NO_IMPORT = /^ERR_VM_DYNAMIC_IMPORT_CALLBACK_MISSING/;

export const load: Loader = async (name) => {
  try {
    return await EXTRAS[name]();
  } catch (error) {
    if (!NO_IMPORT.test((error as { code?: string }).code ?? '')) throw error;
  }
};
