import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import sharp from 'sharp';
import { expectFlows, useConsumers, version, writeFiles } from '../support/consumer.js';

const FILES = {
  'moves.csv': 'origin,destination,people\nFrance,Germany,3000\nSpain,France,4000\nItaly,Spain,500\n',
  'cities.csv': 'origin_city,destination_city,trips\nLyon,Munich,5\nMunich,Porto,7\nPorto,Krakow,2\n',
  'trade.csv': `origin,destination,unit,value
France,Germany,tonnes,30
Spain,France,tonnes,40
Italy,Spain,tonnes,5
France,Germany,1000 US$,900
Spain,France,1000 US$,100
Italy,Spain,1000 US$,50
`,
};

describe('the installed command', function () {
  this.timeout(180_000);
  const { install, tarball, visit } = useConsumers();
  let folder;
  before(() => {
    // Without its peer, which is Leaflet.
    folder = install('command', '--legacy-peer-deps', tarball());
    writeFiles(folder, FILES);
  });

  const shell = (line) =>
    spawnSync('sh', ['-c', `node_modules/.bin/leaflet-flowmap ${line}`], { cwd: folder, encoding: 'utf8' });
  const has = (name) => existsSync(join(folder, name));
  const read = (name) => readFileSync(join(folder, name));

  it('tells its version and its usage', () => {
    expect(shell('--version')).to.include({ status: 0, stdout: `${version}\n` });
    expect(shell('--help').stdout).to.include('leaflet-flowmap FLOWS [PLACES] -o');
    expect(shell('')).to.include({ status: 2, stdout: '' });
  });

  it('writes SVG without Leaflet, and prints the summary', () => {
    const { status, stdout } = shell('moves.csv -o map.svg --title "Moves & more"');
    expect([status, has('node_modules/leaflet')]).to.deep.equal([0, false]);
    expect(stdout).to.include('Total: 7,500\nLargest: Spain to France: 4,000\n');
    expect(String(read('map.svg')))
      .to.include('>Moves &amp; more<')
      .and.include('id="land"');
  });

  it('finds the built-in cities', () => {
    expect(shell('cities.csv -o cities.svg --places cities').status).to.equal(0);
    expect(String(read('cities.svg'))).to.include('>Porto<');
  });

  it('writes a PNG of the size asked for, with its text', async () => {
    expect(
      shell('moves.csv -o map.png --width 600 --height 400 --scale 2 --title "Łódź, Москва"'),
    ).to.include({ status: 0 });
    expect(await sharp(read('map.png')).metadata()).to.include({ width: 1200, height: 800 });
    const title = await sharp(read('map.png'))
      .extract({ left: 0, top: 0, width: 400, height: 70 })
      .greyscale()
      .raw()
      .toBuffer();
    expect(title.filter((grey) => grey < 80).length).to.be.above(800);
  });

  it('writes a page that shows the map offline, and draws the same figure from it', async () => {
    for (const name of ['page.html', 'direct.svg'])
      expect(shell(`moves.csv -o ${name} --title Moves --top 2`).status).to.equal(0);
    const page = await visit('page.html', { body: String(read('page.html')) });
    await expectFlows(page);
    await page.getByText('The 2 largest of 3 flows').waitFor();
    expect(shell('--spec page.html -o again.svg').status).to.equal(0);
    expect(String(read('again.svg'))).to.equal(String(read('direct.svg')));
  });

  it('names the letters that no font has', () => {
    const { status, stderr } = shell('moves.csv -o odd.png --title "Москва \u{13000}"');
    expect(stderr).to.include('No font at hand has \u{13000}, so');
    expect(status).to.equal(0);
  });

  it('asks, and takes each answer as it printed it', () => {
    const asked = shell('trade.csv -o trade.svg');
    expect([asked.status, has('trade.svg')]).to.deep.equal([1, false]);
    const answers = [...asked.stderr.match(/^ +--.*/gm), '--guess'].map((flags) =>
      shell(`trade.csv -o trade.svg ${flags}`),
    );
    expect(answers.map(({ status }) => status)).to.deep.equal([0, 0, 0, 0]);
    const totals = answers.map(({ stdout }) => /Total: (.*)/.exec(stdout)[1]);
    expect(totals.slice(0, 3)).to.have.members(['75', '1,050', '1,125']);
    expect(totals[3]).to.equal(totals[0]);
  });

  it('exits 1 for a bad file', () => {
    expect(shell('none.csv -o none.svg')).to.include({
      status: 1,
      stderr: 'leaflet-flowmap: none.csv: there is no such file or folder.\n',
    });
  });
});
