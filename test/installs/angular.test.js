import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { devDependencies, expectFlows, useConsumers, writeFiles } from '../support/consumer.js';

const ANGULAR = ['core', 'common', 'compiler', 'platform-browser'].map((name) => `@angular/${name}@20`);

/** Counts each change detection. */
const APP = `
  import 'zone.js';
  import '@angular/compiler';
  import { Component, provideZoneChangeDetection } from '@angular/core';
  import { bootstrapApplication } from '@angular/platform-browser';
  import { FlowsComponent } from './flows.component';

  const rows = (length) => Array.from({ length }, (_, i) => (
    { origin_lon: 0, origin_lat: 49, destination_lon: 12 + i / 1000, destination_lat: 49, count: 9 }));

  @Component({
    selector: 'app-root',
    imports: [FlowsComponent],
    template: \`
      <button (click)="grow()">Grow</button> <button (click)="isShown = false">Remove</button> <output>{{ count }}</output>
      @if (isShown) { <app-flows [data]="data" (flowClick)="count = $event.count" /> }\`,
  })
  class App {
    data = rows(1);
    isShown = true;
    count = 0;
    grow() { this.data = rows(3000); }
    ngDoCheck() { window.checks++; }
  }

  window.checks = 0;
  window.Worker = class extends Worker {
    postMessage(message, ...rest) {
      if (message.type === 'play') this.addEventListener('message', () => (window.isInWorker = true));
      super.postMessage(message, ...rest);
    }
  };
  bootstrapApplication(App, { providers: [provideZoneChangeDetection()] });`;

/** Runs in the page: the change detections while the dashes are seen in thirty positions. */
async function checksWhileAnimating() {
  const before = window.checks;
  const context = new OffscreenCanvas(800, 400).getContext('2d');
  const seen = new Set();
  while (seen.size < 30) {
    await new Promise(requestAnimationFrame);
    context.reset();
    context.drawImage(document.querySelector('.leaflet-flowmap-animation'), 0, 0, 800, 400);
    seen.add(
      new Uint32Array(context.getImageData(0, 0, 800, 400).data.buffer).reduce((a, b, i) => a + b * i),
    );
  }
  return window.checks - before;
}

describe('the package in Angular with zone.js', function () {
  this.timeout(600_000);
  const { tarball, install, serveFolder, visit } = useConsumers();
  let url;

  before(async () => {
    const packages = [`leaflet@${devDependencies.leaflet}`, ...ANGULAR, 'rxjs@7', 'zone.js@0.15'];
    const folder = install('angular', tarball(), ...packages);
    const recipe = readFileSync(join(folder, 'flows.component.ts'), 'utf8');
    writeFiles(folder, {
      'app.ts': APP,
      'careless.ts': APP.replace('./flows.component', './careless.component'),
      'careless.component.ts': recipe.replaceAll('runOutsideAngular', 'run'),
    });
    await build({
      entryPoints: [join(folder, 'app.ts'), join(folder, 'careless.ts')],
      outdir: join(folder, 'dist'),
      bundle: true,
      // As Angular's own build does, since zone.js cannot follow a native await.
      supported: { 'async-await': false },
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    });
    const css = readFileSync('node_modules/leaflet/dist/leaflet.css', 'utf8');
    const pageOf = (script) =>
      `<link rel="icon" href="data:,"><style>${css}</style><app-root></app-root><script src="${script}"></script>`;
    writeFiles(folder, { 'dist/index.html': pageOf('app.js'), 'dist/careless.html': pageOf('careless.js') });
    url = await serveFolder(folder, 'dist');
  });

  it('detects no changes while the page or a worker animates, by the recipe, and does after a click', async () => {
    const page = await visit(url);
    await expectFlows(page);
    expect(await page.evaluate(checksWhileAnimating)).to.equal(0);
    await page.getByText('Grow').click();
    await page.waitForFunction(() => window.isInWorker);
    expect(await page.evaluate(checksWhileAnimating)).to.equal(0);

    const flow = await page.locator('.leaflet-flowmap-flows').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(canvas.width / 2, 0, 1, canvas.height);
      const { x, y, width } = canvas.getBoundingClientRect();
      return [x + width / 2, y + data.findIndex((value, i) => i % 4 === 3 && value > 100) / 4];
    });
    await page.mouse.click(...flow);
    expect(await page.locator('output').textContent()).to.equal('9');
    await page.getByText('Remove').click();
    expect(await page.locator('canvas').count()).to.equal(0);
  });

  it('does detect them in every frame without that care', async () => {
    const page = await visit(`${url}careless.html`);
    await expectFlows(page);
    expect(await page.evaluate(checksWhileAnimating)).to.be.above(20);
  });
});
