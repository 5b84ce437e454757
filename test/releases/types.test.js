import { resolve } from 'node:path';
import { expect } from 'chai';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
};

describe('the types of release 1.0.0', () => {
  // The fixture imports the package by its own name, so through `exports` to the built declarations.
  for (const [format, type] of [
    ['an ES module', ts.ModuleKind.ESNext],
    ['CommonJS', ts.ModuleKind.CommonJS],
  ]) {
    it(`still hold for ${format}`, () => {
      const files = ['use.ts', 'types.ts'].map((name) => resolve('test/releases/types', name));
      const host = ts.createCompilerHost(OPTIONS);
      const { getSourceFile } = host;
      host.getSourceFile = (name, how, ...rest) =>
        getSourceFile(
          name,
          files.includes(resolve(name)) ? { ...how, impliedNodeFormat: type } : how,
          ...rest,
        );
      const program = ts.createProgram(files, OPTIONS, host);
      expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).to.equal('');
      expect(!!program.getSourceFile(resolve('dist/esm/index.d.ts'))).to.equal(type === ts.ModuleKind.ESNext);
    });
  }
});
