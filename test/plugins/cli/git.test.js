import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BOWTIE, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { needs } from '../../helpers/programs.js';
import { repository } from '../../helpers/repository.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

describe('git', () => {
  needs('git');

  describe('--staged', () => {
    it('lints the index and not the working tree, before the first commit and from any folder', () => {
      const odd = 'sub/-a "b"\n[é]*.geojson';
      const { cwd, write, staged } = repository({
        [odd]: BOWTIE,
        'b.json': SQUARE,
        'package.json': {},
        '.github/c.geojson': BOWTIE,
      });
      write(odd, SQUARE);
      write('b.json', BOWTIE);
      write('untracked.geojson', BOWTIE);
      assert.deepEqual(staged({ cwd: join(cwd, 'sub') }), { 'b.json': 0, [odd]: 1 });
    });

    it('takes a rename, and leaves deletions and unchanged files', () => {
      const { git, staged } = repository({ 'a.geojson': BOWTIE, 'b.geojson': BOWTIE, 'c.geojson': BOWTIE });
      for (const args of ['commit -m first', 'mv a.geojson d.geojson', 'rm b.geojson']) git(args);
      assert.deepEqual(staged(), { 'd.geojson': 1 });
    });

    it('brings in the shapefile of a sidecar', () => {
      const { git, write, staged } = repository(
        named('a', { ...shapes(5, [shape(0)]), DBF: table({ a: 'C' }, [['x']]) }),
      );
      git('commit -m first');
      write('a.DBF', table({ a: 'C' }, []));
      git('add a.DBF');
      write('a.shp', 'not staged');
      assert.deepEqual(staged(), { 'a.shp': 1 });
      git('rm -f a.DBF');
      assert.deepEqual(staged(), { 'a.shp': 0 });
    });

    it('sees through a filter such as that of Git LFS', () => {
      const { git, write, staged } = repository({ '.gitattributes': '*.geojson filter=turn\n' });
      for (const way of ['clean', 'smudge']) git(`config filter.turn.${way} tr\t{}\t}{`);
      write('a.geojson', SQUARE);
      git('add .');
      assert.match(git('show :a.geojson').stdout, /^\}/);
      assert.deepEqual(staged(), { 'a.geojson': 0 });
    });

    it('exits 0 with nothing to lint, without loading the config', () => {
      const { status, stdout, stderr } = repository({ 'ringlint.config.mjs': 'throw 1' }).run(['--staged']);
      assert.deepEqual([status, stdout, stderr], [0, '', '']);
    });
  });

  describe('--install-hook', () => {
    it('stops a bad commit and lets a good one through, with the flags that it was given', () => {
      const { run, git, write } = repository({ 'a.geojson': BOWTIE });
      assert.deepEqual(
        [run(['--install-hook']).status, run(['--install-hook', '--rule', 'ring-winding: error']).status],
        [0, 0],
      );
      assert.match(git('commit -m bad').stderr, /crosses itself/);
      write('a.geojson', polygon(ring('0 0, 0 1, 1 1')));
      assert.match(git('commit -am bad').stderr, /ring-winding/);
      write('a.geojson', SQUARE);
      assert.equal(git('commit -am good').status, 0);
      assert.equal(git('rev-list --count HEAD').stdout, '1\n');
    });

    it('respects core.hooksPath, and the config of the folder that it is run in', () => {
      const { cwd, run, git } = repository({
        'maps/a.geojson': SQUARE,
        'maps/ringlint.config.json': { rules: { 'geometry-types': [2, { allow: [] }] } },
      });
      git('config core.hooksPath hooks');
      run(['--install-hook'], { cwd: join(cwd, 'maps') });
      assert.ok(existsSync(join(cwd, 'hooks/pre-commit')));
      assert.match(git('commit -m bad').stderr, /geometry-types/);
    });

    it('works from and in a linked worktree', () => {
      const { cwd, run, git, write } = repository({ 'a.geojson': SQUARE });
      for (const args of ['commit -m first', 'worktree add linked']) git(args);
      run(['--install-hook'], { cwd: join(cwd, 'linked') });
      write('linked/a.geojson', BOWTIE);
      assert.match(git('commit -am bad', join(cwd, 'linked')).stderr, /crosses itself/);
    });

    it("never overwrites someone else's hook, or its own once someone has added to it", () => {
      const { cwd, run, write } = repository();
      const read = () => readFileSync(join(cwd, '.git/hooks/pre-commit'), 'utf8');
      run(['--install-hook']);
      for (const [text, status] of [
        [read().replace('\n', '\nmake check\n'), 0],
        ['#!/bin/sh\nmake check\n', 2],
      ]) {
        write('.git/hooks/pre-commit', text);
        assert.deepEqual([run(['--install-hook']).status, read()], [status, text]);
      }
    });
  });

  it('--ignore-unknown skips named files that hold no map data', () => {
    const { results } = workspace({ 'package.json': {}, 'a.json': SQUARE, 'lone.dbf': '' });
    assert.equal(results(['--ignore-unknown', 'package.json', 'a.json', 'lone.dbf']).length, 1);
  });
});
