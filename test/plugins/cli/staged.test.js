import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BOWTIE, layer, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { needs } from '../../helpers/programs.js';
import { repository } from '../../helpers/repository.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { BIN, workspace } from '../../helpers/workspace.js';

const NO_POLYGONS = { rules: { 'geometry-types': [2, { allow: ['Point'] }] } };
const square = (x) => polygon(ring(`${x} 0, ${x + 1} 0, ${x + 1} 1, ${x} 1`));
const rulesOf = (results) => results.map(({ messages }) => messages.map(({ ruleId }) => ruleId).join());

describe('--staged', () => {
  needs('git');

  it('starts git as often for many files as for a few, and for their neighbours in a layer too', () => {
    const starts = (count) => {
      const files = Array.from({ length: count }, (_, i) => [`${i % 2 ? 'new' : 'old'}/${i}.json`, square(i)]);
      const { cwd, git, run } = repository({
        ...Object.fromEntries(files),
        'ringlint.config.json': { merge: true, extends: ['coverage'] },
      });
      git('commit -m first old');
      const GIT_TRACE = join(cwd, 'trace.txt');
      assert.match(run(['--staged'], { env: { ...process.env, GIT_TRACE } }).stderr, RegExp(`in ${count / 2} files`));
      return readFileSync(GIT_TRACE, 'utf8').match(/built-in: git /g).length;
    };
    assert.equal(starts(60), starts(4));
  });

  describe('with a filter that changes the size of a file', () => {
    function filtered(smudge) {
      const space = repository({ '.gitattributes': '*.geojson filter=pack\n' });
      space.git('config filter.pack.clean gzip\t-n');
      space.git(`config filter.pack.smudge ${smudge.replaceAll(' ', '\t')}`);
      space.git('config filter.pack.required true');
      const names = ['a.geojson', ' b.geojson', 'c d.geojson', 'e.geojson'];
      for (const name of names) space.write(name, JSON.stringify(BOWTIE) + ' '.repeat(700_000));
      space.git('add .');
      for (const name of names) rmSync(join(space.cwd, name));
      return space;
    }

    it('reads each file whole, in one thread or two', () => {
      const { results } = filtered('gunzip');
      for (const threads of ['1', '2'])
        assert.deepEqual(
          rulesOf(results(['--staged', '--concurrency', threads])),
          Array(4).fill('no-self-intersection'),
        );
    });

    it('fails the file whose filter fails, and goes on with the rest', () => {
      const results = filtered('test %f != a.geojson && gunzip').results(['--staged']);
      assert.deepEqual(rulesOf(results), ['no-self-intersection', '', 'no-self-intersection', 'no-self-intersection']);
      assert.match(results[1].messages[0].message, /a\.geojson: smudge filter pack failed/);
    });
  });

  it('gives other threads the index too', () => {
    const faulty = layer(...Array(90_000).fill(SQUARE), BOWTIE);
    const { write, results } = repository({ 'a.geojson': faulty, 'b.geojson': faulty });
    for (const name of ['a.geojson', 'b.geojson']) write(name, SQUARE);
    assert.deepEqual(rulesOf(results(['--staged', '--concurrency', '2'])), Array(2).fill('no-self-intersection'));
  });

  for (const [where, folder] of [
    ['the main worktree', '.'],
    ['a linked worktree', 'linked'],
  ])
    it(`meets a package's globs after "cd" in a hook, in ${where}`, () => {
      const { cwd, git, write } = repository({ 'pkg/ringlint.config.json': { files: ['data/**'], ...NO_POLYGONS } });
      for (const args of ['commit -m first', 'worktree add linked']) git(args);
      write('.git/hooks/pre-commit', `#!/bin/sh\ncd pkg && "${process.execPath}" "${BIN}" --staged`, 0o755);
      write(`${folder}/pkg/data/a.geojson`, SQUARE);
      git('add pkg', join(cwd, folder));
      assert.match(git('commit -m bad', join(cwd, folder)).stderr, /^data.a\.geojson\n.*geometry-types/m);
    });

  it('keeps to a GIT_DIR that is somewhere else', () => {
    const [{ cwd }, other] = [repository({ 'a.geojson': BOWTIE }), repository()];
    assert.equal(other.run(['--staged'], { env: { ...process.env, GIT_DIR: join(cwd, '.git') } }).status, 1);
  });

  describe('a commit with part of a shapefile', () => {
    const FILES = named('a', { ...shapes(5, [shape(0)]), dbf: table({ a: 'C' }, [['x']]), prj: 'LOCAL_CS["site"]' });

    for (const extension of ['shp', 'shx', 'dbf', 'prj'])
      for (const [verb, commands] of [
        ['leaves out', [`rm --cached a.${extension}`]],
        ['deletes only', ['commit -m first', `rm a.${extension}`]],
      ])
        it(`is noticed, and refused under strict, if it ${verb} the .${extension}`, () => {
          const { git, run } = repository(FILES);
          for (const args of commands) git(args);
          const [usual, strict] = [run(['--staged']), run(['--staged', '--preset', 'strict'])];
          assert.deepEqual([usual.status, strict.status], [0, 1]);
          assert.ok(usual.stderr.includes(`${verb} part of a layer: a.${extension}.`), usual.stderr);
          assert.ok(strict.stdout.includes(`no .${extension}`), strict.stdout);
        });

    it('is noticed if it leaves out the changes to one file', () => {
      const { git, run, write } = repository(FILES);
      write('a.dbf', table({ a: 'C' }, [['longer']]));
      assert.match(run(['--staged']).stderr, /leaves out part of a layer: a\.dbf/);
      git('add .');
      assert.doesNotMatch(run(['--staged']).stderr, /part of/);
    });

    it('is not one that deletes all of it', () => {
      const { git, run } = repository(FILES);
      for (const args of ['commit -m first', 'rm a.*']) git(args);
      const { status, stderr } = run(['--staged', '--preset', 'strict']);
      assert.deepEqual([status, stderr], [0, '']);
    });

    it('fails a later run of all files too, under strict', () => {
      const { run } = workspace({ 'a.shx': FILES['a.shx'], 'b.geojson': SQUARE });
      assert.deepEqual([run([]).status, run(['--preset', 'strict']).status], [0, 1]);
    });
  });
});
