import { execFile } from 'node:child_process';
import { mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

/** Deletes the declarations that no entry point leads to. */
async function prune(entryPoints) {
  const declarationOf = (module) => module.replace(/\.[jt]s$/, '.d.ts');
  const reached = new Set(
    Object.values(entryPoints).map((source) =>
      declarationOf(join('dist/types', source.slice('src/'.length))),
    ),
  );
  for (const file of reached) {
    const imports = (await readFile(file, 'utf8')).matchAll(/(?:from |import ?\(?)['"](\.[^'"]+\.js)['"]/g);
    for (const [, module] of imports) reached.add(declarationOf(join(dirname(file), module)));
  }
  const all = (await readdir('dist/types', { recursive: true })).map((file) => join('dist/types', file));
  await Promise.all(
    all.filter((file) => file.endsWith('.d.ts') && !reached.has(file)).map((file) => rm(file)),
  );
}

/** Writes one set of declarations, which the ES modules re-export: two would both add to `L`, and clash. */
export async function writeDeclarations(entryPoints) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // `npm run typecheck` does the checking, which would double the time of a build.
  const flags = ['--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  await promisify(execFile)(process.execPath, [tsc, ...flags]);
  await rm('dist/types/viewer', { recursive: true });
  await prune(entryPoints);
  await writeFile('dist/types/package.json', '{ "type": "commonjs" }\n');
  await mkdir('dist/esm', { recursive: true });
  for (const [name, source] of Object.entries(entryPoints)) {
    const from = `from '${source.replace(/^src(.*)\.ts$/, '../types$1.js')}';\n`;
    const defaultExport = name === 'index' ? `export { CanvasFlowmapLayer as default } ${from}` : '';
    await writeFile(`dist/esm/${name}.d.ts`, `export * ${from}${defaultExport}`);
  }
}
