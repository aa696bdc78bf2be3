import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint, repair } from '../../../plugins/api/index.js';
import { multiPolygonOf } from '../../../src/geometry/flat-geometry.js';
import { gridsFor } from '../../../src/geometry/repair/grid.js';
import { regroupRings } from '../../../src/geometry/repair/regroup.js';
import { tracePolygons } from '../../../src/geometry/repair/repair-polygon.js';
import { Workspace } from '../../../src/geometry/workspace.js';
import { multiPolygon, OGC, polygon } from '../../helpers/geojson.js';
import { isValidInGeos } from '../../helpers/geos.js';
import { box, close, forAll, gridArea, gridPath } from '../../helpers/random.js';

const PLANAR = { ...OGC, settings: { units: 'planar' } };
const partsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);
const edgesOf = (ring) => ring.slice(1).map((end, i) => [ring[i], end]);

function windingNumber(ring, [x, y]) {
  let winding = 0;
  for (const [[ax, ay], [bx, by]] of edgesOf(ring))
    if (ay <= y !== by <= y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) winding += Math.sign(by - ay);
  return winding;
}

function distanceToEdge([[ax, ay], [bx, by]], [x, y]) {
  const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
  const share = Math.max(0, Math.min(1, along));
  return Math.hypot(ax + share * (bx - ax) - x, ay + share * (by - ay) - y);
}

const covers = (geometry, point) =>
  partsOf(geometry).some((rings) => rings.filter((ring) => windingNumber(ring, point) !== 0).length === 1);

/** The repaired geometry as it is written, checked by ringlint and GEOS; undefined if it is left for such a reason. */
function writtenRepair(input, reason = /no area/) {
  const { output, messages, unrepaired } = repair(JSON.stringify(input), PLANAR);
  if (unrepaired.length > 0) return void assert.match(unrepaired[0].reason, reason);
  assert.deepEqual([messages, lint(output, PLANAR)], [[], []]);
  assert.ok(isValidInGeos(JSON.parse(output)));
  return JSON.parse(output);
}

describe('the repair of a knot that is too small for doubles to hold its crossings', () => {
  it('is declined, with the reason', () => {
    const steps = [
      [0, 43],
      [57, 54],
      [0, 24],
      [0, 0],
      [38, 47],
      [21, 25],
      [0, 0],
      [0, 43],
    ];
    const input = JSON.stringify(
      polygon(steps.map(([x, y]) => [+(8.5 + x * 1e-14).toFixed(14), +(47.3 + y * 1e-14).toFixed(14)])),
    );
    const { output, unrepaired } = repair(input, PLANAR);
    assert.equal(output, input);
    assert.match(unrepaired[0].reason, /no way of rounding/);
  });
});

