import { readdirSync, readFileSync } from 'node:fs';

export const pages = Object.fromEntries(
  [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ].map((file) => [file, readFileSync(file, 'utf8')]),
);

/** Every fenced example, with the file name that may follow its language. */
export const examples = Object.values(pages).flatMap((text) =>
  [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, name, code]) => ({
    language,
    name,
    code,
  })),
);
