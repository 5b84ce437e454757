// Picks short names for the internal properties of the core script, which does not fit its budget without them.
// The type checker tells which names are internal, and which of them never meet on one object and can share.
import { readFileSync } from 'node:fs';
import ts from 'typescript';

/** Whatever these files declare is seen by pages. */
const PUBLIC = /src\/((data|style)\/types|leaflet\/(options|events|CanvasFlowmapLayer)|index|script)\.ts$/;
/** Names of Leaflet's and of the kernels that our own interfaces declare. */
const FOREIGN =
  'prev next onAdd onRemove getEvents fakeStop initialize defaultOptions addInteractiveTarget removeInteractiveTarget press walk unpremultiply';
const LETTERS = 'tesinrohalcudfpmgwvbkMSETLCPRAIODFNBjqzGHJKQUVWXYZ';

const isMemberName = (node) =>
  node.parent.name === node &&
  (ts.isClassElement(node.parent) ||
    ts.isTypeElement(node.parent) ||
    ts.isObjectLiteralElement(node.parent) ||
    ts.isParameterPropertyDeclaration(node.parent, node.parent.parent));
const isAssignedToForeign = (literal) =>
  ts.isCallExpression(literal.parent) && literal.parent.expression.getText() === 'Object.assign';

/** Makes `#name` an ordinary property, which is shorter and needs no declaration. */
export const withoutPrivateNames = (source) => source.replace(/(?<=\.|^ +\*?)#(?=[a-z])/gm, '_$$');

/** @param files All the files of the bundle. Returns the short name of each internal name. */
export function shortNames(files) {
  const sources = files.filter((file) => file.endsWith('.ts'));
  const { options } = ts.parseJsonConfigFileContent(
    JSON.parse(readFileSync('tsconfig.json', 'utf8')),
    ts.sys,
    '.',
  );
  const program = ts.createProgram(sources, options);
  const checker = program.getTypeChecker();
  const vendored = files
    .filter((file) => !sources.includes(file))
    .flatMap((file) =>
      readFileSync(file, 'utf8')
        .replace(/\/\*[^]*?\*\/|\/\/.*/g, '')
        .match(/(?<=\.)\w+|\w+(?=[(:])/g),
    );
  const kept = new Set([...FOREIGN.split(' '), ...vendored]);
  const isOurs = ({ fileName }) => !fileName.includes('node_modules') && !PUBLIC.test(fileName);
  const uses = new Map();
  const read = new Set();
  const shapes = new Set();

  const propertiesOf = (type) =>
    !type ? [] : type.isUnion() ? type.types.flatMap(propertiesOf) : type.getProperties();
  const isInternal = (symbol) =>
    symbol?.declarations?.every((declaration) => isOurs(declaration.getSourceFile()));
  function use(name, symbol) {
    uses.set(name, (uses.get(name) ?? 0) + 1);
    if (!isInternal(symbol)) kept.add(name);
  }
  function visit(node) {
    const { parent } = node;
    if (ts.isStringLiteralLike(node) && !ts.isLiteralTypeNode(parent)) kept.add(node.text);
    if (ts.isClassLike(node))
      shapes.add(
        propertiesOf(checker.getTypeAtLocation(node))
          .map(({ name }) => name)
          .join(),
      );
    else if (ts.isExpression(node)) {
      // An object also meets the names of any type that it is passed as.
      const [actual, expected] = [checker.getTypeAtLocation(node), checker.getContextualType(node)].map(
        propertiesOf,
      );
      shapes.add([...actual, ...expected].map(({ name }) => name).join());
      // Where someone else's object is passed as one of ours, or ours as theirs, both must agree on the names.
      for (const own of actual) {
        const other = expected.find(({ name }) => name === own.name);
        if (other?.declarations && own.declarations && isInternal(own) !== isInternal(other))
          kept.add(own.name);
      }
    }
    if (ts.isIdentifier(node) || ts.isPrivateIdentifier(node)) {
      const name = node.text;
      if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
        use(name, checker.getSymbolAtLocation(node));
        read.add(name);
      } else if (
        ts.isBindingElement(parent) &&
        ts.isObjectBindingPattern(parent.parent) &&
        (parent.propertyName ?? parent.name) === node
      ) {
        if (!parent.dotDotDotToken)
          use(name, checker.getTypeAtLocation(parent.parent).getNonNullableType().getProperty(name));
        read.add(name);
      } else if (isMemberName(node)) {
        use(name, { declarations: [node] });
        const literal = ts.isObjectLiteralExpression(parent.parent) && parent.parent;
        // The keys of a dictionary are looked up by text.
        const isKey =
          literal && checker.getContextualType(literal)?.getNonNullableType().getStringIndexType();
        if (isKey || (literal && isAssignedToForeign(literal))) kept.add(name);
      }
    }
    ts.forEachChild(node, visit);
  }
  for (const file of program.getSourceFiles()) if (!file.fileName.includes('node_modules')) visit(file);

  // A name that our code never reads is written for someone else.
  const internal = [...uses.keys()].filter(
    (name) => read.has(name) && !kept.has(name) && !name.startsWith('_'),
  );
  const groups = [...shapes].map((shape) => new Set(shape.split(',')));
  const short = {};
  for (const name of internal.sort((a, b) => uses.get(b) - uses.get(a))) {
    const neighbours = groups.filter((group) => group.has(name)).flatMap((group) => [...group]);
    const taken = new Set(neighbours.map((other) => (Object.hasOwn(short, other) ? short[other] : other)));
    short[name] = [...LETTERS].find((letter) => !taken.has(letter)) ?? name;
  }
  return Object.fromEntries(
    Object.entries(short).map(([name, letter]) => [name.replace('#', '_$'), letter.replace('#', '_$')]),
  );
}
