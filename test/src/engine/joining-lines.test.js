import assert from 'node:assert/strict';
import fc from 'fast-check';
import { lint } from '../../../plugins/api/index.js';
import { feature, layer, line, multiLine, path } from '../../helpers/geojson.js';
import { mendOnce } from '../../helpers/mend.js';
import { forAll, randomNumbers } from '../../helpers/random.js';

const road = (text, properties) => feature(line(...path(text)), properties);
const network = (ofEnds, ofCrossings) => ({
  extends: ['network'],
  settings: { units: 'planar' },
  rules: { 'no-dangles': ['error', { within: 3, ...ofEnds }], 'no-crossing-lines': ['error', { ...ofCrossings }] },
});
const WIDTH = network({ repairWidth: 3 });
const JUNCTIONS = network({}, { addJunctions: true });

const partsOf = ({ geometry: { type, coordinates } }) => (type === 'LineString' ? [coordinates] : coordinates);
const textOf = (one) =>
  partsOf(one)
    .map((points) => points.map((position) => position.join(' ')).join(', '))
    .join(' | ');

/** The lines of each feature as text, or `null` for one that is the very same object. */
function mend(features, config = WIDTH) {
  const { texts, ...result } = mendOnce(features, config, textOf);
  return { ...result, lines: texts };
}

const MAIN = road('0 0, 100 0');

