import assert from 'node:assert/strict';
import { fix, lint, rules } from '../../plugins/api/index.js';
import { feature, kinds, layer, line, multiPolygon, OGC, point, polygon, ring, SQUARE } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

const fault = (input, pointer, message) => ({ input, errors: [{ pointer, message }] });

testRule('valid-geojson', {
  valid: {
    'null geometry and properties': feature(null, null),
    'empty coordinates': layer(point(), line(), polygon(), multiPolygon()),
    'mixed dimensions': line([0, 0], [1, 1, 5], [2, 2, 5, 1], [3, 3, 5, 1, 9]),
    'foreign members and a bbox': { ...layer(SQUARE), name: 'lots', bbox: [0, 0, 4, 4] },
  },
  invalid: {
    'an array at the root': fault([], '', /put features in a FeatureCollection/),
    'no features': fault({ type: 'FeatureCollection' }, '', /needs a "features" array/),
    'a bare geometry among features': fault(
      { type: 'FeatureCollection', features: [SQUARE] },
      '/features/0',
      /wrap this geometry/,
    ),
    'no properties': fault({ type: 'Feature', geometry: null }, '', /needs a "properties" member/),
    'an id of the wrong type': fault(feature(null, {}, { id: [] }), '/id', /string or a number, not an array/),
    'a type in lower case': fault({ ...SQUARE, type: 'polygon' }, '/type', /case-sensitive/),
    'an unknown type': fault({ type: 'Circle', coordinates: [0, 0] }, '/type', /not "Circle"/),
    'too shallow': fault(polygon(...ring('0 0, 1 0, 1 1')), '/coordinates', /3 deep, but these are 2 deep/),
    'one part too shallow': fault(
      multiPolygon(SQUARE.coordinates, ring('0 0, 1 0, 1 1')),
      '/coordinates/1',
      /brackets is missing/,
    ),
    'a string for a number': fault(line([0, 0], [1, '2']), '/coordinates/1/1', /not the string "2"/),
    'a number too large for a double': fault(
      '{"type":"Point","coordinates":[0,1e999]}',
      '/coordinates/1',
      /not Infinity/,
    ),
    'NaN for z': fault(point(0, 0, NaN), '/coordinates/2', /not NaN/),
    'a short position': fault(line([0, 0], [1]), '/coordinates/1', /at least 2 numbers/),
    'a bad bbox': fault({ ...SQUARE, bbox: [0, 0, 1] }, '/bbox', /"bbox" must be/),
    'a member of another type': fault({ ...SQUARE, properties: {} }, '/properties', /must not have a "properties"/),
    'a null in a collection': fault(
      { type: 'GeometryCollection', geometries: [SQUARE, null] },
      '/geometries/1',
      /not null/,
    ),
    'features given twice': fault(
      '{"type":"FeatureCollection","features":[],"features":[]}',
      '/features',
      /two "features"/,
    ),
  },
});

describe('a null Z or M', () => {
  const bowtie = ring('0 0, 2 2, 2 0, 0 2').map((position) => [...position, 5, null]);
  const input = layer(multiPolygon([ring('5 5, 6 5, 6 6')], [bowtie]));

  for (const [name, form] of Object.entries({ text: JSON.stringify(input), objects: input })) {
    it(`is one finding in ${name}, and x and y are linted`, () => {
      const messages = lint(form, OGC);
      assert.deepEqual(kinds(messages).sort(), ['no-self-intersection/selfCrossing', 'valid-geojson/inFeature']);
      const { pointer } = messages.find(({ ruleId }) => ruleId === 'valid-geojson');
      assert.equal(pointer, '/features/0/geometry/coordinates/1/0/0/3');
    });
  }

  it('is found among many features that are written alike', () => {
    const many = layer(...Array(40).fill(point(1, 2, 3)), point(1, 2, null));
    assert.deepEqual(
      lint(JSON.stringify(many), OGC).map(({ featureIndex }) => featureIndex),
      [40],
    );
  });

  it('is read in a feature of over 32 MiB', () => {
    const text = `{"type":"LineString","coordinates":[[0,0,0,null],${' '.repeat(33 << 20)}[1,1,0,null]]}`;
    assert.match(lint(text, OGC)[0].message, /not null/);
  });

  it('keeps its text through a fix', () => {
    const text = (positions) => `{"type":"Polygon","coordinates":[[${positions}]]}`;
    const open = '[0,0,null],[4,0,1,null],[4,4,null]';
    assert.equal(fix(text(open), OGC).output, text(`${open},[0,0,null]`));
  });
});

describe('a repeated member', () => {
  const sound = JSON.stringify(feature(point(1, 2)));
  const REPEATS = {
    geometry: sound.replace('"geometry"', '"geometry":null,"geometry"'),
    coordinates: sound.replace('"coordinates"', '"coordinates":[3,4],"coordinates"'),
    geometries:
      '{"type":"Feature","properties":{},"geometry":{"type":"GeometryCollection","geometries":[],"geometries":[]}}',
  };

  for (const [key, text] of Object.entries(REPEATS)) {
    it(`"${key}" is an error even with the rule off, alone or among features that are written alike`, () => {
      const among = (item) => `{"type":"FeatureCollection","features":[${`${sound},`.repeat(40)}${item}]}`;
      for (const input of [text, among(text)]) {
        const [{ message, fatal }, ...others] = lint(input, { rules: {} });
        assert.match(message, new RegExp(`more than one "${key}"`));
        assert.deepEqual([fatal, others], [true, []]);
      }
    });
  }
});

describe("valid-geojson's allow", () => {
  const allowing = (allow) => ({ rules: { 'valid-geojson': ['error', { allow }] } });
  const BREACHES = {
    'collection-properties': { ...layer(SQUARE), properties: {} },
    'geometry-properties': { ...SQUARE, properties: {} },
    'missing-properties': { type: 'Feature', geometry: SQUARE },
    'invalid-properties': feature(SQUARE, []),
    'missing-type': { features: [] },
    'wrong-type': { ...layer(SQUARE), type: 'Layer' },
    'type-case': { ...SQUARE, type: 'polygon' },
    'bare-array': [feature(null)],
    'bare-geometry': { ...layer(), features: [SQUARE] },
    'invalid-id': feature(SQUARE, {}, { id: null }),
    'invalid-bbox': { ...SQUARE, bbox: [] },
    'null-ordinate': point(0, 0, null),
    'not-utf8': Buffer.from(JSON.stringify(feature(SQUARE, { name: 'Orléans' })), 'latin1'),
  };
  const codes = rules['valid-geojson'].meta.schema.allow.items.enum;

  for (const code of codes) {
    it(`passes ${code} by that code alone`, () => {
      assert.deepEqual(lint(BREACHES[code], allowing([code])), []);
      assert.equal(lint(BREACHES[code], allowing(codes.filter((other) => other !== code))).length, 1);
    });
  }

  it('never passes a loss of data, and refuses an unknown code', () => {
    assert.equal(lint({ ...layer(), geometry: SQUARE }, allowing(codes)).length, 1);
    assert.throws(() => lint(SQUARE, allowing(['type-cas'])), /type-case/);
  });
});
