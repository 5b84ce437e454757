// What the entry point `map` needs beside its modules.
import { readFile, writeFile } from 'node:fs/promises';
import { deflateRawSync } from 'node:zlib';
import { toAscii } from './ascii.mjs';
import { bundle, write } from './bundle.mjs';
import { noticesOf } from './notices.mjs';

/** The pictures that Leaflet's styles name are for markers and controls that a finished map does not have. */
export async function leafletCss() {
  const { outputFiles } = await bundle({
    entryPoints: ['node_modules/leaflet/dist/leaflet.css'],
    loader: { '.png': 'empty' },
    minify: true,
  });
  return outputFiles[0].text;
}

/** The script of a saved page, and the metafile that says what it holds. A bundle that writes pages defines it as PLAYER. */
export async function playerScript(define) {
  const { outputFiles, metafile } = await bundle({
    entryPoints: ['src/map/page/player.ts'],
    minify: true,
    define,
  });
  // A saved page travels alone, so it carries the licences of its code.
  const licences = `${await readFile('LICENSE', 'utf8')}\n${await noticesOf(metafile)}`;
  const text = toAscii(`/*!\n${licences}*/\n${outputFiles[0].text}`);
  if (/<!--|<\/script/i.test(text)) throw new Error('The player cannot stand inside a script element.');
  return { text, metafile };
}

/** Writes the one copy of it that modules of every format import. Deflated, it takes half the room. */
export async function buildPlayer(define, banner) {
  const { text, metafile } = await playerScript(define);
  const contents = `
    import { inflateSync, strFromU8, strToU8 } from 'fflate';
    const PACKED = '${deflateRawSync(text, { level: 9 }).toString('base64')}';
    export default strFromU8(inflateSync(strToU8(atob(PACKED), true)));`;
  await write(
    await bundle({
      stdin: { contents, resolveDir: '.' },
      outfile: 'dist/tables/player.js',
      target: 'es2019',
      format: 'esm',
      minify: true,
      banner,
    }),
  );
  return metafile;
}

export async function writeSchema(path) {
  const { outputFiles } = await bundle({ entryPoints: ['src/map/spec/table.ts'], format: 'esm' });
  const { JSON_SCHEMA } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  await writeFile(path, `${JSON.stringify(JSON_SCHEMA)}\n`);
}
