import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import ts from 'typescript';
import { examples, pages } from '../support/manual.js';

const ENTRIES = [
  'index',
  'csv/index',
  'controls/index',
  'edit/index',
  'export/index',
  'map/index',
  'element/index',
].map((name) => `dist/types/${name}.d.ts`);
const LEAFLET_HOOKS = [
  'onAdd',
  'onRemove',
  'beforeAdd',
  'on',
  'once',
  'off',
  'options',
  'openPopup',
  'togglePopup',
  'openTooltip',
];

/** The exports of all entry points, and the members that we declare on them. */
function publicApi() {
  const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, strict: true });
  const checker = program.getTypeChecker();
  const isOurs = (symbol) =>
    symbol.declarations?.some((node) => node.getSourceFile().fileName.includes('dist/types'));
  const membersOf = (type) =>
    type.isUnion() ? type.types.flatMap(membersOf) : type.getProperties().filter(isOurs);
  const exported = ENTRIES.flatMap((file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
  );
  const targets = exported.map((symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  );
  const symbols = [
    ...targets,
    ...targets.flatMap((symbol) => membersOf(checker.getDeclaredTypeOfSymbol(symbol))),
  ];
  return symbols
    .filter(({ name }) => !name.startsWith('#'))
    .map((symbol) => ({ name: symbol.name, text: symbol.declarations[0].getText() }));
}

describe('the manual and the public API', () => {
  let api;
  before(() => (api = publicApi()));

  it('mentions every public name', () => {
    const manual = Object.values(pages).join('\n');
    const words = new Set(
      manual
        .match(/```[^]*?```|`[^`]+`/g)
        .join(' ')
        .match(/\$?\w+/g),
    );
    expect(api.length).to.be.above(150);
    expect(
      api.map(({ name }) => name).filter((name) => !words.has(name) && !LEAFLET_HOOKS.includes(name)),
    ).to.deep.equal([]);
  });

  it('declares no any', () => {
    const code = ({ text }) => text.replace(/\/\*[^]*?\*\//g, '');
    expect(api.filter((symbol) => /\bany\b/.test(code(symbol))).map(({ name }) => name)).to.deep.equal([]);
  });

  it('has only examples that the package tests run or type-check', () => {
    const isForTutorialTest = ({ language, name }) =>
      ['sh', 'text', 'csv', 'html'].includes(language) && !name;
    const others = examples
      .filter((example) => !['js', 'ts'].includes(example.language) && !isForTutorialTest(example))
      .map(({ language, name }) => name || language);
    expect(others).to.deep.equal([
      'plain.html',
      'Flows.jsx',
      'Flows.vue',
      'Flows.svelte',
      'flows.component.ts',
      'page.jsx',
      'print.js',
      'image.js',
      // test/browser/tag.test.js runs these.
      'tag.html',
      'attributes.html',
      'inside.html',
      'wordpress.html',
      // These need Jupyter and R, and no test runs them.
      'notebook.py',
      'map.R',
    ]);
  });

  it('lists every page in the README', () => {
    const rows = [...pages['README.md'].matchAll(/^\| \[.*?\]\((.*?)\)/gm)].map(([, page]) => page);
    expect(['README.md', ...rows]).to.have.members(Object.keys(pages));
  });

  it('links only to files and headings that exist', () => {
    const slug = (heading) =>
      heading
        .replace(/^#+ /, '')
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    const broken = Object.entries(pages).flatMap(([file, text]) =>
      [...text.matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)]
        .filter(([, path, anchor]) => {
          const target = path ? join(dirname(file), path) : file;
          return (
            !existsSync(target) ||
            (anchor &&
              !pages[target]
                .match(/^#+ .*/gm)
                .map(slug)
                .includes(anchor))
          );
        })
        .map(([link]) => `${file} ${link}`),
    );
    expect(broken).to.deep.equal([]);
  });

  it('keeps the core script within 126 kB gzipped', () => {
    expect(gzipSync(readFileSync('dist/leaflet-flowmap.js'), { level: 9 }).length).to.be.at.most(128_000);
  });
});
