import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { portableHost } from '../../../plugins/data/host.js';
import { bytesSource } from '../../../src/formats/bytes.js';
import { BUILT_IN_FORMATS, FormatRegistry } from '../../../src/formats/registry.js';
import { memoryStore } from '../../../src/formats/store.js';
import { mutate } from '../../helpers/mutate.js';
import { randomNumbers } from '../../helpers/random.js';
import { sampleFiles } from '../../helpers/sample-files.js';
import { readAll, readLayers } from '../../helpers/sources.js';

async function readPortably(path, bytes) {
  const layers = [];
  const store = memoryStore(new Map([[path, bytesSource(new Uint8Array(bytes))]]));
  await new FormatRegistry(BUILT_IN_FORMATS, portableHost).visitLayers(path, store, {
    read: ({ name, source }) => void layers.push({ name, ...readAll(source) }),
    fail: (cause, name) => layers.push({ name, features: [], failures: [cause] }),
  });
  return layers;
}

describe('the portable host', () => {
  const files = sampleFiles();

  it("has zlib's checksum", () => {
    const bytes = files['lots.gpkg'];
    assert.equal(portableHost.crc32(bytes, portableHost.crc32(bytes, 0)), crc32(bytes, crc32(bytes)));
  });

  it("loads SQLite's WebAssembly", async () => {
    assert.ok(WebAssembly.validate(await portableHost.sqliteBinary()));
  });

  it('reads every format as Node does, also at the same time', async () => {
    const all = (read) => Promise.all(Object.entries(files).map(([name, bytes]) => read(name, bytes)));
    assert.deepEqual(await all(readPortably), await all(readLayers));
  });

  it('throws nothing on damaged pages of Parquet', async () => {
    const random = randomNumbers(Number(process.env.SEED ?? 1));
    for (let i = 0; i < Number(process.env.RUNS ?? 100); i++)
      for (const name of ['gzip.parquet', 'brotli.parquet']) await readPortably(name, mutate(files[name], random));
  });
});
