// Prints the functions that the built entry points export. It is a process of its own, as loading them changes `L`.
import { createRequire } from 'node:module';
import { Window } from 'happy-dom';

const [format, ...entries] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const window = new Window();
Object.assign(globalThis, { window, document: window.document });
globalThis.navigator ??= window.navigator;

const functionsOf = (module) => Object.keys(module).filter((name) => typeof module[name] === 'function');
const found = { version: require('leaflet-flowmap/package.json').version };
for (const entry of entries) {
  const name = `leaflet-flowmap${entry === 'index' ? '' : `/${entry}`}`;
  const module = format === 'import' ? await import(name) : require(name);
  found[entry] = functionsOf(module);
  if (entry === 'index') found.hasDefault = module.default === module.CanvasFlowmapLayer;
}
console.log(JSON.stringify({ ...found, L: functionsOf(require('leaflet')) }));
