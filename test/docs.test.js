import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { lint, rules } from '../plugins/api/index.js';
import { examplesOf, hasExamples, jsonBlocksOf, ruleDocs } from '../scripts/rule-docs.js';
import { ROOT } from './helpers/workspace.js';

describe('the docs', () => {
  it('are not stale (if they are, run `npm run docs`)', () => {
    for (const [path, text] of ruleDocs()) assert.equal(readFileSync(path, 'utf8'), text, String(path));
  });

  it('have a true bad and good example for each rule, and the rule a test of its name', () => {
    for (const name of Object.keys(rules)) {
      assert.ok(existsSync(join(ROOT, `test/rules/${name}.test.js`)), name);
      if (!hasExamples(name)) continue;
      const { bad, good, config, layers } = examplesOf(name);
      assert.deepEqual(new Set(lint(bad, config, { layers }).map(({ ruleId }) => ruleId)), new Set([name]));
      assert.deepEqual(lint(good, config, { layers }), [], name);
    }
  });

  it('say for each rule why the fault matters and how to mend it', () => {
    for (const name of Object.keys(rules)) {
      const text = readFileSync(join(ROOT, `docs/rules/${name}.md`), 'utf8');
      for (const heading of ['Why it matters', 'How to mend it'])
        assert.match(text, new RegExp(`^## ${heading}\n\n[^#\n]`, 'm'), `${name} lacks "${heading}"`);
    }
  });

  it('show only configs that load, on the pages of the rules', () => {
    const pages = readdirSync(join(ROOT, 'docs/rules')).filter((name) => name.endsWith('.md'));
    for (const page of pages) {
      // Whatever is not GeoJSON is a config.
      const configs = [...jsonBlocksOf(page).values()].flat().filter((json) => !('type' in json));
      assert.notEqual(configs.length, 0, page);
      const name = page.replace(/\.md$/, '');
      const { layers } = name in rules && hasExamples(name) ? examplesOf(name) : {};
      for (const config of configs)
        assert.doesNotThrow(() => lint({ type: 'Point', coordinates: [0, 0] }, config, { layers }), page);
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
