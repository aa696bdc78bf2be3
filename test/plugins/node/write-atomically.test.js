import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Replacement } from '../../../plugins/node/write-atomically.js';
import { textSource } from '../../../src/formats/bytes.js';
import { workspace } from '../../helpers/workspace.js';

describe('replacing several files', () => {
  it('touches none until all are prepared, and puts back the first ones if the last cannot be replaced', async () => {
    const { cwd } = workspace({ a: 'old', c: 'old' });
    const replacement = new Replacement();
    for (const name of ['a', 'b', 'c']) await replacement.prepare(join(cwd, name), textSource('new'));
    assert.equal(readFileSync(join(cwd, 'a'), 'utf8'), 'old');
    rmSync(join(cwd, 'c'));
    mkdirSync(join(cwd, 'c'));
    await assert.rejects(replacement.commit());
    await replacement.abandon();
    assert.deepEqual([readdirSync(cwd), readFileSync(join(cwd, 'a'), 'utf8')], [['a', 'c'], 'old']);
  });
});
