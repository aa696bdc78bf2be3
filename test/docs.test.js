import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lint, rules } from '../index.js';
import { examplesOf, ruleDocs } from '../scripts/rule-docs.js';
import { ROOT } from './helpers/workspace.js';

describe('the docs', () => {
  it('are not stale (if they are, run `npm run docs`)', () => {
    for (const [path, text] of ruleDocs()) assert.equal(readFileSync(path, 'utf8'), text, String(path));
  });

  it('have a true bad and good example for each rule, and the rule a test of its name', () => {
    for (const name of Object.keys(rules)) {
      const { bad, good, config } = examplesOf(name);
      assert.deepEqual(new Set(lint(bad, config).map(({ ruleId }) => ruleId)), new Set([name]));
      assert.deepEqual(lint(good, config), [], name);
      assert.ok(existsSync(join(ROOT, `test/rules/${name}.test.js`)), name);
    }
  });

  it('link only to files that exist', () => {
    const pages = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
    for (const page of ['README.md', ...pages.map((name) => join('docs', name))]) {
      for (const [, target] of readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
        assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page} links to ${target}`);
      }
    }
  });
});
