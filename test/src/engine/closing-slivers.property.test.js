import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint, repair } from '../../../plugins/api/index.js';
import { feature, layer } from '../../helpers/geojson.js';
import { geos, isValidInGeos, withGeos } from '../../helpers/geos.js';
import { forAll, randomNumbers } from '../../helpers/random.js';
import { sketchedPlots } from '../../helpers/slivers.js';

const UTM = [500_000, 5_400_000];
/** Each has a width that takes in every slip. Where they are a last decimal or less, rounding makes most of the faults. */
const LAYERS = {
  'metres apart, in centimetres': { side: 40, slip: 1, decimals: 2, origin: UTM, width: 6 },
  'a last decimal apart': { side: 20, slip: 0.01, decimals: 2, origin: UTM, width: 0.1 },
  'apart by rounding alone': { side: 300, slip: 0, decimals: 0, origin: UTM, width: 4 },
  'a few cells wide themselves': { side: 30, slip: 1.5, decimals: 0, width: 9 },
  'metres apart, with all their digits': { side: 40, slip: 1, origin: UTM, width: 6 },
  'apart by their last bits': { side: 40, slip: 0, origin: UTM, width: 0.01 },
};

const PREFERENCES = ['longest-border', 'larger', 'smaller', { property: 'rank' }];

const drawings = fc.record({
  seed: fc.noBias(fc.nat(2 ** 30)),
  isBonded: fc.boolean(),
  prefer: fc.constantFrom(...PREFERENCES),
});

function configOf(repairWidth, prefer, more = {}) {
  const entry = ['error', { repairWidth, prefer }];
  const rules = { 'no-overlapping-polygons': entry, 'no-gaps': ['error', { ...entry[1], ...more }] };
  return { extends: ['ogc'], settings: { units: 'planar' }, rules };
}

function plotsOf(options, { seed, isBonded }) {
  const random = randomNumbers(seed);
  return Array.from(sketchedPlots({ ...options, seed, isBonded, columns: 4, rows: 4 }), (geometry, id) => {
    if (random() < 0.3) geometry.coordinates[0].reverse();
    return feature(geometry, { rank: Math.floor(4 * random()) }, { id });
  });
}

/** Works with GEOS's copies of some geometries, and lets go of all that `use` makes with its first argument. */
function inGeos(geometries, use) {
  const made = [];
  const make = (name, ...args) => made[made.push(geos[`GEOS${name}`](...args)) - 1];
  try {
    return withGeos(geometries, (...copies) => use(make, ...copies));
  } finally {
    for (const pointer of made) geos.GEOSGeom_destroy(pointer);
  }
}

const partsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);
const verticesOf = (geometry) => partsOf(geometry).flat(2);
const windingOf = ([[x0, y0], ...ring]) =>
  Math.sign(
    ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x0) * (y - y0) - (x - x0) * (ring[i][1] - y0), 0),
  );

function assertNothingLost(before, after, width, slack) {
  before.forEach((old, i) => {
    assert.ok(isValidInGeos(after[i]), `feature ${i} is invalid`);
    inGeos([old, after[i], ...before.toSpliced(i, 1)], (make, was, now, ...others) => {
      assert.equal(geos.GEOSCovers(make('Buffer', was, 1.01 * width + slack, 16), now), 1, `feature ${i} has a spike`);
      // A scrap that an overlap cuts off is within the width of the feature that takes it.
      const reach = make('Buffer', was, width, 2);
      const near = others.filter((other) => geos.GEOSIntersects(other, reach) === 1);
      const own = near.reduce((rest, other) => make('Difference', rest, make('Buffer', other, width, 8)), was);
      const kept = make('Buffer', now, slack, 4);
      assert.ok(geos.GEOSisEmpty(own) === 1 || geos.GEOSCovers(kept, own) === 1, `feature ${i} lost ground of its own`);
    });
  });
}

describe('closing the slivers of random coverages', () => {
  for (const [title, { width, ...options }] of Object.entries(LAYERS)) {
    const { decimals } = options;
    const slack = decimals === undefined ? 1e-3 : 1.5 * 10 ** -decimals;

    it(`keeps its promises for plots that are ${title}`, () => {
      let changed = 0;
      forAll(
        drawings,
        (drawing) => {
          const [plots, config] = [plotsOf(options, drawing), configOf(width, drawing.prefer)];
          const { output, messages, unrepaired, repairs } = repair(JSON.stringify(layer(...plots)), config);
          const [before, after] = [plots, JSON.parse(output).features].map((list) =>
            list.map(({ geometry }) => geometry),
          );
          changed += repairs.length;
          assert.deepEqual([unrepaired, messages], [[], []]);
          assertNothingLost(before, after, width, slack);
          inGeos(after, (_, ...all) => {
            for (const [i, a] of all.entries())
              for (const b of all.slice(0, i)) assert.equal(geos.GEOSOverlaps(a, b), 0, 'GEOS finds an overlap');
          });

          const old = new Set(before.flatMap(verticesOf).map(String));
          for (const vertex of decimals === undefined
            ? []
            : after.flatMap(verticesOf).filter((one) => !old.has(String(one))))
            assert.deepEqual(
              vertex,
              vertex.map((ordinate) => Number(ordinate.toFixed(decimals))),
            );
          before.forEach(({ coordinates: [ring] }, i) => {
            const [[shell]] = partsOf(after[i]);
            assert.equal(windingOf(shell), windingOf(ring));
            if (shell.some((vertex) => String(vertex) === String(ring[0]))) assert.deepEqual(shell[0], ring[0]);
          });
          const reversed = repair(layer(...plots.toReversed()), config).output.features;
          assert.deepEqual(reversed.toReversed(), JSON.parse(output).features);
        },
        12,
      );
      assert.ok(changed > 20);
    });

    it(`adds no error, and is done after one run, with a narrow width or locks among plots that are ${title}`, () => {
      forAll(
        fc.tuple(drawings, fc.constantFrom(1, 0.2, 0.05), fc.constantFrom(undefined, width / 2), fc.nat(7)),
        ([drawing, fraction, openWidth, lockedRank]) => {
          const plots = plotsOf(options, drawing);
          const block = configOf(fraction * width, drawing.prefer, { openWidth });
          const config = [block, { where: { rank: lockedRank }, locked: true }];
          const { output, messages, unrepaired } = repair(layer(...plots), config);
          const [before, after] = [plots, output.features].map((list) => list.map(({ geometry }) => geometry));
          assertNothingLost(before, after, fraction * width, slack);
          for (const [i, plot] of plots.entries())
            if (plot.properties.rank === lockedRank) assert.equal(output.features[i], plot);
          assert.equal(unrepaired.length, messages.length);
          const pairsOf = (list) =>
            list
              .filter(({ messageId }) => messageId === 'overlap')
              .map((one) => `${one.featureIndex} ${one.related[0].featureIndex}`);
          const known = new Set(pairsOf(lint(layer(...plots), config)));
          assert.ok(pairsOf(messages).every((pair) => known.has(pair)));
          assert.equal(repair(output, config).output, output);
        },
        12,
      );
    });
  }
});
