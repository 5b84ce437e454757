import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { EXPORTS } from '../support/released.js';

const ENTRIES = Object.keys(EXPORTS);
const typesOf = (entry) => `dist/types/${entry === 'index' ? '' : `${entry}/`}index.d.ts`;

describe('the package of release 1.0.0', () => {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

  it('keeps the files that pages and tools may name', () => {
    // The chunks and the inner declarations are left out: their names were never stable.
    const code = [
      'dist/leaflet-flowmap.js',
      'dist/leaflet-flowmap.full.js',
      ...ENTRIES.flatMap((entry) => [`dist/esm/${entry}.js`, `dist/cjs/${entry}.cjs`]),
    ];
    const [{ files }] = JSON.parse(
      execFileSync('npm', ['pack', '--dry-run', '--json', '--ignore-scripts'], { stdio: 'pipe' }),
    );
    expect(files.map(({ path }) => path)).to.include.members([
      ...code.flatMap((file) => [file, `${file}.map`]),
      ...ENTRIES.flatMap((entry) => [`dist/esm/${entry}.d.ts`, typesOf(entry)]),
      'dist/types/package.json',
      'dist/NOTICES.txt',
    ]);
  });

  it('keeps the fields that older tools and CDNs go by', () => {
    expect(manifest).to.include({
      main: './dist/cjs/index.cjs',
      module: './dist/esm/index.js',
      types: './dist/types/index.d.ts',
      unpkg: './dist/leaflet-flowmap.js',
      jsdelivr: './dist/leaflet-flowmap.js',
    });
    for (const entry of ENTRIES.slice(1))
      expect(manifest.typesVersions['*'][entry]).to.include(`./${typesOf(entry)}`);
  });

  for (const format of ['import', 'require']) {
    it(`keeps every export for ${format}`, () => {
      const found = JSON.parse(
        execFileSync(process.execPath, ['test/releases/support/exports.mjs', format, ...ENTRIES]),
      );
      for (const entry of ENTRIES) expect(found[entry], entry).to.include.members(EXPORTS[entry]);
      expect(found).to.include({ hasDefault: true, version: manifest.version });
      expect(found.L).to.include.members(['CanvasFlowmapLayer', 'canvasFlowmapLayer']);
    });
  }
});
