import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const node = ['node:*'];
const ol = ['ol', 'ol/*'];
const above = (...folders) => folders.map((folder) => `**/${folder}/**`);

/** Imports point down the layers, never up: see docs/architecture.md. */
const forbid = (files, group) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message: 'This layer may not know of it.' }] }] },
});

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
  forbid(['src/geometry/**'], [...node, ...ol, ...above('formats', 'engine', 'rules', 'plugins')]),
  forbid(['src/formats/**'], [...node, ...ol, ...above('engine', 'rules', 'plugins')]),
  forbid(['src/engine/**'], [...node, ...ol, ...above('rules', 'plugins')]),
  forbid(['rules/**'], [...node, ...ol, ...above('formats', 'plugins')]),
  forbid(['*.ts'], [...node, ...ol, ...above('plugins')]),
  forbid(['plugins/node/**'], [...ol, ...above('cli', 'openlayers', 'records')]),
  forbid(['plugins/openlayers/**'], [...node, ...above('cli', 'node', 'records')]),
  forbid(['plugins/records/**'], [...node, ...ol, ...above('cli', 'node', 'openlayers')]),
);
