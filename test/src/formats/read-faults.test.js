import assert from 'node:assert/strict';
import { registryOf } from '../../../plugins/node/formats.js';
import { bytesSource } from '../../../src/formats/bytes.js';
import { readProperties } from '../../../src/formats/source.js';
import { memoryStore } from '../../../src/formats/store.js';
import { ConfigError } from '../../../src/util/errors.js';
import { geoparquet } from '../../helpers/geoparquet.js';
import { mutate } from '../../helpers/mutate.js';
import { randomNumbers } from '../../helpers/random.js';
import { FEATURES, sampleFiles, SIDECARS } from '../../helpers/sample-files.js';

const files = sampleFiles();
const systemError = (code) => Object.assign(new Error(code), { code });
const storeOf = (contents) =>
  memoryStore(new Map(Object.entries(contents).map(([name, bytes]) => [name, bytesSource(new Uint8Array(bytes))])));

/** Asks of each layer all that a run can, and returns the failures. */
async function failuresOf(path, store, { onFeature, formats = registryOf() } = {}) {
  const failures = [];
  await formats.visitLayers(path, store, {
    read({ source }) {
      const places = [];
      source.read({
        layer: {},
        wantsBoxes: true,
        begin() {},
        problem() {},
        feature({ ref, properties, problems }) {
          onFeature?.();
          readProperties(properties);
          places.push(...[{}, ...problems].map(({ pointer }) => ({ ref, pointer, wantsContent: true })));
        },
        failure({ message, offset }) {
          failures.push(message);
          places.push({ offset });
        },
      });
      source.locate(places);
    },
    fail: (cause) => failures.push(cause),
  });
  return failures;
}

/** A store whose files give `error` at their nth read. */
function failingStore(contents, nth, error) {
  const { withFile, sibling } = storeOf(contents);
  let reads = 0;
  const failing = (bytes) => ({
    size: bytes.size,
    open(position) {
      const reader = bytes.open(position);
      return { read: (target) => (++reads >= nth ? assert.fail(error) : reader.read(target)) };
    },
  });
  return { sibling, withFile: (path, use) => withFile(path, (bytes) => use(failing(bytes))), reads: () => reads };
}

for (const [name, bytes] of Object.entries(files)) {
  describe(`an error while ${name} is read`, () => {
    it('passes unchanged if the sink threw it', async () => {
      const errors = [new ReferenceError('x'), new ConfigError('x'), AbortSignal.abort().reason, systemError('EPIPE')];
      for (const error of errors) {
        const reading = failuresOf(name, storeOf({ [name]: bytes, ...SIDECARS }), {
          onFeature: () => assert.fail(error),
        });
        await assert.rejects(reading, (thrown) => thrown === error);
      }
    });

    it('is a finding if the disk failed, and not if the store has a bug', async () => {
      const sound = failingStore({ [name]: bytes }, Infinity);
      assert.deepEqual(await failuresOf(name, sound), []);
      for (let nth = 1; nth <= sound.reads(); nth += Math.ceil(sound.reads() / 20)) {
        const failures = await failuresOf(name, failingStore({ [name]: bytes }, nth, systemError('EIO')));
        assert.deepEqual(failures.slice(-1), ['Cannot read this: EIO']);
        const bug = new TypeError('x');
        await assert.rejects(failuresOf(name, failingStore({ [name]: bytes }, nth, bug)), (thrown) => thrown === bug);
      }
    });

    it('is always a finding if the file is mutated or cut', async () => {
      const random = randomNumbers(Number(process.env.SEED ?? 1));
      const all = { [name]: bytes, ...(name === 'lots.shp' && SIDECARS) };
      const names = Object.keys(all);
      const alphabet = /json|csv$/.test(name) ? [...Buffer.from('{}[]",:-0e\\ (\n')] : undefined;
      for (let i = 0; i < Number(process.env.RUNS ?? 100); i++) {
        const victim = names[i % names.length];
        await failuresOf(name, storeOf({ ...all, [victim]: mutate(all[victim], random, alphabet) }));
      }
    });
  });
}

describe("a bug in a format's code", () => {
  const bug = new ReferenceError('x');
  const fail = () => assert.fail(bug);
  const reader = { recognises: fail, unreadIn: fail, visitLayers: fail };
  const formats = registryOf([
    { extensions: [], ambiguousExtensions: ['x'], isArchive: true, load: async () => reader },
  ]);

  it('is never taken for a fault of the file', async () => {
    const store = storeOf({ 'a.x': [] });
    await assert.rejects(failuresOf('a.x', store, { formats }), bug);
    await assert.rejects(formats.isData('a.x', store), bug);
    await assert.rejects(formats.unreadIn('a.x', store, true), bug);
  });
});

describe('a field of Parquet that has another type', () => {
  it('throws nothing, wherever it is', async () => {
    const bytes = geoparquet(FEATURES.slice(1), { codec: 'UNCOMPRESSED', statistics: false });
    // Thrift's numbers for a boolean, 32 and 64 bits, bytes, a list and a structure.
    for (const type of [1, 5, 6, 8, 9, 12])
      for (let at = 0; at < bytes.length; at++)
        await failuresOf(
          'a.parquet',
          storeOf({ 'a.parquet': new Uint8Array(bytes).with(at, (bytes[at] & 0xf0) | type) }),
        );
  });
});

describe('JSON of an unforeseen shape', () => {
  const ODD = [null, 1, 'x', [], [[]], { toString: 1, valueOf: 1 }, [{ toString: 1, valueOf: 1 }]];

  /** Copies of some JSON, in each of which one value is an odd one. */
  function* variantsOf(json) {
    yield* ODD;
    if (typeof json !== 'object' || json === null) return;
    for (const key of Object.keys(json))
      for (const variant of variantsOf(json[key]))
        yield Array.isArray(json) ? json.with(key, variant) : { ...json, [key]: variant };
  }

  const unit = { type: 'LinearUnit', conversion_factor: 1 };
  const crs = {
    type: 'ProjectedCRS',
    id: { authority: 'EPSG', code: 25832 },
    conversion: { parameters: [{ name: 'False easting', value: 1, unit }] },
  };

  it('throws nothing in GeoJSON or TopoJSON', async () => {
    const extras = { crs, bbox: [0, 0, 9, 9], coordRefSys: 'x' };
    const place = { ...FEATURES[0], place: FEATURES[0].geometry, coordRefSys: { type: 'Reference', href: 'x' } };
    const transform = { scale: [1, 1], translate: [0, 0] };
    for (const [name, json] of [
      ['a.geojson', { type: 'FeatureCollection', ...extras, features: [FEATURES[0], place] }],
      ['a.topojson', { ...JSON.parse(files['lots.topojson']), ...extras, transform }],
    ]) {
      for (const variant of variantsOf(json))
        await failuresOf(name, storeOf({ [name]: Buffer.from(JSON.stringify(variant)) }));
    }
  });

  it("throws nothing in Parquet's metadata", async () => {
    const column = { encoding: 'WKB', crs, bbox: [0, 0, 9, 9], covering: { bbox: { xmin: ['box', 'xmin'] } } };
    const deep = `{"columns":{"geometry":{"crs":{"type":"CRS","a":${'['.repeat(1e5)}${']'.repeat(1e5)}}}}}`;
    for (const geo of [deep, ...variantsOf({ columns: { geometry: column } })])
      await failuresOf('a.parquet', storeOf({ 'a.parquet': geoparquet(FEATURES, { notes: { geo } }) }));
  });
});
