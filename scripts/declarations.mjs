import { execFileSync } from 'node:child_process';
import { rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

/** Writes one set of declarations, which the ES modules re-export: two would both add to `L`, and clash. */
export async function writeDeclarations(entryPoints) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--outDir', 'dist/types'], {
    stdio: 'inherit',
  });
  await rm('dist/types/viewer', { recursive: true });
  await writeFile('dist/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries(entryPoints)) {
    const from = `from '${source.replace(/^src(.*)\.ts$/, '../types$1.js')}';\n`;
    const defaultExport = name === 'index' ? `export { CanvasFlowmapLayer as default } ${from}` : '';
    await writeFile(`dist/esm/${name}.d.ts`, `export * ${from}${defaultExport}`);
  }
}
