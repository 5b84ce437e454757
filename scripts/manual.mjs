// The manual's pages, and the pictures that they mark.
import { readdirSync, readFileSync } from 'node:fs';

export const PICTURE_FOLDER = 'docs/pictures';
const MARK = /^<!-- picture ([\w-]+)(?: (\{.*\}))? -->\n(?:```(\w+).*\n([^]*?)^```)?/gm;

const files = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

export const pages = Object.fromEntries(
  ['README.md', ...files].map((file) => [file, readFileSync(file, 'utf8')]),
);

/** Each `<!-- picture NAME {SETTING} -->`, with the example on the lines right after it. */
export const pictures = Object.entries(pages).flatMap(([page, text]) =>
  [...text.matchAll(MARK)].map(([, name, setting = '{}', language, code]) => ({
    page,
    name,
    file: `${PICTURE_FOLDER}/${name}.png`,
    setting: JSON.parse(setting),
    language,
    code,
  })),
);
