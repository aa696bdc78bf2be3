import assert from 'node:assert/strict';
import { bands, comb, diagonals, diamondSpiral, fan, scribble, slantedHoles } from '../../test/helpers/worst-cases.js';
import { layerFile } from '../data.js';
import { messagesOf, race, ratio, ringlint, RUNS, table, time } from '../measure.js';

const polygon = (coordinates) => [{ type: 'Polygon', coordinates }];
const lines = (paths) => paths.map((coordinates) => ({ type: 'LineString', coordinates }));
const SHAPES = {
  'Diamond spiral': (vertices) => polygon([diamondSpiral(vertices)]),
  'Comb of slanted teeth': (vertices) => polygon([comb(vertices)]),
  'Shell of slanted holes': (vertices) => polygon(slantedHoles(vertices)),
  'Fan of lines': (vertices) => lines(fan(vertices)),
  'Diagonals with tolerances': (vertices) => lines(diagonals(vertices)),
  'Bands that overlap within a tolerance': (vertices) => bands(vertices, 1e-6).flatMap(polygon),
};
const FLAGS = {
  'Bands that overlap within a tolerance': ['--rule', 'no-overlapping-polygons: [error, {tolerance: 0.01}]'],
  'Diagonals with tolerances': [
    '--rule',
    'no-overlapping-lines: [error, {tolerance: 1}]',
    '--rule',
    'no-dangles: [error, {within: 1}]',
  ],
};

const lint = (name, vertices, make) =>
  ringlint(
    '--quiet',
    ...(FLAGS[name] ?? []),
    layerFile(`${name.toLowerCase().replaceAll(' ', '-')}-${vertices}`, () => make(vertices)),
  );

export default function worstCases() {
  const rows = Object.entries(SHAPES).map(([name, make]) => {
    const { small, large } = race(
      { small: lint(name, 100_000, make), large: lint(name, 1_000_000, make) },
      { runs: Math.min(RUNS, 3) },
    );
    assert.deepEqual([messagesOf(small), messagesOf(large)], [[], []]);
    return {
      Shape: name,
      '100,000 vertices': time(small),
      '1,000,000': time(large),
      Growth: `${ratio(large, small)}×`,
    };
  });
  table('Valid worst cases under `recommended`', rows);

  const { spiral, tangle } = race({
    spiral: lint('Diamond spiral', 100_000, SHAPES['Diamond spiral']),
    tangle: lint('Scribble', 100_000, (vertices) => polygon([scribble(vertices)])),
  });
  assert.equal(messagesOf(tangle).at(-1).messageId, 'stopped');
  table('A random scribble of 100,000 vertices', [
    { 'To the cap on findings': time(tangle), 'The spiral': `${time(spiral)} (${ratio(spiral, tangle)}×)` },
  ]);
}
