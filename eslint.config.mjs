import js from '@eslint/js';
import globals from 'globals';

const page = 'tools/live/page/**';

export default [
  js.configs.recommended,
  {
    linterOptions: {reportUnusedDisableDirectives: 'error'},
    rules: {
      'eqeqeq': 'error',
      'max-len': ['error', {code: 100}],
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      'quotes': ['error', 'single', {avoidEscape: true}],
      'semi': 'error',
    },
  },
  {ignores: [page], languageOptions: {globals: globals.node}},
  {
    files: [page],
    languageOptions: {globals: globals.browser},
    rules: {
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: 'Names and messages from a board must stay text.',
        })),
      ],
    },
  },
];
