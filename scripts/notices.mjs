import { readdir, readFile } from 'node:fs/promises';

/** The table of countries and states is made from these. */
const DATA = ['i18n-iso-countries', 'us-atlas', 'world-atlas'].map((name) => `node_modules/${name}`);

/** The licence of every package that has code or data in a bundle. */
export async function noticesOf({ outputs }) {
  const bundled = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput)
    .flatMap(([file]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set([...bundled, ...DATA])].sort().map(async (folder) => {
    const licence = (await readdir(folder)).find((file) => /^licen[cs]e/i.test(file));
    return `${folder.split('node_modules/').at(-1)}\n\n${await readFile(`${folder}/${licence}`, 'utf8')}`;
  });
  return (await Promise.all(notices)).join('\n\n');
}
