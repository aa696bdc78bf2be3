import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { fix, lint } from '../../../plugins/api/index.js';
import { BOWTIE, polygon, ring } from '../../helpers/geojson.js';

describe('the input of lint', () => {
  const bufferOf = (value) => new TextEncoder().encode(JSON.stringify(value)).buffer;

  it('may be an ArrayBuffer, and is one again once it is fixed', () => {
    assert.deepEqual(lint(bufferOf(BOWTIE)), lint(JSON.stringify(BOWTIE)));
    assert.deepEqual(fix(bufferOf(polygon(ring('0 0, 0 1, 1 1')))).output, bufferOf(polygon(ring('0 0, 1 1, 0 1'))));
  });

  for (const [kind, input] of [
    ['Blob', new Blob(['{}'])],
    ['Response', new Response('{}')],
    ['stream', new ReadableStream()],
    ['stream', Readable.from([])],
    ['promise', Promise.resolve(BOWTIE)],
  ]) {
    it(`is not called bad data if it is a ${input.constructor.name}`, () => {
      const [{ fatal, message }, ...rest] = lint(input, { rules: { 'no-spikes': 'warn' } });
      assert.deepEqual([fatal, rest], [true, []]);
      assert.match(message, new RegExp(`^Nothing was checked, since the input is .*${kind}`));
    });
  }
});
