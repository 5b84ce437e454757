import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

export default ts.config(
  { ignores: ['dist/', '**/node_modules/'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['**/*.{js,mjs,jsx}'],
    languageOptions: {
      parserOptions: { ecmaFeatures: { jsx: true } },
      globals: { ...globals.browser, ...globals.node, L: 'readonly', topojson: 'readonly' },
    },
  },
  { files: ['test/**'], languageOptions: { globals: { ...globals.mocha, t: 'readonly' } } },
  {
    // The architecture's main rule: only leaflet/ and the optional entry points know Leaflet.
    files: ['src/{util,data,geometry,style,state,layout,frame,paint}/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['leaflet', '**/leaflet/*'] }] },
  },
);
