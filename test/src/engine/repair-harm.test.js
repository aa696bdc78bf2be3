// What a repair must not lose, and where it leaves a shape as it is.
import assert from 'node:assert/strict';
import { fix, lint, repair } from '../../../plugins/api/index.js';
import {
  feature,
  kinds,
  layer,
  line,
  multiLine,
  multiPolygon,
  OGC,
  path,
  point,
  polygon,
  ring,
} from '../../helpers/geojson.js';
import { isValidInGeos } from '../../helpers/geos.js';
import { box } from '../../helpers/random.js';

const PLANAR = { ...OGC, settings: { units: 'planar' } };
const withRules = (rules, base = OGC) => ({ ...base, rules });
const JUMPS = withRules({ 'no-antimeridian-jump': 'error' });
const SHORT_WAY = withRules({ 'no-antimeridian-jump': ['error', { shortWay: true }] });
const WRAP = withRules({ 'coordinate-range': ['error', { wrap: true }] });
const hole = (...sides) => box(...sides).reverse();
const positionsIn = ({ type, coordinates }) => coordinates.flat({ LineString: 0, MultiPolygon: 2 }[type] ?? 1);

function assertLeft(input, config, reason) {
  const { output, unrepaired } = repair(input, config);
  assert.equal(output, input);
  assert.match(unrepaired[0].reason, reason);
}

function mended(input, config) {
  const { output, messages, repairs } = repair(input, config);
  assert.deepEqual([messages, repairs.length], [[], 1]);
  return { output, ...repairs[0] };
}

describe('a ring that is listed as a hole', () => {
  const shell = box(0, 0, 10, 10);

  it('is more ground if it lies mostly outside the shell', () => {
    assert.equal(mended(polygon(shell, hole(9, 0, 109, 100)), PLANAR).areaAfter, 10_090);
    assert.equal(mended(polygon(shell, hole(9, 4, 14, 6)), PLANAR).areaAfter, 108);
  });

  it('does not turn the shell into a hole if it runs along the edge of that', () => {
    assert.equal(mended(polygon(box(0, 0, 5, 1), box(0, 0, 100, 100)), PLANAR).areaAfter, 10_000);
  });

  it('is a hole in the part that it lies in, if it is listed under another', () => {
    const [lake, far, islet] = [hole(2, 2, 6, 6), box(20, 0, 25, 5), box(3, 3, 4, 4)];
    const atoll = [box(-20, -20, 20, 20), hole(-15, -15, 15, 15)];
    const cases = [
      [[[shell], [far, lake]], 100 - 16 + 25],
      [[[shell], [islet, lake]], 100 - 16 + 1],
      [[[shell], [...atoll, lake]], 100 - 16 + 700],
      [[[shell], [ring('20 0, 24 4, 24 0, 20 4'), lake]], 100 - 16 + 8],
    ];
    for (const [parts, area] of cases) {
      const turned = parts.map((rings) => rings.map((points) => points.toReversed()));
      for (const input of [parts, turned]) {
        const { areaAfter } = mended(multiPolygon(...input), { ...PLANAR, extends: ['recommended'] });
        assert.equal(areaAfter, area);
      }
    }
    assert.equal(mended(multiPolygon([shell], [far, lake]), PLANAR).areaLost, 16);
    assert.equal(mended(multiPolygon([shell], [far, box(2, 2, 6, 6)]), PLANAR).areaAfter, 125);
  });

  it('counts with its own winding, and not with that of a sliver that is listed as its shell', () => {
    for (const sliver of [ring('20 0, 21 0, 22 0.01'), ring('20 0, 21 0, 22 -0.01')]) {
      const { areaAfter } = mended(multiPolygon([sliver, shell], [box(2, 2, 6, 6)]), PLANAR);
      assert.equal(areaAfter.toFixed(3), '100.005');
    }
  });

  it('is left if it may be either', () => {
    assertLeft(polygon(shell, hole(5.5, 1, 15.5, 9)), PLANAR, /a hole or more ground/);
    assertLeft(polygon(shell, hole(3, 1, 13, 9)), PLANAR, /reaches far out of the shell/);
  });
});

