import { expect } from 'chai';
import { launchShell } from '../../scripts/chromium.mjs';
import { serve } from '../../demos/serve.mjs';

export const LEAFLETS = {
  '1.9.4': 'leaflet/dist/leaflet.js',
  '1.2.0': 'leaflet-1.2/dist/leaflet.js',
  '2.0.0-beta.5': 'leaflet-2/dist/leaflet-global.js',
};

/** Gives a suite a browser and a server. A test fails if its pages throw, log an error or leave this machine. */
export function useBrowser() {
  let browser, server;
  let [contexts, errors] = [[], []];
  before(
    async () =>
      ([browser, server] = await Promise.all([launchShell(), serve({ folders: ['test', 'bench'] })])),
  );
  after(() => Promise.all([browser.close(), server.close()]));
  afterEach(async () => {
    await Promise.all(contexts.map((context) => context.close()));
    const seen = errors;
    [contexts, errors] = [[], []];
    expect(seen).to.deep.equal([]);
  });

  async function newPage({ expectedErrors = /^$/, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 600, height: 400 },
      locale: 'en-US',
      ...options,
    });
    contexts.push(context);
    const page = await context.newPage();
    const complain = (text) => expectedErrors.test(text) || errors.push(text);
    page.on('pageerror', (error) => complain(error.stack));
    page.on('console', (message) => message.type() === 'error' && complain(message.text()));
    page.on(
      'request',
      (request) => /^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) || complain(request.url()),
    );
    return page;
  }

  /** A page with Leaflet, the built script and the helpers of page.js. */
  async function open({
    leaflet = '1.9.4',
    full = false,
    large = false,
    scripts = [],
    policy,
    ...options
  } = {}) {
    const page = await newPage(options);
    const sources = [
      `node_modules/${LEAFLETS[leaflet]}`,
      `dist/leaflet-flowmap${full ? '.full' : ''}.js`,
      ...scripts,
    ];
    const body = `<!doctype html><html lang="en"><title>Test</title>
      <link rel="stylesheet" href="/node_modules/${LEAFLETS[leaflet].split('/')[0]}/dist/leaflet.css">
      ${sources.map((source) => `<script src="/${source}"></script>`).join('')}
      <script type="module" src="/test/support/page.js"></script>
      ${large ? '<script type="module" src="/test/support/large.js"></script>' : ''}<body></body></html>`;
    const headers = policy ? { 'content-security-policy': policy } : {};
    await page.route('**/blank.html', (route) => route.fulfill({ body, headers, contentType: 'text/html' }));
    await page.goto(`${server.url}/blank.html`);
    return page;
  }

  /** With a `body`, that is the page. `files` gives other answers, by name. */
  async function visit(path, { body, files = {}, ...options } = {}) {
    const page = await newPage({ viewport: { width: 1200, height: 800 }, ...options });
    if (body) await page.route(`**/${path}`, (route) => route.fulfill({ body, contentType: 'text/html' }));
    for (const [name, text] of Object.entries(files))
      await page.route(`**/${name}`, (route) => route.fulfill({ body: text }));
    await page.goto(path.startsWith('http') ? path : `${server.url}/${path}`);
    return page;
  }
  return { open, visit };
}

export function expectColor(actual, expected, tolerance = 12) {
  const isClose = expected.every((channel, i) => Math.abs(channel - actual[i]) <= tolerance);
  expect(isClose, `${actual} should be within ${tolerance} of ${expected}`).to.equal(true);
}
