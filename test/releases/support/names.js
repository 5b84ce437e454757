// The names by which programs and tools reach a built package. A later release has all of them, and may have more.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import ts from 'typescript';

const FIELDS = 'main module browser types typesVersions unpkg jsdelivr exports bin'.split(' ');
const EXPORTS_SCRIPT = readFileSync(new URL('exports.mjs', import.meta.url), 'utf8');

const jsonFrom = (cwd, command, ...args) => JSON.parse(execFileSync(command, args, { cwd, stdio: 'pipe' }));

/** Each text in a field of package.json, after the keys that lead to it. */
function leavesOf(value, path) {
  if (typeof value !== 'object') return value ? [`${path} = ${value}`] : [];
  return Object.entries(value).flatMap(([key, inner]) => leavesOf(inner, `${path} ${key}`));
}

/** The chunks and the inner declarations are left out: their names were never stable. */
function filesOf(folder, fields) {
  const [{ files }] = jsonFrom(folder, 'npm', 'pack', '--dry-run', '--json', '--ignore-scripts');
  const isNamed = (path) => fields.some((field) => field.endsWith(` ./${path.replace(/\.map$/, '')}`));
  const isStable = (path) => /^dist\/[^/]+$/.test(path) || basename(path) === 'package.json' || isNamed(path);
  return files.map(({ path }) => path).filter(isStable);
}

/** Every export of the declarations, and the members that the package declares on it. */
function typesOf(folder, entries, withInherited) {
  const files = entries.map(([, { require }]) => resolve(folder, require.types));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
  const checker = program.getTypeChecker();
  const isOurs = ({ name, declarations }) =>
    !/^[#_]/.test(name) &&
    declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'));
  const membersOf = (type) =>
    type.isUnion()
      ? type.types.flatMap(membersOf)
      : type.getProperties().filter((member) => withInherited || isOurs(member));
  return entries.flatMap(([entry], i) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[i])))
      .flatMap((symbol) => {
        const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        const members = symbol.name === 'default' ? [] : membersOf(checker.getDeclaredTypeOfSymbol(target));
        return [`${entry} ${symbol.name}`, ...members.map(({ name }) => `${symbol.name}.${name}`)];
      }),
  );
}

/** With `withInherited`, Leaflet's members count too: a method need not stay overridden. */
export function namesOf(folder, { withInherited = false } = {}) {
  const manifest = JSON.parse(readFileSync(resolve(folder, 'package.json'), 'utf8'));
  const entries = Object.entries(manifest.exports)
    .filter(([, conditions]) => conditions.require?.types)
    .map(([path, conditions]) => [path.replace('.', manifest.name), conditions]);
  const exportsFor = (format) =>
    jsonFrom(
      folder,
      process.execPath,
      '--input-type=module',
      '-e',
      EXPORTS_SCRIPT,
      format,
      ...entries.map(([entry]) => entry),
    );
  const fields = FIELDS.flatMap((field) => leavesOf(manifest[field], field));
  const names = {
    fields,
    files: filesOf(folder, fields),
    import: exportsFor('import'),
    require: exportsFor('require'),
    types: typesOf(folder, entries, withInherited),
  };
  return Object.fromEntries(Object.entries(names).map(([kind, list]) => [kind, [...new Set(list)].sort()]));
}
