import { pages } from '../../scripts/manual.mjs';

export { pages };

/** Every fenced example, with the file name that may follow its language. */
export const examples = Object.entries(pages).flatMap(([page, text]) =>
  [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, name, code]) => ({
    page,
    language,
    name,
    code,
  })),
);
