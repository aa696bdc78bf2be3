import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { lint } from '../../../plugins/api/index.js';
import { bytesSource } from '../../../src/formats/bytes.js';
import { objectSource } from '../../../src/formats/geojson/object-source.js';
import { geojsonSource } from '../../../src/formats/geojson/text-source.js';
import { BOWTIE, feature, kinds, layer, line, SQUARE } from '../../helpers/geojson.js';
import { mutate } from '../../helpers/mutate.js';
import { randomNumbers } from '../../helpers/random.js';
import { readAll } from '../../helpers/sources.js';

const FEATURES = [
  feature(SQUARE),
  feature(BOWTIE, { name: 'Café 😀' }),
  feature(line([0, 0], [20, 0])),
  feature(line([10, 0], [30, 0])),
];
const PRETTY = JSON.stringify(layer(...FEATURES), null, 2);
const LINES = FEATURES.map((item) => JSON.stringify(item));
const texts = (input) => lint(input).map(({ featureIndex, message }) => `${featureIndex}: ${message}`);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('GeoJSON as it is saved', () => {
  const ENCODED = {
    'a byte-order mark': `\ufeff${PRETTY}`,
    'UTF-16 LE': utf16(`\ufeff${PRETTY}`),
    'UTF-16 BE': utf16(`\ufeff${PRETTY}`).swap16(),
    'UTF-16 without a mark': utf16(PRETTY),
    CRLF: PRETTY.replaceAll('\n', '\r\n'),
    'escaped keys': PRETTY.replaceAll('"coordinates"', '"\\u0063oordinates"').replaceAll(
      '"features"',
      '"fe\\u0061tures"',
    ),
    exponents: PRETTY.replaceAll(' 20,', ' 2E+1,').replaceAll(' 2,', ' 0.2e1,'),
  };
  for (const [name, input] of Object.entries(ENCODED)) {
    it(`gives the same findings and places with ${name}`, () => assert.deepEqual(lint(input), lint(PRETTY)));
  }

  const SEQUENCES = {
    'a feature on each line': `${LINES.join('\r\n\r\n')}\n`,
    'files joined end to end': LINES.map((text) => `\ufeff${text}\n`).join(''),
    'an RFC 8142 sequence': FEATURES.map((item) => `\x1e${JSON.stringify(item, null, 1)}\n`).join(''),
    'a sequence of collections': [FEATURES.slice(0, 1), FEATURES.slice(1)]
      .map((items) => `\x1e${JSON.stringify(layer(...items))}\n`)
      .join(''),
  };
  for (const [name, input] of Object.entries(SEQUENCES)) {
    it(`gives the same findings for ${name}, through any window`, () => {
      assert.deepEqual(texts(input), texts(PRETTY));
      const read = (windowBytes) => readAll(geojsonSource(bytesSource(Buffer.from(input)), { windowBytes }));
      for (let windowBytes = 1; windowBytes < 200; windowBytes++) assert.deepEqual(read(windowBytes), read(undefined));
    });
  }

  it('goes on after a broken line of a sequence, even the first', () => {
    const messages = lint(['{"type":"Feature","geometry":', LINES[1], '{"type":oops}', LINES[1], '{"ty'].join('\n'));
    assert.deepEqual(
      messages.map(({ featureIndex, line, fatal }) => [featureIndex, line, fatal]),
      [
        [0, 1, true],
        [1, 2, undefined],
        [2, 3, true],
        [3, 4, undefined],
        [4, 5, true],
      ],
    );
  });

  it('names Windows-1252 and a type in lower case, and still lints the geometry', () => {
    const messages = lint(
      Buffer.from(JSON.stringify(feature({ ...BOWTIE, type: 'polygon' }, { name: 'Caf\xe9 \x80' })), 'latin1'),
    );
    assert.deepEqual(kinds(messages), [
      'valid-geojson/inFile',
      'no-self-intersection/selfCrossing',
      'valid-geojson/inFeature',
    ]);
    assert.match(messages[0].message, /not UTF-8: byte 0xE9 is "é" in Windows-1252/);
    assert.equal(messages[0].column, 44);
    assert.match(messages[1].message, /"Café €"/);
  });

  const esri = { attributes: {}, geometry: { rings: [] } };
  const BROKEN = [
    [/TopoJSON/, { type: 'Topology', objects: {}, arcs: [] }],
    [/TopoJSON/, '{"arcs":[],"type":"Topology"}'],
    [/Esri JSON/, JSON.stringify({ geometryType: 'esriGeometryPolygon', features: [esri] })],
    [/Esri JSON/, JSON.stringify({ features: [esri, esri] })],
    [/Git LFS pointer/, 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n'],
    [/merge-conflict/, PRETTY.replace('\n    {', '\n<<<<<<< HEAD\n    {')],
    [/^NaN is not a JSON number/, '{"type":"Point","coordinates":[NaN,0]}'],
    [/^-Infinity is not/, '{"type":"Feature","properties":{"a":-Infinity}}'],
    [/as in Shift JIS/, Buffer.from('{"type":"Feature","properties":{"a":"\x95\x5c\x83\x4f"}}', 'latin1')],
    [/expected an escape/, '{"type":"Feature","properties":{"a":"é\\x"}}'],
    [/trailing comma/, '{"type":"Point","coordinates":[0,0,]}'],
    [/expected the end of the file/, `${JSON.stringify(layer())}\n${JSON.stringify(layer())}`],
    [/is empty/, ' \n'],
    [/cut short/, PRETTY.slice(0, 200)],
    [/gzip/, gzipSync(PRETTY)],
    [/binary data/, Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0])],
    [/XML/, '<?xml version="1.0"?><kml/>'],
    [/nested more than 512/, '['.repeat(1e6)],
    [/nested more than 512/, '{"type":"GeometryCollection","geometries":['.repeat(1e4)],
  ];
  for (const [message, input] of BROKEN) {
    it(`says ${message}`, () => {
      const messages = lint(input);
      assert.deepEqual(
        messages.map(({ fatal }) => fatal),
        [true],
      );
      assert.match(messages[0].message, message);
    });
  }

  it('accepts just the mutated JSON that JSON.parse does, and reads the same from it', () => {
    const random = randomNumbers(9);
    const odd = feature(
      line([-0.5, 1e21, 3], [1.25e-7, 0]),
      { a: [true, null, { b: 'x\\"\n\u0001' }], c: false },
      { id: 1, bbox: [0, 0, 1, 1] },
    );
    const samples = [JSON.stringify(layer(odd, SQUARE)), JSON.stringify(odd, null, 1)].map((text) => Buffer.from(text));
    const alphabet = Buffer.from('{}[],:"\\ \t\n0019.-+eEtnu\0');
    const verdicts = [0, 0];
    for (let run = 0; run < Number(process.env.RUNS ?? 8000); run++) {
      const bytes = mutate(samples[run % 2], random, alphabet);
      const text = bytes.toString();
      if (text.includes('\ufffd') || text.startsWith('\x1e')) continue;
      const read = readAll(geojsonSource(bytesSource(bytes), { windowBytes: run % 3 ? undefined : 32 }));
      let parsed;
      try {
        parsed = { value: JSON.parse(text) };
      } catch {
        assert.notEqual(read.failures.length, 0, text);
      }
      if (parsed) assert.deepEqual(read, readAll(objectSource(parsed.value)), text);
      assert.ok(
        lint(bytes).every(({ fatal, ruleId }) => !(fatal && ruleId)),
        text,
      );
      verdicts[parsed ? 1 : 0]++;
    }
    assert.ok(Math.min(...verdicts) > 500, `too one-sided: ${verdicts}`);
  });
});
