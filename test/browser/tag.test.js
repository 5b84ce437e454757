import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { examples } from '../support/manual.js';
import { MOVES } from '../support/maps.js';
import {
  change,
  fetchedBy,
  redIn,
  SCRIPT,
  settled,
  specOf,
  totalsOf,
  useTags,
  warningsOf,
} from '../support/tags.js';

const TAG = '<flow-map src="moves.csv" value="people" colors="#f00,#f00"></flow-map>';
const TOTAL = 986;
const CITIES = 'from,to,trips\nLyon,Milan,5\nLyon,Munich,9\nMunich,Turin,2';
const PLACES = '/dist/leaflet-flowmap.places.js';
const PLAYER = '/dist/tables/player.js';
const built = (name) => readFileSync(`dist/${name}`, 'utf8');
const setting = (tag, [name, value]) => tag.setAttribute(name, value);
const heightOf = async (page) => (await page.locator('flow-map').boundingBox()).height;
const zoomOf = (page) => page.locator('flow-map').evaluate((tag) => tag.flowMap.leafletMap.getZoom());
const exported = (page, format) =>
  page
    .locator('flow-map')
    .evaluate(({ flowMap }, format) => flowMap.export(format).then((blob) => blob.text(), String), format);

describe('the tag', () => {
  const openTags = useTags();

  describe('in a page', () => {
    it('draws from its one script, and adds no global and no style', async () => {
      const before = '<script>known = new Set([...Object.keys(window), "known"])</script>';
      const page = await openTags(TAG, { head: before + SCRIPT });
      expect(await redIn(page)).to.be.above(1000);
      expect(await heightOf(page)).to.equal(560);
      expect(await fetchedBy(page)).to.deep.equal(['/dist/flow-map.js', '/moves.csv']);
      const added = await page.evaluate(() => [
        ...Object.keys(window).filter((name) => !window.known.has(name) && !name.includes('playwright')),
        // The first is the page’s own.
        ...[...document.styleSheets].slice(1),
        ...document.adoptedStyleSheets,
      ]);
      expect(added).to.deep.equal([]);
    });

    it('leaves the page’s Leaflet and AMD loader alone, and may be loaded twice', async () => {
      const head = `<script src="/node_modules/leaflet-1.2/dist/leaflet.js"></script>
        <script>defined = 0; define = Object.assign(() => defined++, { amd: {} })</script>${SCRIPT}${SCRIPT}`;
      const page = await openTags(TAG, { head });
      const seen = await page.evaluate(() => [
        L.version.slice(0, 5),
        'canvasFlowmapLayer' in L,
        window.defined,
      ]);
      expect(seen).to.deep.equal(['1.2.0', false, 0]);
      expect(await totalsOf(page)).to.deep.equal([TOTAL]);
    });

    it('works under a strict content security policy', async () => {
      const policy = `<meta http-equiv="content-security-policy" content="default-src 'self' 'wasm-unsafe-eval'">`;
      const page = await openTags(TAG, { head: policy + SCRIPT });
      expect(await redIn(page)).to.be.above(1000);
      expect(await heightOf(page)).to.equal(560);
    });

    it('takes its height from the attribute or the page, and follows its size', async () => {
      const page = await openTags(TAG);
      const tag = page.locator('flow-map');
      for (const [text, height] of [
        ['300', 300],
        ['50vh', 400],
        ['tall', 560],
      ]) {
        await tag.evaluate(setting, ['height', text]);
        expect(await heightOf(page), text).to.equal(height);
      }
      await page.addStyleTag({ content: 'flow-map { width: 390px; height: 700px }' });
      await page.waitForFunction(() => {
        const { x, y } = document.querySelector('flow-map').flowMap.leafletMap.getSize();
        return x === 370 && y > 560;
      });
    });

    it('draws once it is no longer hidden', async () => {
      const page = await openTags(TAG.replace('src', 'hidden src'));
      expect(await redIn(page)).to.equal(0);
      await page.locator('flow-map').evaluate(async (tag) => {
        tag.hidden = false;
        while (!tag.flowMap.leafletMap.getSize().x) await new Promise(requestAnimationFrame);
        await tag.flowMap.layer.whenRendered();
      });
      expect(await redIn(page)).to.be.above(1000);
    });

    it('answers the pointer within its shadow root', async () => {
      const page = await openTags(`<p style="height:100px"></p>${TAG}`);
      const [x, y] = await page.locator('flow-map').evaluate(({ flowMap: { layer, leafletMap } }) => {
        const { left, top } = leafletMap.getContainer().getBoundingClientRect();
        const { x, y } = leafletMap.latLngToContainerPoint(layer.getLocations()[0].latlng);
        return [left + x, top + y];
      });
      await page.mouse.move(x, y, { steps: 3 });
      expect(await page.locator('.leaflet-tooltip').last().textContent()).to.include('France');
      await page.mouse.click(x, y);
      await page.getByText('Highlighted: France').waitFor();
      expect(await page.evaluate(() => window.heard)).to.deep.equal([' load', ' change']);
    });

    it('lets the wheel scroll the page until the map is clicked', async () => {
      const page = await openTags(`${TAG}<div style="height:2000px"></div>`);
      const zoom = await zoomOf(page);
      await page.mouse.move(100, 400);
      await page.mouse.wheel(0, 100);
      await page.waitForFunction(() => scrollY === 100);
      expect(await zoomOf(page)).to.equal(zoom);
      await page.mouse.click(100, 300);
      await page.mouse.wheel(0, 100);
      await page.waitForFunction(() => window.heard.includes(' change'));
      expect(await zoomOf(page)).to.be.below(zoom);
    });

    it('keeps its map when moved, frees it when removed, and comes back', async () => {
      const page = await openTags(`${TAG}<main></main>`);
      const seen = await page.locator('flow-map').evaluate(async (tag) => {
        const pause = () => new Promise(requestAnimationFrame);
        const { flowMap } = tag;
        document.querySelector('main').append(tag);
        await pause();
        const isKept = tag.flowMap === flowMap && !!flowMap.leafletMap;
        tag.remove();
        await pause();
        const left = [tag.flowMap, flowMap.leafletMap, tag.shadowRoot.querySelector('canvas')].filter(
          Boolean,
        );
        document.body.append(tag);
        return { isKept, left: left.length };
      });
      expect(seen).to.deep.equal({ isKept: true, left: 0 });
      await settled(page, 2);
      expect(await redIn(page)).to.be.above(1000);
    });

    it('can be collected once it is removed, even while it animates', async () => {
      const page = await openTags(TAG.replace('src', 'animation="dash" panel src'));
      await page.evaluate(() => {
        const tag = document.querySelector('flow-map');
        window.held = [tag, tag.flowMap.layer].map((own) => new WeakRef(own));
        tag.remove();
        return new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      });
      await page.requestGC();
      expect(await page.evaluate(() => window.held.map((own) => !!own.deref()))).to.deep.equal([
        false,
        false,
      ]);
    });
  });

  describe('as it is written', () => {
    it('follows its attributes with one update, and keeps where the user has gone', async () => {
      const page = await openTags(TAG.replace('src', 'panel src'), {
        files: { 'few.csv': 'from,to,people\nPeru,Chile,4' },
      });
      await page.getByRole('combobox').fill('Spain');
      await page.keyboard.press('Enter');
      await page.getByRole('button', { name: 'Zoom out' }).click();
      await page.waitForFunction(() => document.querySelector('flow-map').flowMap.getSpec().view);
      const { place } = await specOf(page);
      expect(place).to.be.a('string');
      await change(page, (tag) => {
        tag.title = '<b>Moves</b>';
        tag.setAttribute('theme', 'dark');
      });
      expect(await page.getByRole('heading').first().textContent()).to.equal('<b>Moves</b>');
      expect(await specOf(page))
        .to.nested.include({ place, 'look.theme': 'dark' })
        .and.to.have.property('view');
      expect(await page.evaluate(() => window.heard.filter((own) => own === ' load'))).to.have.length(1);
      expect((await fetchedBy(page)).filter((path) => path === '/moves.csv')).to.have.length(1);
      await change(page, (tag) => (tag.src = 'few.csv'));
      expect(await totalsOf(page)).to.deep.equal([4]);
      expect(await specOf(page)).not.to.have.any.keys('place', 'view');
    });

    it('takes a spec as JSON, by URL, inside and as a property that was set early', async () => {
      const spec = { data: 'moves.csv', title: 'Spec', look: { theme: 'dark', curve: 'straight' } };
      const json = JSON.stringify(spec);
      const page = await openTags(
        `<flow-map id="json" spec='${json}' theme="light"></flow-map>
        <flow-map id="url" spec="maps/spec.json"></flow-map>
        <flow-map id="inside"><script type="application/json" data-for="spec">${json}</script></flow-map>
        <flow-map id="early"></flow-map><script>early.spec = ${json}</script>${SCRIPT}`,
        { head: '', files: { 'spec.json': json } },
      );
      expect((await specOf(page, '#json')).look).to.deep.equal({ theme: 'light', curve: 'straight' });
      expect((await specOf(page, '#url')).data).to.match(/\/maps\/moves\.csv$/);
      for (const id of ['#inside', '#early']) expect(await specOf(page, id)).to.deep.include(spec);
    });

    it('reads flows and places inside it, and follows them', async () => {
      const page = await openTags(`<flow-map>
        <script type="text/csv">
          from,to,trips
          R&D,Mill,7
        </script>
        <template data-for="locations">
          name,lat,lon
          R&amp;D,50,4
          Mill,51,5
        </template></flow-map>`);
      expect((await specOf(page)).data).to.deep.equal({ text: 'from,to,trips\nR&D,Mill,7' });
      await change(page, (tag) => (tag.firstElementChild.textContent = 'from,to,trips\nMill,R&D,3'));
      expect(await totalsOf(page)).to.deep.equal([3]);
    });

    it('stays empty without data, and exports what it shows', async () => {
      const page = await openTags('<flow-map title="Later"></flow-map>', { events: 0 });
      await change(page, (tag) => (tag.src = 'moves.csv'));
      expect(await page.evaluate(() => window.heard)).not.to.include(' error');
      expect(await exported(page, 'svg')).to.include('>Later<');
      await page.locator('flow-map').evaluate((tag) => tag.removeAttribute('src'));
      expect(await page.locator('canvas').count()).to.equal(0);
    });

    it('runs the manual’s examples', async () => {
      const codeOf = (name) => examples.find((own) => own.name === name).code;
      const markup = ['tag.html', 'attributes.html', 'inside.html', 'wordpress.html'].map(codeOf).join('');
      const page = await openTags(markup, {
        head: '',
        files: { 'flow-map.js': built('flow-map.js'), 'flows.csv': MOVES },
      });
      expect(await totalsOf(page)).to.deep.equal([TOTAL, TOTAL - 3, 420, TOTAL]);
      expect(await page.getByText('Brazil sent most').isVisible()).to.equal(false);
    });
  });

  describe('in trouble', () => {
    it('shows each error in its own place, and recovers', async () => {
      const page = await openTags(
        `<flow-map src="moves.csv" theme="drak"></flow-map><flow-map src="lost.csv"></flow-map>
        <flow-map src="moves.csv" note="France"></flow-map><flow-map spec="{oh"></flow-map>${TAG}`,
        { expectedErrors: /leaflet-flowmap: |404/ },
      );
      const errors = await page.getByRole('alert').allTextContents();
      expect(errors.slice(0, 3)).to.deep.equal([
        'the attribute "theme" must be "light" or "dark", not "drak".',
        '"lost.csv" could not be fetched: the server answered 404.',
        'the attribute "note" needs an equals sign, and "France" has none.',
      ]);
      expect(errors.slice(3).join('\n')).to.match(/^the spec is not JSON: .*$/);
      await change(page, setting, ['theme', 'dark']);
      expect(await page.getByRole('alert').count()).to.equal(3);
      expect(await totalsOf(page)).to.deep.equal([TOTAL, undefined, undefined, undefined, TOTAL]);
    });

    it('names the attribute that helps, in errors and in warnings', async () => {
      const page = await openTags(
        `<flow-map src="moves.csv" value="peple"></flow-map><flow-map spec='{"title":"A"}'></flow-map>
        <flow-map src="moves.csv" polygons="moves.csv"></flow-map><flow-map src="moves.csv" note="Peru=A"></flow-map>`,
        { expectedErrors: /leaflet-flowmap: / },
      );
      const texts = [...(await page.getByRole('alert').allTextContents()), ...(await warningsOf(page))];
      const named = texts.map((text) => /the attribute "(\w+)"/.exec(text)?.[1]);
      expect(named).to.deep.equal(['value', 'src', 'polygons', 'note']);
    });

    it('keeps an error when an earlier file arrives after it', async () => {
      const page = await openTags('<flow-map></flow-map>', { events: 0, expectedErrors: /equals sign/ });
      await page.route('**/slow.csv', async (route) => {
        await change(page, setting, ['note', 'France']);
        await route.fulfill({ body: MOVES });
      });
      await page.locator('flow-map').evaluate(setting, ['src', 'slow.csv']);
      await page.locator('canvas').first().waitFor();
      expect(await page.getByRole('alert').allTextContents()).to.have.length(1);
    });

    it('tells the author of an open question, and not the readers', async () => {
      const files = {
        'slip.csv': 'from,to,people\nFrance,Spain,5\nSpain,Italy,4\nItaly,Poland,2\nGermny,France,9',
      };
      const page = await openTags('<flow-map src="slip.csv" colour-by="mode"></flow-map>', { files });
      expect(await page.evaluate(() => window.heard)).to.deep.equal([' question', ' load']);
      expect(await page.getByText('Germny').count()).to.equal(0);
      const [slip, loss, question] = await warningsOf(page);
      expect(loss).to.include(`lacks 45% of the file's value`);
      expect(slip).to.include('Did you mean "color-by"?');
      const [, ...answer] = /Germany: (\w+)="(.*?)"/.exec(question);
      await change(page, setting, answer);
      expect(await page.evaluate(() => window.heard)).to.deep.equal([' load']);
      expect(await totalsOf(page)).to.deep.equal([20]);
      expect(await warningsOf(page)).to.have.length(3);
    });
  });

  describe('exporting a page', () => {
    it('fetches the page’s script from its own folder, and the page asks for nothing', async () => {
      const page = await openTags(TAG);
      const html = await exported(page, 'html');
      expect((await fetchedBy(page)).slice(2)).to.deep.equal([PLAYER]);
      await page.route('**/saved.html', (route) => route.fulfill({ body: html, contentType: 'text/html' }));
      await page.goto(new URL('saved.html', page.url()).href);
      await page.evaluate(() => document.getElementById('map').flowMap.ready);
      expect(await redIn(page)).to.be.above(1000);
      expect(await fetchedBy(page)).to.deep.equal([]);
    });

    it('says which file to put where, and tries again later', async () => {
      const page = await openTags(TAG, {
        head: '<script src="/js/flow-map.js"></script>',
        files: { 'flow-map.js': built('flow-map.js') },
        expectedErrors: /404/,
      });
      expect(await exported(page, 'html')).to.match(
        /needs http:\S+\/js\/tables\/player\.js, .* Put the package's dist\/tables\/player\.js there/,
      );
      await page.route('**/player.js*', (route) => route.fulfill({ path: `.${PLAYER}` }));
      expect(await exported(page, 'html')).to.match(/^<!doctype html>/);
    });

    it('says so when its script has no folder', async () => {
      const page = await openTags(TAG, { head: `<script>${built('flow-map.js')}</script>` });
      expect(await exported(page, 'html')).to.include('load flow-map.js from a web server');
    });
  });

  describe('with the tables of places', () => {
    const tag = '<flow-map src="cities.csv"></flow-map>';
    const files = { 'cities.csv': CITIES };

    it('fetches them once, from beside its script', async () => {
      const page = await openTags(tag + tag, { files });
      expect(await totalsOf(page)).to.deep.equal([16, 16]);
      expect((await fetchedBy(page)).filter((path) => path.includes('places'))).to.deep.equal([PLACES]);
    });

    it('says where it has looked for them, and tries again later', async () => {
      const page = await openTags(tag, {
        head: '<script src="/js/flow-map.js?v=2"></script>',
        files: { ...files, 'flow-map.js?v=2': built('flow-map.js') },
        expectedErrors: /leaflet-flowmap: |404/,
      });
      expect(await page.getByRole('alert').textContent()).to.match(
        /^cities\.csv: this data needs http:\S+\/js\/leaflet-flowmap\.places\.js, which could not be loaded/,
      );
      await page.route('**/*.places.js', (route) => route.fulfill({ path: `.${PLACES}` }));
      await change(page, setting, ['title', 'Again']);
      expect(await totalsOf(page)).to.deep.equal([16]);
    });

    it('takes them from the page when its script has no address', async () => {
      const head = `<script>${built('flow-map.js')}</script>`;
      const page = await openTags(tag, { head, files, expectedErrors: /leaflet-flowmap: / });
      expect(await page.getByRole('alert').textContent()).to.include('Add it to the page');
      await page.addScriptTag({ content: built('leaflet-flowmap.places.js') });
      await change(page, setting, ['title', 'Again']);
      expect(await totalsOf(page)).to.deep.equal([16]);
    });
  });
});
