import { readdir, readFile } from 'node:fs/promises';

/** Files that hold code or data from a package which they do not import. */
const BORROWED = {
  'src/read/gazetteers/table.ts': ['i18n-iso-countries', 'us-atlas', 'world-atlas'],
  'src/map/geography/tables/world.ts': ['us-atlas', 'world-atlas'],
  'src/style/schemes.ts': ['colorbrewer'],
  'node_modules/hyparquet/src/snappy.js': ['snappyjs'],
};
/** The tables of places, whose sources are not installed for a build. */
const TABLES = /^src\/read\/(gazetteers\/tables\/|systems\/listings)/;
const TABLES_NOTICE = 'scripts/places/NOTICE.txt';
/** Some notices only point to the Apache licence, which asks to be handed on whole. */
const APACHE = 'node_modules/typescript/LICENSE.txt';
const COMMENT = /\/\*[^]*?\*\/|^\s*\/\/.*/gm;
const COPYRIGHT = /copyright (\(c\) |© )?\d{4}/i;

const read = (file) => readFile(file, 'utf8');
const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

/** The sources that left anything in the bundles. */
function filesIn(metafiles) {
  const inputs = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs));
  return [...new Set(inputs.filter(([, { bytesInOutput }]) => bytesInOutput).map(([file]) => file))].sort();
}

/** A package's licence, and the notices in those of its files that were bundled, which may name other authors. */
async function noticeOf(folder, files) {
  const licence = (await readdir(folder)).find((file) => /^licen[cs]e/i.test(file));
  const sources = await Promise.all(files.filter((file) => packageOf(file) === folder).map(read));
  const comments = sources
    .flatMap((source) => source.match(COMMENT) ?? [])
    .filter((comment) => COPYRIGHT.test(comment))
    .map((comment) => comment.replace(/\*\/|^[ \t]*[/*]+ ?/gm, '').trim());
  return [
    folder.split('node_modules/').at(-1),
    await read(`${folder}/${licence}`),
    ...new Set(comments),
  ].join('\n\n');
}

/** The licence of everything that has code or data in the bundles of these metafiles. */
export async function noticesOf(...metafiles) {
  // A file that has moved would otherwise lose its notice in silence.
  await Promise.all(Object.keys(BORROWED).map(read));
  const files = filesIn(metafiles);
  const lenders = files.flatMap((file) => BORROWED[file] ?? []).map((name) => `node_modules/${name}`);
  const folders = new Set([...files.flatMap((file) => packageOf(file) ?? []), ...lenders].sort());
  const notices = await Promise.all([...folders].map((folder) => noticeOf(folder, files)));
  if (files.some((file) => TABLES.test(file))) notices.push(await read(TABLES_NOTICE));
  if (notices.some((notice) => notice.includes('Apache License'))) notices.push(await read(APACHE));
  return notices.join('\n\n');
}
