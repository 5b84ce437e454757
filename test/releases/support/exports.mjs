// Prints the functions that the entry points export. It is a process of its own, as loading them changes `L`.
// Node is given its text, in the folder of a build, so that the package's name leads to that build.
import { createRequire } from 'node:module';
import { Window } from 'happy-dom';

const [format, ...entries] = process.argv.slice(1);
const require = createRequire(`${process.cwd()}/`);
const window = new Window();
const { document, HTMLElement, customElements } = window;
Object.assign(globalThis, { window, document, HTMLElement, customElements });
globalThis.navigator ??= window.navigator;

const found = [];
const functionsOf = (module) => Object.keys(module).filter((name) => typeof module[name] === 'function');
for (const entry of entries) {
  const module = format === 'import' ? await import(entry) : require(entry);
  found.push(...functionsOf(module).map((name) => `${entry} ${name}`));
  if (module.default && module.default === module.CanvasFlowmapLayer)
    found.push(`${entry} default is the layer`);
}
found.push(...functionsOf(require('leaflet')).flatMap((name) => (/flowmap/i.test(name) ? `L.${name}` : [])));
if (require('leaflet-flowmap/package.json').version) found.push('leaflet-flowmap/package.json');
console.log(JSON.stringify(found));
