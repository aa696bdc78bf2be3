import assert from 'node:assert/strict';
import fc from 'fast-check';
import { boxesMeet, boxOf } from '../../../src/geometry/box.js';
import { visitClosePairs } from '../../../src/geometry/index/close-pairs.js';
import { forEachCollinearGroup } from '../../../src/geometry/lines/collinear.js';
import { LineSet } from '../../../src/geometry/lines/line-set.js';
import { analyseNetwork } from '../../../src/geometry/lines/network.js';
import { prefilterLines } from '../../../src/geometry/lines/prefilter.js';
import { meeting } from '../../helpers/brute-force.js';
import { line, path } from '../../helpers/geojson.js';
import { streetGrid } from '../../helpers/grids.js';
import { close, forAll, gridPath, gridPoint } from '../../helpers/random.js';
import { flatten } from '../../helpers/sources.js';
import { fan, scribble } from '../../helpers/worst-cases.js';

const setOf = (paths) =>
  new LineSet(
    paths.map((points) => flatten(line(...points))),
    [...paths.keys()],
  );

const networkOf = (lines) => analyseNetwork(lines, prefilterLines(lines));

const shortPath = fc
  .tuple(gridPoint(6), gridPath(2, 2, 4))
  .map(([[x, y], steps]) => steps.map(([dx, dy]) => [x + dx, y + dy]));
const PLACINGS = [
  (value) => value,
  (value) => value * 0.1,
  (value) => 5e6 + value / 1024,
  (value) => (value - 4) * 2 ** 1021,
  (value) => value * Number.MIN_VALUE,
];
const anyLines = fc
  .tuple(
    fc.array(fc.oneof(shortPath, shortPath, shortPath.map(close), gridPath(8, 2, 3)), { minLength: 1, maxLength: 14 }),
    fc.constantFrom(...PLACINGS),
    fc.constantFrom(...PLACINGS),
  )
  .map(([paths, placeX, placeY]) => setOf(paths.map((points) => points.map(([x, y]) => [placeX(x), placeY(y)]))));

const pairsOf = ({ segments }, test) =>
  [...segments].flatMap((b) => [...segments].filter((a) => a < b && test(a, b)).map((a) => `${a} ${b}`));
const pairName = (a, b) => `${Math.min(a, b)} ${Math.max(a, b)}`;

describe('a set of lines', () => {
  it('has each pair of segments whose boxes meet visited once', () => {
    forAll(anyLines, (lines) => {
      const visited = [];
      assert.ok(visitClosePairs(lines, (a, b) => visited.push(pairName(a, b))));
      assert.equal(new Set(visited).size, visited.length);
      const meet = (a, b) => boxesMeet(boxOf(lines.xy, a, a + 2), boxOf(lines.xy, b, b + 2));
      assert.deepEqual(
        pairsOf(lines, meet).filter((pair) => !visited.includes(pair)),
        [],
      );
    });
  });

  it('has overlapping segments in one collinear group, at any scale', () => {
    let overlaps = 0;
    forAll(
      fc.tuple(anyLines, fc.boolean()),
      ([lines, isPrefiltered]) => {
        const groups = new Map();
        const { segments } = (isPrefiltered && prefilterLines(lines)) || lines;
        forEachCollinearGroup(lines, segments, (group) => group.forEach((segment) => groups.set(segment, group)));
        const ends = (segment) => [0, 2].map((end) => [...lines.xy.subarray(2 * segment + end, 2 * segment + end + 2)]);
        const meet = (a, b) =>
          boxesMeet(boxOf(lines.xy, a, a + 2), boxOf(lines.xy, b, b + 2)) && meeting(ends(a), ends(b)) === 'overlap';
        for (const pair of pairsOf(lines, meet)) {
          const [a, b] = pair.split(' ').map(Number);
          assert.ok(groups.get(a)?.includes(b), pair);
          overlaps++;
        }
      },
      400,
    );
    assert.ok(overlaps > 100, `only ${overlaps} overlaps`);
  });

  it('gives the same network with and without the prefilter', () => {
    forAll(anyLines, (lines) => assert.deepEqual(networkOf(lines), analyseNetwork(lines)), 2000);
  });

  it('leaves only the loose and the faulty streets of a grid to the sweep', () => {
    const lines = setOf([...streetGrid(2000, 500)].map(({ coordinates }) => coordinates));
    const network = analyseNetwork(lines);
    assert.ok(prefilterLines(lines).paths.length <= network.looseEnds.length + 8);
    assert.deepEqual(networkOf(lines), network);
  });

  it('has its crossings listed up to a bound, and then the lines that were given up', () => {
    const lattice = (count) =>
      setOf(
        Array.from({ length: 2 * count }, (_, i) =>
          i < count
            ? [
                [i, -1],
                [i, count],
              ]
            : [
                [-1, i - count],
                [count, i - count],
              ],
        ),
      );
    const [small, large] = [100, 700].map((count) => networkOf(lattice(count)));
    assert.deepEqual([small.unnoded.length, small.unchecked], [100 * 100, []]);
    assert.ok(large.unnoded.length > 250_000 && large.unnoded.length < 300_000, `${large.unnoded.length} crossings`);
    const givenUp = new Set(large.unchecked);
    const across = large.unchecked.filter((segment) => segment >= 2 * 700).length;
    assert.equal(givenUp.size, large.unchecked.length);
    const amongTheRest = large.unnoded.filter(({ passages }) => passages.every(({ segment }) => !givenUp.has(segment)));
    assert.equal(amongTheRest.length, (700 - across) * (700 - (givenUp.size - across)));
  });

  it('has no loose end on a line that was given up', () => {
    const tangle = [...scribble(3000), [0, 2], [9, 2]];
    const { unchecked, looseEnds } = networkOf(setOf([path('5 2, 5 3'), path('6 2.5, 6 3, 5 3'), tangle]));
    assert.deepEqual([unchecked.length, looseEnds], [1, [2]]);
  });

  it('is not prefiltered where all the boxes meet', () => {
    const lines = setOf(fan(4000));
    assert.equal(prefilterLines(lines), undefined);
    assert.equal(networkOf(lines).looseEnds.length, 2000);
  });
});
