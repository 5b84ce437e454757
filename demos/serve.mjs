import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.csv': 'text/csv',
  '.png': 'image/png',
};

/** Serves demos/ at the root, and the named folders of the project under their own names, on loopback only. */
export function serve({ port = 0, folders = [], headers = {} } = {}) {
  const shared = ['dist', 'data', 'node_modules', ...folders];
  const server = createServer(async (request, response) => {
    try {
      const { pathname } = new URL(request.url, 'http://localhost');
      const path = posix
        .normalize(decodeURIComponent(pathname).replaceAll('\\', '/'))
        .replace(/\/$/, '/index.html');
      if (path === '/favicon.ico') return response.writeHead(204).end();
      const body = await readFile(join(ROOT, shared.includes(path.split('/')[1]) ? '' : 'demos', path));
      response
        .writeHead(200, { 'content-type': TYPES[extname(path)] ?? 'application/octet-stream', ...headers })
        .end(body);
    } catch {
      response.writeHead(404).end('Not found');
    }
  });
  return new Promise((resolve, reject) => {
    server.once('error', reject).listen(port, '127.0.0.1', () => {
      const close = () => server.close().closeAllConnections();
      resolve({ url: `http://127.0.0.1:${server.address().port}`, close });
    });
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  // If the usual port is taken, any free one will do.
  const { url } = await serve({ port: Number(process.env.PORT ?? 8080) }).catch(() => serve());
  console.log(`leaflet-flowmap demos: ${url}/`);
}