describe('an edge of over 180°', () => {
  const town = polygon(box(0, 0, 1, 1));
  const LEFT = {
    'a clockwise mask of the world': polygon(hole(-179, -89, 179, 89), box(5, 45, 10, 48)),
    'a clockwise band': polygon(hole(-179, -23, 179, 23)),
    'a clockwise extent': polygon(hole(-170, -56, 178, 72)),
    'a clockwise band between the tropics': polygon(hole(-165, -23.4, 165, 23.4)),
    'a band with a notch through its long edge': polygon(
      ring('-170 -20, 170 -20, 170 20, 10 20, 0 -21, -10 20, -170 20'),
    ),
    'an extent with a loop at a corner': polygon(ring('-120 -10, 120 -10, 119.9 30.1, 120.1 30, -120 30')),
    'a narrow band with a loop at a corner': polygon(ring('-170 -10, 170 -10, 169.9 10.1, 170.1 10, -170 10')),
    'a town with a lost minus sign': polygon(ring('-122.5 37.7, -122.4 37.7, -122.4 37.8, -122.45 37.8, 122.5 37.75')),
    'a street with a lost minus sign': line([-122.5, 37.7], [122.49, 37.71]),
    'a tropic with rounded ends': line([-179.99, 23.43655], [179.99, 23.43656]),
    'a tropic': line([-179.99, 23.4], [179.99, 23.4]),
    'a lost minus sign': line(...path('-122.1 37, -122.2 37.1, 122.3 37.2, -122.4 37.3')),
    'a footprint that is wound like its layer': polygon(box(-170, 0, 170, 10)),
  };
  for (const [name, geometry] of Object.entries(LEFT)) {
    it(`is left in ${name}, unless shortWay says otherwise`, () => {
      const input = layer(town, town, town, geometry);
      assertLeft(input, JUMPS, /shortWay/);
      assert.match(lint(input, JUMPS)[0].message, /set shortWay/);
      assert.ok(positionsIn(mended(input, SHORT_WAY).output.features[3].geometry).some(([x]) => x === 180));
    });
  }

  it('is left at a lost minus sign in a shape of any size, wherever its ring starts', () => {
    for (const text of [
      '-109 37, -102 37, -102 41, 105 39, -109 41',
      '174.5 -37.7, 175.4 -37.7, 175.4 -36.8, -175 -37, 174.5 -36.8',
      '-122.5 37.7, 122.45 37.72, -122.4 37.7, -122.4 37.8, 122.45 37.85, -122.5 37.8',
    ]) {
      const points = path(text);
      for (const start of points.keys()) {
        const closed = [...points.slice(start), ...points.slice(0, start + 1)];
        for (const input of [polygon(closed), line(...closed)]) assertLeft(input, JUMPS, /lost its sign/);
      }
    }
  });

  it('is cut in a footprint of which one corner lies across the meridian', () => {
    const { output } = mended(polygon(ring('178 0, -179 3, 178 6, 175 3')), JUMPS);
    assert.deepEqual(
      new Set(positionsIn(output).map(String)),
      new Set(path('178 0, 180 2, 180 4, 178 6, 175 3, -180 2, -179 3, -180 4').map(String)),
    );
  });

  it('is cut in a footprint that is wound against its layer, though a corner pokes through the jump', () => {
    const { output } = mended(polygon(ring('-170 10, 170.1 10, 169.9 10.1, 170 -10, -170 -10')), JUMPS);
    assert.ok(positionsIn(output).every(([x]) => Math.abs(x) >= 169.9));
  });

  it('is cut in a valid footprint that is wound against its layer, whichever way that runs', () => {
    for (const turn of [(points) => points, (points) => points.toReversed()]) {
      const input = layer(
        ...[box(170, 0, -170, 10), ...Array(4).fill(box(0, 0, 1, 1))].map((one) => polygon(turn(one))),
      );
      assert.ok(positionsIn(mended(input, JUMPS).output.features[0].geometry).every(([x]) => Math.abs(x) >= 170));
    }
  });

  it('is not cut because a fix has turned the rest of its layer', () => {
    const rings = [box(-160, -20, 160, 20), ...Array.from({ length: 4 }, (_, i) => box(i, 40, i + 1, 41))];
    const [turned, input] = [rings, rings.map((points) => points.toReversed())].map((all) =>
      layer(...all.map((one) => polygon(one))),
    );
    for (const preset of ['recommended', 'coverage']) {
      for (const first of [fix, repair]) {
        const { output } = first(input, { extends: [preset] });
        assert.deepEqual([output, repair(output).output], [turned, turned]);
      }
    }
  });

  it("stays when a fault in a mask's hole is mended", () => {
    const mask = hole(-179, -89, 179, 89);
    const { output } = mended(polygon(mask, ring('0 0, 2 2, 2 0, 0 2')), OGC);
    assert.deepEqual([output.coordinates[0], output.coordinates.length, isValidInGeos(output)], [mask, 3, true]);
  });

  it('is a jump from 180 to -180 between vertices inside the map, and is cut', () => {
    const { output } = mended(line(...path('170 0, 180 1, -180 1, -170 2')), JUMPS);
    assert.deepEqual(output, multiLine(path('170 0, 180 1'), path('-180 1, -170 2')));
  });

  it('is allowed where it spans the world', () => {
    assert.deepEqual(lint(layer(line([-180, 0], [180, 0]), polygon(box(-180, -20, 180, 20))), JUMPS), []);
  });
});