describe('joining a loose end', () => {
  it('needs a width', () => {
    assert.deepEqual(mend([MAIN, road('50 40, 50 1')], network()).lines, [null, null]);
    assert.deepEqual(mend([MAIN, road('50 40, 50 2')], network({ repairWidth: 1 })).lines, [null, null]);
  });

  for (const [title, given, wanted] of [
    ['extends an undershoot straight ahead', '30 41, 50 1', ['0 0, 51 0, 100 0', '30 41, 51 0']],
    ['moves an end sideways at a glancing angle', '10 5, 50 1', ['0 0, 50 0, 100 0', '10 5, 50 0']],
    ['trims an overshoot', '50 40, 50 -2', ['0 0, 50 0, 100 0', '50 40, 50 0']],
    ['trims a tail with its vertices', '50 -2, 51 -1, 51 20, 60 40', ['0 0, 51 0, 100 0', '51 0, 51 20, 60 40']],
    ['prefers an end to an edge', '99 40, 99 1', [null, '99 40, 100 0']],
    ['moves the repeats of an end with it', '50 40, 50 1, 50 1', ['0 0, 50 0, 100 0', '50 40, 50 0']],
  ]) {
    it(title, () => {
      const { lines, messages } = mend([MAIN, road(given)]);
      assert.deepEqual([lines, messages], [wanted, []]);
    });
  }

  it('trims a tail that is past a junction', () => {
    assert.deepEqual(mend([road('0 0, 50 0, 100 0'), road('50 40, 50 0, 50 -2')]).lines, [null, '50 40, 50 0']);
  });

  it('brings ends that miss each other to one of them, whichever comes first', () => {
    const features = [MAIN, road('101 1, 200 0'), road('101 -1, 101 -50')];
    const { lines, messages } = mend(features);
    assert.deepEqual([lines, messages], [['0 0, 101 -1', '101 -1, 200 0', null], []]);
    assert.deepEqual(mend(features.toReversed()).lines, lines.toReversed());
  });

  it('makes one junction of a crossroads, and leaves an end that cannot reach it to be reported', () => {
    const arms = ['-0.3 0, -50 0', '0 -0.3, 0 -50', '0.31 0, 50 0', '0 0.32, 0 50'].map((text) => road(text));
    const joined = ['0 -0.3, -50 0', null, '0 -0.3, 50 0'];
    assert.deepEqual(mend(arms, network({ repairWidth: 1 })).lines, [...joined, '0 -0.3, 0 50']);
    const { lines, messages } = mend(arms, network({ repairWidth: 0.5 }));
    assert.deepEqual([lines, messages.map(({ featureIndex }) => featureIndex)], [[...joined, null], [3]]);
  });

  it('keeps a straight line straight, however many ends and crossings it gets', () => {
    const across = Array.from({ length: 300 }, (_, i) =>
      road(`${10 + 10 * i} 150, ${10 + 10 * i} ${i % 2 ? -50 : 2 + Math.floor(i / 3)}`),
    );
    const { output } = mend([road('0 0, 3020 101'), ...across], network({ repairWidth: 3 }, { addJunctions: true }));
    const [vertices] = partsOf(output.features[0]);
    assert.ok(vertices.length > 290);
    for (const [x, y] of vertices) assert.ok(Math.abs(y - (101 * x) / 3020) < 0.6, `(${x}, ${y}) is astray`);
  });

  it('passes under a bridge that is known by its height', () => {
    const features = [road('0 0 0, 100 0 0'), road('0 1 9, 100 1 9'), road('50 40 0, 50 2 0')];
    const { lines } = mend(features, network({ repairWidth: 3, within: 2.5 }, { useZ: true }));
    assert.deepEqual(lines, ['0 0 0, 50 0 0, 100 0 0', null, '50 40 0, 50 0 0']);
  });

  it('closes a loop, and joins the parts of one feature end to end', () => {
    assert.deepEqual(mend([road('0 0, 50 0, 50 50, 1 1')]).lines, ['0 0, 50 0, 50 50, 0 0']);
    assert.deepEqual(mend([feature(multiLine(path('0 0, 50 0'), path('51 0, 90 9')))]).lines, [
      '0 0, 51 0 | 51 0, 90 9',
    ]);
  });

  it('keeps the Z and M of the end, and gives the line that is met its own', () => {
    const { lines } = mend([road('0 0 10 0, 100 0 20 100'), road('50 40 5 7, 50 1 6 8')]);
    assert.deepEqual(lines, ['0 0 10 0, 50 0 15 50, 100 0 20 100', '50 40 5 7, 50 0 6 8']);
  });

  it('gives the vertex to all the lines that share the segment', () => {
    const config = [WIDTH, { rules: { 'no-overlapping-lines': 'off', 'no-duplicate-geometry': 'off' } }];
    const { lines } = mend([road('0 0, 100 3'), road('100 3, 0 0, -9 9'), road('50 40, 50 3')], config);
    assert.deepEqual(lines, ['0 0, 50 2, 100 3', '100 3, 50 2, 0 0, -9 9', '50 40, 50 2']);
  });

  it('adds a short segment where moving the end would part it from a side road', () => {
    const { lines } = mend(
      [MAIN, road('10 5, 50 1'), road('30 3, 30 40')],
      [WIDTH, { rules: { 'no-crossing-lines': 'off' } }],
    );
    assert.deepEqual(lines, ['0 0, 50 0, 100 0', '10 5, 50 1, 50 0', null]);
  });

  it('leaves a stub, and an end that would meet the middle of its own feature', () => {
    assert.deepEqual(mend([road('0 0, 50 0, 100 0'), road('50 0, 50 2')]).left, [
      'the line is no longer than repairWidth, and could collapse',
    ]);
    assert.deepEqual(mend([road('0 0, 100 0, 100 50, 50 1')]).left, [
      'the end would meet the middle of its own feature',
    ]);
  });

  it('never joins lines on different levels', () => {
    const byLayer = network({ repairWidth: 3 }, { levelProperty: 'layer' });
    for (const text of ['50 40, 50 1', '50 40, 50 -2', '101 1, 200 0'])
      assert.deepEqual(mend([MAIN, road(text, { layer: 1 })], byLayer).lines, [null, null]);
    const byHeight = network({ repairWidth: 3 }, { useZ: true, clearance: 1 });
    const main = road('0 0 10, 100 0 10');
    assert.deepEqual(mend([main, road('50 40 15, 50 1 15')], byHeight).left, ['the lines are on different levels']);
    assert.deepEqual(mend([main, road('50 40 15, 50 1 10.5')], byHeight).messages, []);
  });

  it('goes only to a vertex of a locked line, and never moves its ends', () => {
    const config = [WIDTH, { where: { surveyed: true }, locked: true }];
    const main = road('0 0, 52 0, 100 0', { surveyed: true });
    assert.deepEqual(mend([main, road('50 40, 50 1'), road('101 1, 200 0')], config).lines, [
      null,
      '50 40, 52 0',
      '100 0, 200 0',
    ]);
    assert.deepEqual(mend([main, road('20 40, 20 1')], config).left, [
      'it would change a feature that may not be changed',
    ]);
  });

  it('moves the end of a track with a time for each vertex, but gives it no vertex', () => {
    const times = { times: ['9:00', '9:05'] };
    assert.deepEqual(mend([MAIN, road('50 40, 50 1', times)]).lines, ['0 0, 50 0, 100 0', '50 40, 50 0']);
    assert.match(mend([road('0 0, 100 0', times), road('50 40, 50 1')]).left[0], /a value for each vertex/);
  });
});

