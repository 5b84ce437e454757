// WebKitGTK, by plain WebDriver.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { findEngines } from '../../../scripts/engines.mjs';
import { stop } from './screen.js';

/** WebDriver's codes for keys that have no character. */
const KEYS = { ArrowRight: '\uE014' };

/** A browser that has not started by then gets a new driver. Two tries fit into a test's time. */
const START = { milliseconds: 50_000, tries: 2 };

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function startDriver(env) {
  const port = await freePort();
  const driver = spawn(findEngines().WEBKIT_DRIVER_BIN, [`--port=${port}`, '--host=127.0.0.1'], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  async function send(method, path, body, signal) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
      signal,
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}. ${value.message}`);
    return value;
  }
  while (!(await send('GET', '/status').catch(() => false))) {
    if (driver.exitCode !== null) throw new Error('WebKitWebDriver did not start.');
    await sleep(50);
  }
  return { send, close: () => stop(driver) };
}

async function startSession(env, alwaysMatch, tries = START.tries) {
  const driver = await startDriver(env);
  try {
    const signal = AbortSignal.timeout(START.milliseconds);
    return { driver, ...(await driver.send('POST', '/session', { capabilities: { alwaysMatch } }, signal)) };
  } catch (error) {
    await driver.close();
    if (error.name !== 'TimeoutError' || tries === 1) throw error;
    return startSession(env, alwaysMatch, tries - 1);
  }
}

export async function launchWebKit({ env, proxyPort, ratio }) {
  const proxy = `127.0.0.1:${proxyPort}`;
  const alwaysMatch = {
    'webkitgtk:browserOptions': { binary: findEngines().WEBKIT_BIN, args: ['--automation'] },
    proxy: { proxyType: 'manual', httpProxy: proxy, sslProxy: proxy, noProxy: ['127.0.0.1'] },
    timeouts: { script: 120_000 },
  };
  const { driver, sessionId, capabilities } = await startSession(
    { ...env, GDK_SCALE: `${ratio}` },
    alwaysMatch,
  );
  const post = (path, body) => driver.send('POST', `/session/${sessionId}/${path}`, body);
  const act = (type, ...actions) => post('actions', { actions: [{ type, id: type, actions }] });
  return {
    version: `WebKitGTK/${capabilities.browserVersion}`,
    goto: (url) => post('url', { url }),
    evaluate: (expression) => post('execute/sync', { script: `return ${expression}`, args: [] }),
    move: (x, y) => act('pointer', { type: 'pointerMove', x, y }),
    down: () => act('pointer', { type: 'pointerDown', button: 0 }),
    up: () => act('pointer', { type: 'pointerUp', button: 0 }),
    press: (key) => act('key', { type: 'keyDown', value: KEYS[key] }, { type: 'keyUp', value: KEYS[key] }),
    close: () => driver.send('DELETE', `/session/${sessionId}`).finally(driver.close),
  };
}
