import assert from 'node:assert/strict';
import { textSource } from '../../../src/formats/bytes.js';
import { memoryStore } from '../../../src/formats/store.js';
import { writeFiles } from '../../../src/project/write-files.js';
import { MemoryError } from '../../../src/util/errors.js';

describe('an error while a mended file is written', () => {
  const context = { store: memoryStore(new Map([['a', textSource('')]])), project: {} };
  let isAbandoned;
  function writeWith(error) {
    isAbandoned = false;
    const writer = { write: () => Promise.reject(error) };
    return writeFiles([{ path: 'a', writer, layers: [] }], { abandon: () => (isAbandoned = true) }, context);
  }

  it("is the file's failure if the disk refused", async () => {
    const { failure } = await writeWith(Object.assign(new Error('full'), { code: 'ENOSPC' }));
    assert.deepEqual([failure, isAbandoned], ['Cannot write the fixes, so the file is as it was: full', true]);
  });

  it('stops the run if it is a bug, or a lack of memory', async () => {
    for (const error of [new TypeError('x'), new MemoryError('The heap is full', 'Allow more')]) {
      await assert.rejects(writeWith(error), (thrown) => thrown === error);
      assert.ok(isAbandoned);
    }
  });
});
