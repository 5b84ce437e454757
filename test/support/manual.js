import { pages } from '../../scripts/manual.mjs';

export { pages };

/** Every fenced example, with the file name that may follow its language. */
export const examples = Object.values(pages).flatMap((text) =>
  [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, name, code]) => ({
    language,
    name,
    code,
  })),
);