describe('the repair of random polygons', () => {
  const PRECISIONS = [
    { decimals: 0, size: 12, origin: [0, 0] },
    { decimals: 2, size: 30, origin: [2_600_000, 1_200_000] },
    { decimals: 6, size: 30, origin: [8.5, 47.3] },
    { decimals: 6, size: 20_000, origin: [-77.1, 38.9] },
    { decimals: 9, size: 100, origin: [120.1, -33.3] },
    { decimals: 12, size: 60, origin: [8.5, 47.3] },
  ];
  for (const { decimals, size, origin } of PRECISIONS) {
    it(`fills what a dense ring winds around, but for rounding, at ${decimals} decimals and ${size} steps across`, () => {
      const step = 10 ** -decimals;
      const toData = (point) => point.map((value, i) => Number((origin[i] + value * step).toFixed(decimals)));
      const toSteps = (point) => point.map((value, i) => (value - origin[i]) / step);
      // At 12 decimals, doubles near 47 have no room for a finer grid than the file's own.
      const margin = decimals === 12 || size > 10_000 ? 1.5 : 0.05;
      const samples = Array.from({ length: 400 }, (_, i) =>
        [(i % 20) + 0.37, Math.floor(i / 20) + 0.61].map((value) => (value * size) / 20),
      );
      let mended = 0;
      forAll(
        gridPath(size, 8, 24).map(close),
        (ring) => {
          const output = writtenRepair(polygon(ring.map(toData)));
          const clear = samples.filter((point) => edgesOf(ring).every((edge) => distanceToEdge(edge, point) > margin));
          if (!output) return clear.every((point) => windingNumber(ring, point) === 0);
          const inSteps = {
            type: 'MultiPolygon',
            coordinates: partsOf(output).map((rings) => rings.map((own) => own.map(toSteps))),
          };
          mended++;
          return clear.every((point) => covers(inSteps, point) === (windingNumber(ring, point) !== 0));
        },
        60,
      );
      assert.ok(mended > 50);
    });
  }

  it('is valid for rings of full precision', () => {
    const ordinate = fc.noBias(fc.nat(2 ** 30)).map((value) => 8.5 + Math.sqrt(value / 2 ** 30) / 7);
    forAll(
      fc.array(fc.tuple(ordinate, ordinate), { minLength: 8, maxLength: 24 }),
      (points) => Boolean(writtenRepair(polygon(close(points)))),
      60,
    );
  });

  it('is the same by regrouping as by tracing, where no rings meet', () => {
    const workspace = new Workspace();
    const square = fc.tuple(fc.nat(1), fc.nat(7), fc.boolean(), fc.boolean());
    forAll(
      fc.uniqueArray(square, { selector: ([x, size]) => `${x} ${size}`, minLength: 2, maxLength: 7 }),
      (squares) => {
        const parts = [];
        for (const [x, size, isTurned, isShell] of squares) {
          const ring = box(20 * x - size - 1, -size - 1, 20 * x + size + 1, size + 1);
          if (isShell || parts.length === 0) parts.push([]);
          parts.at(-1).push(isTurned ? ring.reverse() : ring);
        }
        const geometry = multiPolygonOf(parts);
        assert.deepEqual(
          regroupRings(geometry, workspace),
          tracePolygons(geometry, gridsFor(geometry.xy, 0), 1, workspace),
        );
      },
    );
  });

  it('is valid for holes and parts that touch in every way, and stays within the rings', () => {
    let mended = 0;
    forAll(gridArea(8), (input) => {
      const output = writtenRepair(input, /no area|more ground/);
      if (output) mended++;
      const rings = partsOf(input).flat();
      for (let i = 0; output && i < 64; i++) {
        const point = [(i % 8) + 0.37, Math.floor(i / 8) + 0.61];
        if (rings.flatMap(edgesOf).some((edge) => distanceToEdge(edge, point) < 0.03)) continue;
        const over = rings.filter((ring) => windingNumber(ring, point) !== 0);
        if (over.length === 0) assert.ok(!covers(output, point));
        // No rule takes away ground that only one shell covers.
        if (over.length === 1 && partsOf(input).some(([shell]) => shell === over[0])) assert.ok(covers(output, point));
      }
    });
    assert.ok(mended > 350, `${mended} of 500 were mended`);
  });
});

describe('the stability of a repair', () => {
  const samples = Array.from({ length: 1024 }, (_, i) => [((i % 32) + 0.37) / 4, (Math.floor(i / 32) + 0.61) / 4]);
  const anyReason = /no area|more ground/;
  const withRing = (geometry, pick, change) => {
    const rings = partsOf(geometry).flat();
    const chosen = pick % rings.length;
    let count = 0;
    return multiPolygon(
      ...partsOf(geometry).map((part) =>
        part.map((ring) => (count++ === chosen ? close(change(ring.slice(0, -1))) : ring)),
      ),
    );
  };

  /** The samples that only one of two results covers, but for those within `margin` of an edge. Undefined if either is left. */
  function differences(input, variant, margin) {
    const [a, b] = [input, variant].map((geometry) => writtenRepair(geometry, anyReason));
    if (!a || !b) return undefined;
    const edges = partsOf(input).flat().flatMap(edgesOf);
    const differing = samples.filter((point) => covers(a, point) !== covers(b, point));
    const clear = differing.filter((point) => edges.every((edge) => distanceToEdge(edge, point) > margin));
    return { count: clear.length, of: samples.filter((point) => covers(a, point)).length };
  }

  it('does not depend on where a ring starts', () => {
    let compared = 0;
    forAll(
      fc.tuple(gridArea(8), fc.nat(), fc.nat()),
      ([input, pick, start]) => {
        const turned = withRing(input, pick, (points) => points.map((_, i) => points[(i + start) % points.length]));
        const found = differences(input, turned, 0.03);
        if (found) compared++;
        return !found?.count;
      },
      300,
    );
    assert.ok(compared > 200, `${compared} were compared`);
  });

  it('changes by little when a vertex moves by little', () => {
    let compared = 0;
    const step = fc.constantFrom(-0.01, -0.001, 0, 0.001, 0.01);
    forAll(
      fc.tuple(gridArea(8), fc.nat(), fc.nat(), step, step),
      ([input, pick, vertex, dx, dy]) => {
        const nudge = ([x, y]) => [x + dx, y + dy].map((value) => Number(value.toFixed(3)));
        const moved = withRing(input, pick, (points) =>
          points.with(vertex % points.length, nudge(points[vertex % points.length])),
        );
        const found = differences(input, moved, 0.05);
        if (found) compared++;
        return !found || found.count <= 0.02 * found.of;
      },
      400,
    );
    assert.ok(compared > 250, `${compared} were compared`);
  });
});
