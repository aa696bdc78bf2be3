import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import layout from './scripts/eslint-layout.js';

const NODE_GLOBALS = ['process', 'Buffer', 'require', 'global', '__dirname', '__filename', 'setImmediate'];

export default defineConfig(
  { ignores: ['dist/', 'bench/data/'] },
  js.configs.recommended,
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.ts'],
    plugins: { layout },
    settings: { root: fileURLToPath(new URL('.', import.meta.url)) },
    rules: { 'layout/layers': 'error', 'layout/no-circles': 'error' },
  },
  {
    files: ['**/*.ts'],
    ignores: ['plugins/{cli,node,eslint}/**/*.ts', '!plugins/cli/report/page/**'],
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
  },
);
