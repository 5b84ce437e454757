// TypeScript's `lib` and the build's `target` hold the language to ES2022, all of which Safari 16.4 has.
// The DOM's types know no versions, so this looks up each member that the source uses in MDN's data.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import ts from 'typescript';

const { api } = createRequire(import.meta.url)('@mdn/browser-compat-data');
const OLDEST = 16.4;
const TOO_NEW = 'test/engines/support/tooNew.ts';

/** The first Safari, on a Mac or an iPhone, that has a feature under its own name. */
function firstSafariWith({ __compat: { support } }) {
  const since = (statements) =>
    [statements].flat().map(({ version_added, prefix, alternative_name, flags }) => {
      if (prefix || alternative_name || flags) return Infinity;
      return parseFloat(`${version_added}`.replace('≤', '')) || Infinity;
    });
  return Math.max(...[support.safari, support.safari_ios].map((each) => Math.min(...since(each))));
}

/** MDN lists a member under an interface that has it, where TypeScript may declare it in a mixin. */
function* ownersOf(type, checker) {
  for (const part of type.isUnionOrIntersection() ? type.types : [type]) {
    yield part.getSymbol()?.name;
    const bases = (part.target ?? part).isClassOrInterface() ? checker.getBaseTypes(part.target ?? part) : [];
    for (const base of bases) yield* ownersOf(base, checker);
  }
}

/** The paths in MDN's data that an identifier may stand for. */
function pathsOf(node, checker) {
  const { parent, text } = node;
  if (!ts.isPropertyAccessExpression(parent) || parent.name !== node) return [[text], ['Window', text]];
  const owners = [...ownersOf(checker.getTypeAtLocation(parent.expression), checker)];
  return [...owners.map((owner) => [owner, text]), [parent.expression.getText(), `${text}_static`], [text]];
}

/** Every feature of the DOM that some files use, with the first Safari that has it. */
function featuresIn(program, files) {
  const checker = program.getTypeChecker();
  const isOfDom = (symbol) =>
    symbol?.declarations?.some((node) => /lib\.dom/.test(node.getSourceFile().fileName));
  const features = new Map();
  function visit(node) {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (ts.isIdentifier(node) && isOfDom(checker.getSymbolAtLocation(node))) {
      const found = pathsOf(node, checker)
        .map((path) => [path.join('.'), path.reduce((data, key) => data?.[key], api)])
        .find(([, data]) => data?.__compat);
      if (found) features.set(found[0], firstSafariWith(found[1]));
    }
    ts.forEachChild(node, visit);
  }
  for (const file of files) visit(program.getSourceFile(file));
  return features;
}

describe(`Safari ${OLDEST}`, function () {
  this.timeout(180_000);
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const lackingOf = (features) => [...features].flatMap(([name, since]) => (since > OLDEST ? [name] : []));
  let program;
  before(() => void (program = ts.createProgram([...fileNames, TOO_NEW], options)));

  it('has the language that the source is held to', () => {
    expect(config.compilerOptions.lib).to.deep.equal(['ES2022', 'DOM', 'DOM.Iterable']);
  });

  it('has every part of the DOM that the source uses', () => {
    const features = featuresIn(program, fileNames);
    expect(features.get('HTMLCanvasElement.transferControlToOffscreen')).to.equal(16.4);
    expect(lackingOf(features)).to.deep.equal([]);
  });

  it('is found to lack newer functions, statics, methods and properties', () => {
    expect(lackingOf(featuresIn(program, [TOO_NEW]))).to.have.members([
      'Window.requestIdleCallback',
      'URL.canParse_static',
      'Element.checkVisibility',
      'CanvasRenderingContext2D.filter',
    ]);
  });
});
