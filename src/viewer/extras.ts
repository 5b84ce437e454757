// Fetches the script with the tables of places from the viewer's own folder, once a file needs it.
import { load, offer, withdraw } from '../read/extras/page.js';
import { errorOf } from '../util/messages.js';

const src = new URL('places.js', (document.currentScript as HTMLScriptElement).src).href;
let arrival: Promise<unknown> | undefined;

function fetchScript(): Promise<unknown> {
  return new Promise((onload, reject) => {
    function onerror() {
      arrival = undefined;
      reject(
        errorOf('the viewer’s file places.js could not be loaded. Check the connection, and try again.'),
      );
    }
    document.head.append(Object.assign(document.createElement('script'), { src, onload, onerror }));
  });
}

offer(async function standIn(name) {
  await (arrival ??= fetchScript());
  // By now the script's own offer has replaced this one, unless a host sent something else by that name.
  withdraw(standIn);
  return load(name);
});
