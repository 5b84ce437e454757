// esbuild shares chunks only among ES modules, so CommonJS is split as those, and each file is then converted.
import { basename } from 'node:path';
import { bundle, unmapped } from './bundle.mjs';

const isOwn = (path) => path.startsWith('./');

/** esbuild ignores an empty map, as that of a chunk of helpers is, and would name the chunk as its source. */
function withMap(text) {
  const [code, map] = text.split(/^\/\/# sourceMappingURL=.*base64,/m);
  return /\w/.test(JSON.parse(Buffer.from(map, 'base64')).mappings) ? text : unmapped(code);
}

/** Serves the files by name, and leaves their imports to `require`. Only the tables need a real `import()`. */
function eachAlone(files) {
  return {
    name: 'each alone',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, kind }) => {
        if (kind === 'entry-point') return { path };
        return kind === 'dynamic-import' && isOwn(path)
          ? { path, namespace: 'lazy' }
          : { path, external: true };
      });
      onLoad({ filter: /./, namespace: 'file' }, ({ path }) => ({ contents: files.get(path) }));
      onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
        contents: unmapped(`module.exports = require('${path}');`),
      }));
    },
  };
}

/** @param split What `bundle` made as ES modules in `outdir`, with inline source maps and names that end in .cjs. */
export async function toCommonJs(split, { outdir, banner }) {
  const files = new Map(
    split.outputFiles.map(({ path, text }) => [path.replace(/cjs$/, 'js'), withMap(text)]),
  );
  return bundle({
    entryPoints: [...files.keys()].map((path) => ({ in: path, out: basename(path, '.js') })),
    format: 'cjs',
    minify: true,
    sourcemap: true,
    outdir,
    outExtension: { '.js': '.cjs' },
    banner,
    plugins: [eachAlone(files)],
  });
}
