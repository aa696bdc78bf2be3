import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fix, lint } from '../../../plugins/api/index.js';
import { canonicalForm } from '../../../src/geometry/canonical.js';
import { feature, layer, line, multiPolygon, path, polygon, SQUARE } from '../../helpers/geojson.js';
import { box, forAll, gridArea, randomNumbers } from '../../helpers/random.js';
import { block, solid } from '../../helpers/solids.js';
import { flatten } from '../../helpers/sources.js';

const mapRings = (geometry, change) => ({
  ...geometry,
  coordinates:
    geometry.type === 'Polygon'
      ? geometry.coordinates.map(change)
      : geometry.coordinates.map((rings) => rings.map(change)),
});
const closed = (ring) => (String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]]);
const shapesOf = (text) =>
  JSON.parse(text).features.map(({ geometry }) => canonicalForm([flatten(mapRings(geometry, closed))]));

/** Untidy text, in which the number 1 may be 1.0 or 10e-1. */
function untidy(geometries, seed) {
  const random = randomNumbers(seed);
  const pick = (...choices) => choices[Math.floor(random() * choices.length)];
  const damage = (ring) =>
    ring.flatMap((position) => (random() < 0.1 ? [position, position] : [position])).slice(0, pick(-1, 99, 99));
  const features = geometries.map((geometry) => feature(mapRings(geometry, damage), { note: 'é 😀' }));
  return JSON.stringify(layer(...features))
    .replace(/\d/g, (digit) => pick(digit, `${digit}.0`, `${digit}.00e0`))
    .replace(/[,[\]]/g, (mark) => pick('', '', ' ') + mark + pick('', '', '\r\n\t'));
}

const PATH = /\[\s*\[[^[\]]*\](?:\s*,\s*\[[^[\]]*\])*\s*\]/g;
const POSITION = /\[[^[\]]*\]/g;

describe('fix', () => {
  it('keeps the shape, the spelling and every byte outside the paths at fault, and is done after once', () => {
    let fixes = 0;
    forAll(fc.tuple(fc.array(gridArea(6), { minLength: 1, maxLength: 3 }), fc.integer()), ([geometries, seed]) => {
      const text = untidy(geometries, seed);
      const { output, messages } = fix(text);
      assert.deepEqual(shapesOf(output), shapesOf(text));
      assert.equal(output.replace(PATH, 'path'), text.replace(PATH, 'path'));
      const [before, after] = [text.match(PATH), output.match(PATH)];
      const changed = after.filter((own, i) => own !== before[i]).length;
      assert.equal(
        changed,
        new Set(
          lint(text)
            .filter(({ fixable }) => fixable)
            .map(({ pointer, ruleId }) => (ruleId === 'ring-winding' ? pointer : pointer.replace(/\/\d+$/, ''))),
        ).size,
      );
      after.forEach((own, i) => assert.ok(own.match(POSITION).every((position) => before[i].includes(position))));
      assert.deepEqual(messages, lint(output));
      assert.ok(!messages.some(({ fixable }) => fixable));
      assert.equal(fix(output).output, output);
      assert.deepEqual(fix(JSON.parse(text)).output, JSON.parse(output));
      fixes += changed;
    });
    assert.ok(fixes > 500);
  });

  it('keeps the layout', () => {
    const text = (...rows) =>
      `\ufeff{"coordinates": [[\n  ${rows.join(',\n  ')}\n]], "type": "Polygon", "odd": "\ud800\ufffd"}`;
    assert.equal(
      fix(text('[0, 0]', '[0, 4.0]', '[0, 4]', '[4e0, 4]')).output,
      text('[0, 0]', '[4e0, 4]', '[0, 4.0]', '[0, 0]'),
    );
  });

  it('never changes an object that it is given', () => {
    const input = layer(SQUARE, line(...path('5 5, 5 5, 6 6')));
    const copy = structuredClone(input);
    assert.deepEqual(fix(input).output, layer(SQUARE, line([5, 5], [6, 6])));
    assert.deepEqual(input, copy);
  });

  it('fixes past the cap on findings', () => {
    const parts = Array.from({ length: 2000 }, (_, i) => [box(i / 50, 0, i / 50 + 0.01, 1).reverse()]);
    assert.deepEqual(fix(multiPolygon(...parts)).messages, []);
  });

  it('leaves what a fix could harm: a solid, a ring over the antimeridian, a track with times', () => {
    const track = feature(line(...path('0 0, 0 0, 1 1')), { coordinateProperties: { times: ['a', 'b', 'c'] } });
    for (const input of [
      solid(block(0, 0, 0, 1, 1, 1)),
      polygon(path('170 0, -170 0, -170 10, 170 0')),
      JSON.stringify(track),
    ]) {
      const { output, messages } = fix(input);
      assert.equal(output, input);
      assert.ok(messages.some(({ severity }) => severity === 1) && !messages.some(({ fixable }) => fixable));
    }
  });

  it('keeps a repeat that differs in a fifth ordinate, and text that is broken', () => {
    const input = line([0, 0, 0, 0, 1], [0, 0, 0, 0, 2], [1, 1]);
    assert.equal(fix(input).output, input);
    const cut = JSON.stringify(layer(polygon(box(0, 0, 1, 1).reverse()), SQUARE)).slice(0, -9);
    assert.equal(fix(cut).output, cut);
  });
});
