import assert from 'node:assert/strict';
import { gunzipSync, gzipSync } from 'node:zlib';
import { topology } from 'topojson-server';
import { BOWTIE, feature, layer, point, SQUARE } from '../../helpers/geojson.js';
import { isTaken, lintContent } from '../../helpers/in-memory.js';
import { mutate } from '../../helpers/mutate.js';
import { randomNumbers } from '../../helpers/seeded.js';

const messagesOf = async (name, content) => (await lintContent(name, content)).messages;
const unmendable = (messages) => messages.map((own) => ({ ...own, fixable: undefined, repairable: undefined }));

describe('gzip', () => {
  const random = randomNumbers(3);
  const points = Array.from({ length: 3000 }, () => feature(point(1 + random(), 1 + random())));
  const crs = { type: 'name', properties: { name: 'EPSG:25832' } };
  const TEXTS = {
    'a.geojson': JSON.stringify(layer(...points, BOWTIE), null, 1),
    'late-crs.json': JSON.stringify({ ...layer(...points, point(4e5, 56e5), BOWTIE), crs }),
    'wide.geojson': Buffer.from(
      `\ufeff${JSON.stringify({ ...layer(...points, point(4e5, 56e5), BOWTIE), crs })}`,
      'utf16le',
    ),
    'a.ndjson': [SQUARE, BOWTIE].map((own) => JSON.stringify(feature(own))).join('\n'),
    'topo.json': JSON.stringify(topology({ lots: structuredClone(layer(BOWTIE)) })),
  };
  for (const [name, text] of Object.entries(TEXTS)) {
    it(`gives the findings of ${name}, in one member or many`, async () => {
      const expected = unmendable(await messagesOf(name, text));
      assert.ok(expected.some(({ ruleId }) => ruleId === 'no-self-intersection'));
      const bytes = Buffer.from(text);
      const cuts = [0, 1, 1, 100, bytes.length >> 1, bytes.length, bytes.length];
      const members = cuts.slice(1).map((end, i) => gzipSync(bytes.subarray(cuts[i], Math.max(end, cuts[i]))));
      for (const packed of [gzipSync(bytes), ...(bytes.length > 200 ? [Buffer.concat(members)] : [])]) {
        assert.ok(await isTaken(`${name}.GZ`, packed));
        assert.deepEqual(unmendable(await messagesOf(`${name}.gz`, packed)), expected);
      }
    });
  }

  it('leaves other compressed files alone', async () => {
    for (const name of ['log.json.gz', 'code.tar.gz']) assert.ok(!(await isTaken(name, gzipSync('{"a":1}'))));
  });

  const SOUND = gzipSync(JSON.stringify(layer(SQUARE)));
  const zeros = gzipSync(Buffer.alloc(2 ** 24, ' '));
  const BROKEN = [
    [/is empty/, ''],
    [/not compressed with gzip/, layer(SQUARE)],
    [/Git LFS/, 'version https://git-lfs.github.com/spec/v1\n'],
    [/damaged or cut short/, SOUND.subarray(0, 40)],
    [/damaged or cut short/, SOUND.subarray(0, -1)],
    [/damaged or cut short/, Buffer.concat([SOUND, SOUND.subarray(0, 5)])],
    [/fails its checksum/, Buffer.concat([SOUND.with(-6, SOUND.at(-6) ^ 1), gzipSync('')])],
    [/expands past the limit of 256 MiB/, Buffer.concat([SOUND, ...Array(17).fill(zeros)])],
  ];
  for (const [message, content] of BROKEN) {
    it(`says ${message}`, async () => {
      const messages = await messagesOf('a.geojson.gz', content);
      assert.deepEqual(
        messages.map(({ fatal }) => fatal),
        [true],
      );
      assert.match(messages[0].message, message);
    });
  }

  it('passes a mutated file only if zlib reads the same from it', async () => {
    const lines = [SQUARE, point(9, 9)].map((own) => `${JSON.stringify(feature(own))}\n`);
    const sample = Buffer.concat(lines.map((line) => gzipSync(line)));
    let passed = 0;
    for (let run = 0; run < Number(process.env.RUNS ?? 1000); run++) {
      const bytes = mutate(sample, random);
      const messages = await messagesOf('a.geojsonl.gz', bytes);
      for (const { message } of messages) assert.match(message, /gzip|empty/);
      // A cut between two members leaves a sound file.
      if (messages.length > 0 || bytes.length === gzipSync(lines[0]).length) continue;
      // Only zlib minds the header's spare flags and its own checksum.
      for (const at of [3, gzipSync(lines[0]).length + 3]) if (bytes.length === sample.length) bytes[at] = 0;
      assert.equal(String(gunzipSync(bytes)), lines.join(''));
      passed++;
    }
    assert.ok(passed > 10);
  });
});
