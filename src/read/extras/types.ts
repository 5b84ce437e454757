import type { EXTRAS } from './list.js';

export type ExtraName = keyof typeof EXTRAS;
export type Extra<Name extends ExtraName> = Awaited<ReturnType<(typeof EXTRAS)[Name]>>;
export type Loader = (name: ExtraName) => Promise<unknown>;
