import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { devDependencies, expectFlows, run, useConsumers } from '../support/consumer.js';

const LEAFLET_2 = `
  import { Map } from 'leaflet';
  import 'leaflet/dist/leaflet.css';
  import Layer from 'leaflet-flowmap';
  new Layer([{ origin_lon: 2, origin_lat: 48, destination_lon: 13, destination_lat: 52 }]).addTo(new Map('map').setView([49, 6], 5));`;

describe('the package', function () {
  this.timeout(600_000);
  const { pathOf, install, visitBundled } = useConsumers();

  it('installs from a git URL, and bundles with Leaflet 2', async () => {
    const repository = pathOf('repository');
    const files = run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard')
      .trim()
      .split('\n');
    for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
    for (const command of [
      'init',
      'add .',
      '-c user.name=test -c user.email=test@example.org commit -m test',
    ])
      run(repository, 'git', ...command.split(' '));
    const folder = install(
      'from-git',
      `git+${pathToFileURL(repository)}`,
      devDependencies['leaflet-2'].replace('npm:', ''),
    );
    writeFileSync(join(folder, 'main.js'), LEAFLET_2);
    await expectFlows(await visitBundled(folder, 'main.js'));
  });
});
