import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { posix } from 'node:path';
import { expect } from 'chai';
import { toAscii } from '../../scripts/ascii.mjs';

const SOURCES = { 'is not a CSS colour': 'style/color.ts', 'new WebAssembly.Module(': 'raster/Heap.ts' };

const read = (path) => readFileSync(path, 'utf8');

describe('the package’s files', () => {
  let paths, unpackedSize;
  before(() => {
    const args = ['pack', '--dry-run', '--json', '--ignore-scripts'];
    const [packed] = JSON.parse(execFileSync('npm', args, { stdio: 'pipe' }));
    [paths, unpackedSize] = [packed.files.map(({ path }) => path), packed.unpackedSize];
  });

  it('take less than 12 MB', () => {
    expect(unpackedSize).to.be.below(12_000_000);
  });

  it('hold only ASCII code, as does the viewer', () => {
    const code = [...paths.filter((path) => /\.c?js$/.test(path)), 'dist/viewer/viewer.js'];
    expect(code.length).to.be.above(16);
    expect(code.filter((path) => readFileSync(path).some((byte) => byte > 127))).to.deep.equal([]);
  });

  it('keep the meaning of a regular expression that is made ASCII', () => {
    const pattern = new RegExp(toAscii('^[’😀]\\é\\\\ü$'), 'u');
    expect(['’é\\ü', '😀é\\ü', 'aé\\ü'].map((text) => pattern.test(text))).to.deep.equal([true, true, false]);
  });

  it('include every source that a module’s map names', () => {
    const maps = paths.filter((path) => /^dist\/\w+\/.*\.map$/.test(path));
    const sources = maps.flatMap((map) =>
      JSON.parse(read(map)).sources.map((source) => posix.join(posix.dirname(map), source)),
    );
    expect(sources).to.include('src/index.ts');
    expect(sources.filter((source) => !paths.includes(source))).to.deep.equal([]);
  });

  for (const start of ['dist/leaflet-flowmap.js', 'dist/leaflet-flowmap.full.js', 'dist/cjs/']) {
    it(`map ${start} back to the lines of the page’s source and the worker’s`, () => {
      // The modules also hold the worker as one long string, which leads nowhere.
      const code = paths.filter((own) => own.startsWith(start) && /js$/.test(own));
      for (const text in SOURCES) {
        const path = code.find(
          (own) => read(own).includes(text) && read(`${own}.map`).includes(SOURCES[text]),
        );
        const map = new SourceMap(JSON.parse(read(`${path}.map`)));
        const lines = read(path).split('\n');
        const row = lines.findIndex((line) => line.includes(text));
        const { originalSource, originalLine } = map.findEntry(row, lines[row].indexOf(text));
        expect(read(posix.join(posix.dirname(path), originalSource)).split('\n')[originalLine]).to.include(
          text,
        );
      }
    });
  }

  it('have the painters once in each script', () => {
    for (const path of ['dist/leaflet-flowmap.js', 'dist/leaflet-flowmap.full.js', 'dist/flow-map.js'])
      expect(read(path).split('new WebAssembly.Module(')).to.have.length(2);
  });

  it('have the tables of places once for modules and once for scripts, with their credit', () => {
    const [, cities] = /'(.{60})/.exec(read('src/read/gazetteers/tables/cities.ts'));
    expect([...paths, 'dist/viewer/viewer.js'].filter((path) => read(path).includes(cities))).to.have.members(
      ['dist/leaflet-flowmap.places.js', 'dist/tables/cities.js'],
    );
    for (const path of ['dist/NOTICES.txt', 'dist/viewer/NOTICES.txt'])
      for (const name of ['GeoNames', 'Open Travel Data', 'Unicode, Inc.'])
        expect(read(path), path).to.include(name);
  });

  it('have proj4 once for both kinds of ES module', () => {
    const modules = paths.filter((path) => /^dist\/\w+\/.*\.js$/.test(path));
    expect(modules.filter((path) => read(path).includes('Lambert Tangential'))).to.deep.equal([
      'dist/libraries/proj4.js',
    ]);
  });

  it('credit what they hold, also where a dependency has copied it', () => {
    for (const path of ['dist/NOTICES.txt', 'dist/viewer/NOTICES.txt']) {
      for (const name of [
        'Zhipeng Jia',
        'saxen',
        'Cynthia Brewer',
        'Bernie Jenny',
        'papaparse',
        'world-atlas',
      ])
        expect(read(path), path).to.include(name);
      expect(read(path)).not.to.include('d3-scale');
    }
    // A saved page brings its own Leaflet.
    for (const path of ['dist/NOTICES.txt', 'dist/viewer/NOTICES.txt'])
      expect(read(path)).to.match(/^leaflet$/m);
  });
});
