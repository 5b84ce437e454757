import { readdir, readFile, writeFile } from 'node:fs/promises';

/** Writes the licence of every package that has code in a bundle. */
export async function writeNotices({ outputs }) {
  const bundled = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput)
    .flatMap(([file]) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const notices = [...new Set(bundled)].sort().map(async (folder) => {
    const licence = (await readdir(folder)).find((file) => /^licen[cs]e/i.test(file));
    return `${folder.split('node_modules/').at(-1)}\n\n${await readFile(`${folder}/${licence}`, 'utf8')}`;
  });
  await writeFile('dist/NOTICES.txt', (await Promise.all(notices)).join('\n\n'));
}
