import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { parcelGrid } from '../../test/helpers/grids.js';
import { layerFile } from '../data.js';
import { cost, costBeside, here, messagesOf, peer, race, ratio, ringlint, RUNS, table } from '../measure.js';

const round = (position) => position.map((value) => +value.toFixed(7));
const middleOf = (ring) => [0, 1].map((axis) => (ring[0][axis] + ring[2][axis]) / 2);

/** Every 997th is missing. */
const parcels = (count) =>
  layerFile(`parcels-with-gaps-${count}`, () => [...parcelGrid(count)].filter((_, i) => (i + 1) % 997 !== 0));

/** One in each parcel. One in ten reaches a corner of it, and one in a hundred stands across its border. */
const buildings = (count) =>
  layerFile(`buildings-${count}`, () =>
    Array.from(parcelGrid(count), ({ coordinates: [ring] }, i) => {
      const middle = middleOf(ring);
      const shift = i % 100 === 1 ? 0.00025 : 0;
      const corners = ring.slice(0, 4).map(([x, y]) => round([(x + middle[0]) / 2 + shift, (y + middle[1]) / 2]));
      if (i % 10 === 0) corners[0] = ring[0];
      return { type: 'Polygon', coordinates: [[...corners, corners[0]]] };
    }),
  );

const points = (count) =>
  layerFile(`addresses-${count}`, () =>
    Array.from(parcelGrid(count), ({ coordinates: [ring] }) => ({ type: 'Point', coordinates: round(middleOf(ring)) })),
  );

/** A ragged outline of 500,000 vertices, as many as 100,000 parcels have, that leaves out the corners of their grid. */
const county = () =>
  layerFile('ragged-county', () => {
    const ring = Array.from({ length: 500_000 }, (_, i) => {
      const angle = (2 * Math.PI * i) / 500_000;
      const radius = 205 + 9 * Math.sin(37 * angle) + 2 * Math.sin(601 * angle) + 0.2 * Math.sin(9973 * angle);
      return round([13 + (158 + radius * Math.cos(angle)) / 2000, 52 + (158 + radius * Math.sin(angle)) / 3000]);
    });
    return [{ type: 'Polygon', coordinates: [[...ring, ring[0]]] }];
  });

function run(file, other, { single = false, hasPeer = true } = {}) {
  // With this rule alone, as the peer has.
  const config = here('data/covered-by.json');
  writeFileSync(config, JSON.stringify({ rules: { 'covered-by': ['error', { layer: 'other', single }] } }));
  const { ours, jsts } = race(
    {
      ours: ringlint('--layer', `other=${other}`, '--config', config, file),
      ...(hasPeer && { jsts: peer('jsts-covered', file, other, ...(single ? ['single'] : [])) }),
    },
    { runs: Math.min(RUNS, 3) },
  );
  const uncovered = messagesOf(ours).map(({ featureIndex }) => featureIndex);
  if (jsts) assert.deepEqual(uncovered, JSON.parse(jsts.output), `ringlint and JSTS disagree on ${file}`);
  return { ours, jsts, count: uncovered.length };
}

export default function layers() {
  const row = (title, { ours, jsts, count }, smaller) => ({
    Layers: title,
    'Not covered': count.toLocaleString('en'),
    ringlint: cost(ours),
    Growth: smaller ? `${ratio(ours, smaller.ours)}×` : '',
    'JSTS with an STRtree': jsts ? costBeside(ours, jsts) : '',
  });
  const [small, large] = [10_000, 100_000].map((count) => run(buildings(count), parcels(count)));
  table('Rules between layers', [
    row('10,000 buildings in as many parcels', small),
    row('100,000 buildings in as many parcels', large, small),
    row('The same, with `single`', run(buildings(100_000), parcels(100_000), { single: true })),
    row('100,000 points in one polygon of 500,000 vertices', run(points(100_000), county())),
    row('100,000 buildings in that polygon', run(buildings(100_000), county(), { hasPeer: false })),
  ]);
}
