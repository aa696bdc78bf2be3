// dist/browser/ringlint.js: one module for a page with no bundler.
export * from '../api/index.js';
export * from './index.js';
