// The tutorial, the README's tag and the manual's commands, run as they are written.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import sharp from 'sharp';
import { readPage } from '../../src/map/page/readPage.ts';
import { expectFlows, run, useConsumers } from '../support/consumer.js';
import { examples, pages } from '../support/manual.js';

const TUTORIAL = 'docs/tutorial.md';
const inLanguage = (wanted) => examples.filter(({ language }) => language === wanted);
const commands = inLanguage('sh');
const [, choosing, finished] = commands.filter(({ page }) => page === TUTORIAL).map(({ code }) => code);

/** The flags in the tutorial's table that has this heading. */
function flagsUnder(heading) {
  const table = pages[TUTORIAL].split('\n\n').find((block) => block.startsWith(`| ${heading} |`));
  return [...table.matchAll(/`(-.*?)`/g)].map(([, flags]) => flags);
}

describe('the tutorial, with the installed package', function () {
  this.timeout(300_000);
  const { install, tarball, serveFolder, visit } = useConsumers();
  let folder;
  before(() => {
    folder = install('tutorial', tarball());
    cpSync('data', folder, { recursive: true });
  });

  const read = (name) => readFileSync(join(folder, name));
  function shell(code) {
    const [, output] = /-o (\S+)/.exec(code);
    rmSync(join(folder, output), { force: true });
    // Without the package at hand, npx has to fail instead of downloading one.
    return { printed: run(folder, 'sh', '-ec', `export npm_config_yes=false\n${code}`), file: read(output) };
  }

  for (const command of commands) {
    it(`prints what ${command.page} says, for ${/-o \S+/.exec(command.code)}`, () => {
      const { printed, file } = shell(command.code);
      const next = examples[examples.indexOf(command) + 1];
      const isQuoted = next?.page === command.page && next.language === 'text';
      expect(printed).to.include(isQuoted ? next.code : 'Total: ');
      expect(file.length).to.be.above(10_000);
    });
  }

  it('draws another map for each of the other stories', () => {
    const stories = flagsUnder('To show');
    const maps = stories.map((flags) =>
      String(shell(choosing.replace('--where origin=DEN', flags).replace('.png', '.svg')).file),
    );
    expect(new Set(maps).size).to.equal(5);
  });

  it('draws a tree where it promises one', () => {
    const inReadme = commands.find(({ page }) => page === 'README.md').code;
    for (const code of [choosing, finished, inReadme]) {
      const { file } = shell(code.replace(/-o \S+/, '-o shape.html'));
      expect(readPage(String(file)).look.curve, code).to.equal('tree');
    }
  });

  it('publishes for print, as a sharp picture and for the web', async () => {
    const [svg, png, html] = flagsUnder('For').map((line) => shell(finished.replace(/-o .*/, line)).file);
    expect(String(svg)).to.include('>From Denver, nonstop to 64 airports<').and.include('id="note-1"');
    expect(await sharp(png).metadata()).to.include({ width: 1800, height: 1200 });
    await expectFlows(await visit('figure.html', { body: String(html) }));
  });

  it('quotes its file, and counts Denver’s partners right', () => {
    const flights = String(read('us-flights-2001.csv'));
    expect(flights.startsWith(inLanguage('csv')[0].code)).to.equal(true);
    expect(new Set(flights.match(/^DEN,\w+/gm)).size).to.equal(64);
  });

  for (const { page, code } of inLanguage('html').filter(({ name }) => !name)) {
    it(`shows the tag of ${page}`, async () => {
      writeFileSync(join(folder, 'index.html'), `<link rel="icon" href="data:,">${code}`);
      const tab = await visit(await serveFolder(folder, '.'));
      await tab.getByText(/title="(.*?)"/.exec(code)[1]).waitFor();
      await tab.evaluate(() => document.querySelector('flow-map').flowMap.layer.whenRendered());
      await expectFlows(tab);
    });
  }
});
