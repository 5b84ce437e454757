import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const LAYERS = [
  'util',
  'data',
  'time',
  'geometry',
  'style',
  'state',
  'layout',
  'paint',
  'frame',
  'options',
  'places',
  'legend',
  'picture',
];
const OPTIONAL = ['read', 'csv', 'controls', 'edit', 'export'];
const OUTER = ['leaflet', 'map', 'element', 'viewer', ...OPTIONAL];
const OPEN_TO_OPTIONAL = 'CanvasFlowmapLayer|internals|events|versions|view';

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
  ...LAYERS.map((folder, level) => ({
    // A folder knows only those before it, and none of these runs Leaflet.
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          // The types of the options extend Leaflet's.
          paths: [{ name: 'leaflet', allowTypeImports: folder === 'options' }],
          patterns: [...LAYERS.slice(level + 1), ...OUTER].map((later) => `**/${later}/*`),
        },
      ],
    },
  })),
  {
    files: ['src/{legend,picture}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'getComputedStyle'] },
  },
  {
    // The command runs these in Node.
    files: ['src/map/{spec,flags,data,look,geography,figure,page}/**'],
    ignores: ['src/map/{geography/leaflet/*,figure/images.ts,page/player.ts}'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'getComputedStyle'],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            'leaflet',
            ...['controls', 'edit', 'live', 'viewer', 'element'].map((folder) => `**/${folder}/*`),
          ],
        },
      ],
    },
  },
  {
    // The tag is a front on the finished map.
    files: ['src/element/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: ['leaflet', ...[...LAYERS.slice(1), 'viewer', 'cli'].map((folder) => `**/${folder}/*`)] },
      ],
    },
  },
  {
    files: ['src/leaflet/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: OPTIONAL.map((entry) => `**/${entry}/*`) }] },
  },
  {
    files: OPTIONAL.map((entry) => `src/${entry}/**`),
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: `/leaflet/(?!${OPEN_TO_OPTIONAL})` }] }],
    },
  },
);
