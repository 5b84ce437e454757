import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../scripts/chromium.mjs';
import { serve } from '../demos/serve.mjs';

/** A browser and a server. `inPage` gives its callback a fresh page and the functions of one benchmark module. */
export async function openSession(dataFile) {
  // Isolation gives performance.now() its fine resolution.
  const headers = {
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  };
  const server = await serve({ folders: ['bench', 'demos'], headers });
  const browser = await launchChromium();
  let webGlBrowser;

  async function inPage(module, ratio, use) {
    const isWebGl = module === 'flowmapGl';
    if (isWebGl) webGlBrowser ??= await launchChromium(['--enable-unsafe-swiftshader']);
    const page = await (isWebGl ? webGlBrowser : browser).newPage({
      viewport: { width: 1280, height: 720 },
      deviceScaleFactor: ratio,
    });
    page.on('pageerror', (error) => console.error(error));
    await page.route('**/given-file', (route) => route.fulfill({ path: dataFile }));
    if (isWebGl) {
      const entryPoints = [fileURLToPath(new URL('flowmapGl.js', import.meta.url))];
      const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
      await page.route('**/flowmapGl.js', (route) =>
        route.fulfill({ body: outputFiles[0].text, contentType: 'text/javascript' }),
      );
    }
    await page.goto(`${server.url}/bench/index.html`);
    const devtools = await page.context().newCDPSession(page);
    const call = (name, ...args) =>
      page.evaluate(
        async ([file, name, args]) => (await import(file))[name](...args),
        [`./${module}.js`, name, args],
      );
    /** Bytes in use after garbage collection, typed arrays included. */
    const heap = async () => {
      for (let i = 0; i < 3; i++) await devtools.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await devtools.send('Runtime.getHeapUsage');
      return usedSize + backingStorageSize;
    };
    /** Bytes of compiled code, from a heap snapshot. It grows as V8 optimises, whether or not anything leaks. */
    heap.code = async () => {
      let text = '';
      const collect = ({ chunk }) => (text += chunk);
      devtools.on('HeapProfiler.addHeapSnapshotChunk', collect);
      await devtools.send('HeapProfiler.takeHeapSnapshot');
      devtools.off('HeapProfiler.addHeapSnapshotChunk', collect);
      const { snapshot, nodes } = JSON.parse(text);
      const { node_fields: fields, node_types: types } = snapshot.meta;
      const [code, size] = [types[0].indexOf('code'), fields.indexOf('self_size')];
      return nodes.reduce(
        (sum, type, i) => (i % fields.length === 0 && type === code ? sum + nodes[i + size] : sum),
        0,
      );
    };
    /** The duration of the longest task on the page's main thread while a function runs, from a trace. */
    call.longestTask = async (name) => {
      await browser.startTracing(page, { categories: ['toplevel', '__metadata'] });
      await call(name);
      const { traceEvents } = JSON.parse(await browser.stopTracing());
      const threads = traceEvents.filter((event) => event.args?.name === 'CrRendererMain');
      const isOnMain = (event) => threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid);
      const tasks = traceEvents.filter(
        (event) => /RunTask$/.test(event.name) && event.dur && isOnMain(event),
      );
      if (!tasks.length) throw new Error('The trace holds no tasks.');
      return tasks.reduce((longest, { dur }) => Math.max(longest, dur), 0) / 1000;
    };
    try {
      return await use(call, heap, devtools);
    } finally {
      await page.close();
    }
  }

  async function close() {
    await Promise.all([browser.close(), webGlBrowser?.close()]);
    server.close();
  }
  return { inPage, close, version: browser.version() };
}
