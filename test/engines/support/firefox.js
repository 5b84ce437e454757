import puppeteer from 'puppeteer-core';
import { findEngines } from '../../../scripts/engines.mjs';

function preferences(proxyPort, ratio) {
  return {
    'layout.css.devPixelsPerPx': `${ratio}`,
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': proxyPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': proxyPort,
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.trr.mode': 5,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'toolkit.telemetry.enabled': false,
    'datareporting.policy.dataSubmissionEnabled': false,
    'app.update.enabled': false,
    'browser.safebrowsing.malware.enabled': false,
    'browser.safebrowsing.phishing.enabled': false,
  };
}

export async function launchFirefox({ env, proxyPort, ratio, size }) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findEngines().FIREFOX_BIN,
    headless: false,
    defaultViewport: null,
    timeout: 120_000,
    args: [`--width=${size.width}`, `--height=${size.height}`],
    env,
    extraPrefsFirefox: preferences(proxyPort, ratio),
  });
  const [page] = await browser.pages();
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    evaluate: (expression) => page.evaluate(expression),
    move: (x, y) => page.mouse.move(x, y),
    down: () => page.mouse.down(),
    up: () => page.mouse.up(),
    press: (key) => page.keyboard.press(key),
    close: () => browser.close(),
  };
}
