import { execFile } from 'node:child_process';
import { mkdir, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { promisify } from 'node:util';

/** Writes one set of declarations, which the ES modules re-export: two would both add to `L`, and clash. */
export async function writeDeclarations(entryPoints) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  // `npm run typecheck` does the checking, which would double the time of a build.
  const flags = ['--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  await promisify(execFile)(process.execPath, [tsc, ...flags]);
  await rm('dist/types/viewer', { recursive: true });
  await writeFile('dist/types/package.json', '{ "type": "commonjs" }\n');
  await mkdir('dist/esm', { recursive: true });
  for (const [name, source] of Object.entries(entryPoints)) {
    const from = `from '${source.replace(/^src(.*)\.ts$/, '../types$1.js')}';\n`;
    const defaultExport = name === 'index' ? `export { CanvasFlowmapLayer as default } ${from}` : '';
    await writeFile(`dist/esm/${name}.d.ts`, `export * ${from}${defaultExport}`);
  }
}