describe('adding a junction', () => {
  it('is done on request, with a warning that it may be a bridge', () => {
    const features = [road('0 0, 100 10'), road('40 -50, 47 50')];
    assert.deepEqual(mend(features).lines, [null, null]);
    const { lines, messages, repairWarnings } = mend(features, JUNCTIONS);
    assert.deepEqual([lines, messages], [['0 0, 44 4, 100 10', '40 -50, 44 4, 47 50'], []]);
    assert.match(repairWarnings[0], /a bridge looks just like a missing junction/);
  });

  it('gives a line the vertex at which another ends on it, also within a tolerance', () => {
    assert.deepEqual(mend([MAIN, road('50 40, 50 0')], JUNCTIONS).lines, ['0 0, 50 0, 100 0', null]);
    const config = network({ tolerance: 0.1 }, { addJunctions: true, tolerance: 0.1 });
    assert.deepEqual(mend([MAIN, road('50 40, 50 0.05')], config).lines, ['0 0, 50 0.05, 100 0', null]);
  });

  it('leaves a bridge, also one that passes over the junction', () => {
    const config = network({}, { addJunctions: true, levelProperty: 'layer' });
    const { lines, repairWarnings } = mend([MAIN, road('50 -50, 50 50'), road('0 -50, 100 50', { layer: 1 })], config);
    assert.deepEqual([lines, repairWarnings], [['0 0, 50 0, 100 0', '50 -50, 50 0, 50 50', null], undefined]);
  });

  it('takes more decimals only where it must, and no more than max-precision allows', () => {
    const features = [road('0 0, 1 1'), road('0 1, 1 0')];
    const config = [JUNCTIONS, { rules: { 'no-dangles': 'off' } }];
    assert.deepEqual(mend(features, config).lines, ['0 0, 0.5 0.5, 1 1', '0 1, 0.5 0.5, 1 0']);
    const { lines, left } = mend(features, [...config, { rules: { 'max-precision': ['error', { decimals: 0 }] } }]);
    assert.deepEqual([lines, left.length], [[null, null], 1]);
  });
});

describe('joining random networks', () => {
  /** Streets between the nodes of a grid, each end a little off, and a few paths across. */
  function streetsOf(seed, decimals) {
    const random = randomNumbers(seed);
    const at = (x, y, slip) =>
      [x, y].map((n, axis) => +(5e5 * axis + 30 * n + slip * (random() - 0.5)).toFixed(decimals) + 0);
    const streets = [];
    for (let x = 0; x < 3; x++) {
      for (let y = 0; y < 3; y++)
        for (const [dx, dy] of [
          [1, 0],
          [0, 1],
        ])
          streets.push([at(x, y, 2), at(x + dx / 2, y + dy / 2, 8), at(x + dx, y + dy, 2)]);
    }
    for (let i = 0; i < 6; i++) streets.push([0, 1, 2].map(() => at(1.5, 1.5, 90)));
    return streets.map((points) => feature(line(...points)));
  }
  const countsOf = (messages) =>
    Object.fromEntries(
      ['simple-lines', 'no-overlapping-lines', 'no-degenerate-geometry'].map((id) => [
        id,
        messages.filter(({ ruleId }) => ruleId === id).length,
      ]),
    );

  for (const decimals of [0, 2, 9]) {
    it(`moves only ends, by no more than the width, and adds no fault, at ${decimals} decimals`, () => {
      const config = network({ repairWidth: 3 }, { addJunctions: true });
      const totals = { before: 0, after: 0 };
      const between = (messages) =>
        messages.filter(({ ruleId, related }) => related?.length && ruleId !== 'no-overlapping-lines').length;
      forAll(
        fc.noBias(fc.nat(2 ** 30)),
        (seed) => {
          const streets = streetsOf(seed, decimals);
          const before = lint(layer(...streets), config);
          const { output, messages, lines } = mend(streets, config);
          totals.before += between(before);
          totals.after += between(messages);
          for (const [id, count] of Object.entries(countsOf(messages))) assert.ok(count <= countsOf(before)[id], id);
          const uses = output.features.flatMap(({ geometry }) => geometry.coordinates).map(String);
          streets.forEach(({ geometry: { coordinates: old } }, i) => {
            const now = output.features[i].geometry.coordinates;
            const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
            for (const end of [0, -1].filter((at) => distance(old.at(at), now.at(at)) > 0)) {
              assert.ok(distance(old.at(end), now.at(end)) <= 3);
              assert.ok(uses.filter((vertex) => vertex === String(now.at(end))).length > 1, 'an end meets nothing');
            }
            const isTail = [0, -1].some((end) => distance(old[1], old.at(end)) <= 3);
            assert.ok(isTail || now.some((vertex) => distance(vertex, old[1]) === 0), 'an inner vertex has moved');
          });
          assert.deepEqual(mend(streets.toReversed(), config).lines, lines.toReversed());
        },
        15,
      );
      assert.ok(totals.after < 0.05 * totals.before, JSON.stringify(totals));
    });
  }
});