describe('longitudes past 180', () => {
  const overGreenwich = polygon(box(350, 0, 10, 10));

  it('are neither reversed nor cut over the prime meridian', () => {
    assert.equal(fix(overGreenwich).output, overGreenwich);
    assertLeft(overGreenwich, JUMPS, /from 0 to 360.*wrap/);
  });

  it('keep the ground of a shape that spans most of the world', () => {
    for (const sides of [
      [20, -30, 290, 29],
      [0, -90, 360, -60],
    ]) {
      const { areaBefore, areaAfter, areaLost, areaGained } = mended(polygon(box(...sides)), WRAP);
      assert.deepEqual(
        [areaAfter, areaLost, areaGained].map((area) => (area / areaBefore).toFixed(9)),
        [1, 0, 0].map((part) => part.toFixed(9)),
      );
    }
  });

  it('are brought into range on request', () => {
    assert.match(lint(point(200, 5))[0].message, /set wrap/);
    assert.deepEqual(mended(point(200.1, 5), WRAP).output, point(-159.9, 5));
    assert.deepEqual(mended(overGreenwich, WRAP).output, polygon(box(-10, 0, 10, 10)));
    const { output, areaLost, areaGained } = mended(polygon(box(170, 0, 190, 10)), WRAP);
    assert.deepEqual([output.coordinates.length, areaLost, areaGained], [2, 0, 0]);
  });
});

describe('what a line has beside x and y', () => {
  it('keeps a riser', () => {
    const riser = path('5 5 0, 5 5 30');
    assertLeft(multiLine(path('0 0 0, 5 5 0'), riser), OGC, /riser/);
    assertLeft(multiLine(riser, path('1 1 1, 1 1 1')), OGC, /riser/);
  });

  it('keeps a riser that steps from 180 to -180', () => {
    const { output } = mended(line(...path('170 0 0, 180 1 0, -180 1 30, -170 2 30')), JUMPS);
    assert.deepEqual(output, multiLine(path('170 0 0, 180 1 0'), path('-180 1 0, -180 1 30, -170 2 30')));
  });

  const track = (geometry, count) => feature(geometry, { coordinateProperties: { times: Array(count).fill('noon') } });

  it('gains and loses no vertex if each has a value', () => {
    assertLeft(track(line(...path('170 0, 175 1, -175 2, -170 3')), 4), JUMPS, /a value for each vertex/);
    assertLeft(track(multiLine(path('0 0, 1 1'), path('2 2, 2 2')), 4), OGC, /a value for each vertex/);
    const paused = track(line(...path('0 0, 1 1, 1 1, 2 2')), 4);
    assert.equal(fix(paused, withRules({ 'no-duplicate-vertices': 'error' })).output, paused);
  });

  it("keeps the M of a ring's last vertex", () => {
    const measured = ring('0 0, 4 0, 9 0, 4 0, 4 4, 0 4').map((position, i) => [...position, 0, 10 + i]);
    const [points] = mended(polygon(measured), PLANAR).output.coordinates;
    assert.deepEqual([points[0], points.at(-1)], [measured[0], measured.at(-1)]);
  });
});

describe("a repair under the user's config", () => {
  it('keeps within max-precision', () => {
    const config = withRules({ 'max-precision': ['error', { decimals: 1 }] }, PLANAR);
    const input = polygon(ring('0 0, 1 0.7, 1 0, 0 0.4'));
    assert.deepEqual(kinds(lint(mended(input, PLANAR).output, config)), ['max-precision/tooPrecise']);
    mended(input, config);
  });

  it('adds no vertex that lays one line on another, whichever rules are on', () => {
    const config = withRules({ 'shared-vertices': ['error', { tolerance: 0.1 }] }, PLANAR);
    assertLeft(layer(line([0, 0], [100, 0]), line([0, 0], [5, 0.05], [100, 12])), config, /lay this line on another/);
  });
});

describe('the entry of a repair', () => {
  const sizes = ({ areaLost, areaGained, lengthBefore, lengthAfter, moved }) => [
    areaLost,
    areaGained,
    lengthBefore,
    lengthAfter,
    moved,
  ];

  it('has the ground that is lost and gained, though the two cancel out', () => {
    const looped = ring('0 0, 10 0, 10 8, 4 8, 4 4, 8 4, 8 10, 0 10');
    const made = mended(multiPolygon([looped], [box(20, 0, 30, 10)], [hole(22, 2, 26, 6)]), PLANAR);
    assert.deepEqual(sizes(made), [16, 16, 112, 96, 0]);
    assert.deepEqual(
      new Set(positionsIn(made.geometry).map(String)),
      new Set([...box(4, 4, 8, 8), ...box(22, 2, 26, 6)].map(String)),
    );
  });

  it('has how far a spike reached, and its stretch', () => {
    const made = mended(polygon(ring('0 0, 10 0, 15 0, 10 0, 10 10, 0 10')), PLANAR);
    assert.deepEqual(sizes(made), [0, 0, 50, 40, 5]);
    assert.ok(positionsIn(made.geometry).some(([x]) => x === 15));
  });
});
