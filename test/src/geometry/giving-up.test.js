import assert from 'node:assert/strict';
import { lint } from '../../../plugins/api/index.js';
import { EMPTY_BOX } from '../../../src/geometry/box.js';
import { Ruler } from '../../../src/geometry/ruler.js';
import { checkFaces } from '../../../src/geometry/space/face-validity.js';
import { groupRings } from '../../../src/geometry/validity/group-rings.js';
import { checkValidity } from '../../../src/geometry/validity/validity.js';
import { Workspace } from '../../../src/geometry/workspace.js';
import { multiPolygon, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { box, close } from '../../helpers/random.js';
import { flatten } from '../../helpers/sources.js';
import { scribble } from '../../helpers/worst-cases.js';

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const alone = (rule, geometry) => lint(geometry, { rules: { [rule]: 'error' } }).map(({ messageId }) => messageId);
const bowtie = (x) => ring(`${x} 0, ${x + 2} 2, ${x + 2} 0, ${x} 2`);

describe('a validity rule that is on alone', () => {
  it('says that a part dropped for its own crossings was not compared with its neighbour', () => {
    const geometry = multiPolygon([scribble(2000)], [box(0.9, 0.4, 2, 0.6)]);
    assert.deepEqual(alone('no-overlapping-parts', geometry), ['partsTooTangled']);
  });

  it('finds the crossing of a ring that was dropped for meeting another part too often', () => {
    const teeth = times(1000, (i) => [i, i % 2 ? 5000 : -1]);
    const plain = close([...teeth, [1000, -2], [0, -2]]).map(([x, y]) => [y - 9, x + 9]);
    const twisted = close([...teeth, [1000, -2], [1010, -4], [1010, -2], [1000, -4], [0, -4]]);
    for (const parts of [multiPolygon([plain], [twisted]), multiPolygon([twisted], [plain])]) {
      assert.ok(alone('no-overlapping-parts', parts).includes('partsTooTangled'));
      assert.deepEqual(alone('no-self-intersection', parts), ['selfCrossing']);
    }
  });

  it('finds a stray hole in a part that comes after too many crossings', () => {
    const parts = [...times(150, (i) => [bowtie(3 * i)]), [bowtie(500), box(600, 0, 601, 1)]];
    assert.deepEqual(alone('holes-inside-shell', multiPolygon(...parts)), ['holeOutside']);
  });

  it('finds a crossing at a point that many other parts pass through', () => {
    const others = times(40, (i) => [ring(`${-100} ${i - 20}, 100 ${20 - i}, 0 300`)]);
    const crossed = [ring('-9 -9, 9 9, 9 -9, -9 9')];
    for (const parts of [multiPolygon(crossed, ...others), multiPolygon(...others, crossed)])
      assert.deepEqual(alone('no-self-intersection', parts), ['selfCrossing']);
  });

  it('says that not all the rings along one edge were paired', () => {
    const lastKind = (geometry) => checkValidity(flatten(geometry), 1e4, new Workspace()).faults.at(-1).kind;
    const holes = (count) => polygon(box(0, 0, 3, 3), ...times(count, () => box(1, 1, 2, 2)));
    const parts = (count) => multiPolygon(...times(count, () => [box(1, 1, 2, 2)]));
    assert.deepEqual([holes(16), holes(17)].map(lastKind), ['ringsShareEdge', 'tooTangled']);
    assert.deepEqual([parts(16), parts(17)].map(lastKind), ['partsOverlap', 'partsTooTangled']);
  });

  it('says that the holes of a tangled shell were not checked', () => {
    const geometry = polygon(scribble(2000), box(0.4, 0.4, 0.6, 0.6), box(0.45, 0.45, 0.5, 0.5));
    for (const rule of ['holes-inside-shell', 'no-nested-holes', 'connected-interior']) {
      assert.ok(alone(rule, geometry).includes('tooTangled'));
      assert.deepEqual(alone(rule, polygon(scribble(2000))), []);
    }
  });

  it('calls no hole nested when all are outside the shell', () => {
    const holes = times(1000, (i) => box(-1 - i, -1 - i, 1 + i, 1 + i));
    assert.deepEqual(alone('no-nested-holes', polygon(box(2000, 0, 2001, 1), ...holes)), []);
  });
});

describe('the faults of a face', () => {
  it('include each kind, however many there are of another', () => {
    const outside = times(20, (i) => box(20 + 2 * i, 0, 21 + 2 * i, 1));
    const face = flatten(multiPolygon([box(0, 0, 9, 9), ...outside, box(1, 1, 5, 5), box(2, 2, 3, 3)]));
    assert.deepEqual(
      checkFaces(face, face, 1, new Workspace()).faults.map(({ kind }) => kind),
      ['holeOutside', 'holeOutside', 'nestedHole'],
    );
  });
});

describe('grouping loose rings', () => {
  it('keeps holes with their shell however deeply they are nested', () => {
    const holes = times(200, (i) => box(-1 - i, -1 - i, 1 + i, 1 + i));
    const loose = flatten(polygon(box(-300, -300, 300, 300).toReversed(), ...holes));
    assert.deepEqual(groupRings(loose, new Workspace()), [times(201, (i) => i)]);
  });
});

describe('what geometry hands out', () => {
  it('cannot be changed for a later caller', () => {
    const workspace = new Workspace();
    const first = checkValidity(flatten(SQUARE), 100, workspace);
    first.faults.push('spoilt');
    first.windings[0] = 0;
    assert.deepEqual(checkValidity(flatten(SQUARE), 100, workspace), { faults: [], windings: [1] });
    assert.throws(() => (EMPTY_BOX[0] = 0), TypeError);
    assert.throws(() => (Ruler.for('planar', EMPTY_BOX).yScale = 2), TypeError);
  });
});
