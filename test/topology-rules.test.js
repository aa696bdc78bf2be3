import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { lint } from '../plugins/api/index.js';
import {
  BOWTIE,
  feature,
  layer,
  line,
  multiLine,
  multiPolygon,
  path,
  point,
  polygon,
  ring,
  SQUARE,
} from './helpers/geojson.js';
import { box } from './helpers/random.js';

const page = readFileSync(new URL('../docs/topology-rules.md', import.meta.url), 'utf8');
const tables = new Map(
  page
    .split(/^## /m)
    .slice(1)
    .map((section) => [
      section.split('\n', 1)[0],
      Array.from(section.matchAll(/^\| (\w+) \| ([^|]+) \| `([^`]+)` \|/gm), ([, kind, rule, entry]) => ({
        name: `${kind}: ${rule}`,
        entry: JSON.parse(`{${entry}}`),
      })),
    ]),
);

const area = (...corners) => polygon(box(...corners));
const way = (text) => line(...path(text));
const LOTS = [SQUARE, area(4, 0, 8, 4)];
const ROAD = way('0 0, 4 0, 8 0');
const LOOP = way('0 0, 4 0, 4 4, 0 0');
const subtype = (value) => feature(SQUARE, { subtype: value });
const shellWith = (...holes) => polygon(box(0, 0, 9, 9), ...holes);

/** For each row: the good features, the bad ones, and the other layer. Each good one is a near miss. */
const EXAMPLES = {
  'Polygons: Must not overlap': [LOTS, [SQUARE, area(3, 0, 8, 4)]],
  'Polygons: Must not have gaps': [LOTS, [SQUARE, polygon(ring('4 0, 8 0, 8 4, 4 4, 5 2'))]],
  'Polygons: Must not overlap with': [area(8, 0, 9, 4), area(7, 0, 9, 4), LOTS],
  'Polygons: Must be covered by feature class of': [area(3, 0, 5, 4), area(3, 0, 5, 5), LOTS],
  'Polygons: Must be covered by': [area(3, 0, 4, 4), area(3, 0, 5, 4), LOTS],
  'Polygons: Must cover each other': [area(0, 0, 8, 4), area(0, 0, 7, 4), LOTS],
  'Polygons: Boundary must be covered by': [SQUARE, area(0, 0, 3, 4), [ROAD, way('0 0, 0 4, 4 4, 4 0')]],
  'Polygons: Area boundary must be covered by boundary of': [area(0, 0, 8, 4), area(0, 0, 7, 4), LOTS],
  'Polygons: Contains point': [SQUARE, area(0, 0, 1, 4), [point(1, 1), point(2, 2)]],
  'Polygons: Contains one point': [area(0, 0, 2, 4), SQUARE, [point(1, 1), point(2, 2)]],
  'Lines: Must not overlap': [
    [ROAD, way('2 -1, 2 1')],
    [ROAD, way('2 0, 3 0')],
  ],
  'Lines: Must not intersect': [
    [ROAD, way('4 0, 4 1')],
    [ROAD, way('2 -1, 2 1')],
  ],
  'Lines: Must not intersect or touch interior': [
    [ROAD, way('8 0, 8 1')],
    [ROAD, way('2 0, 2 1')],
  ],
  'Lines: Must not have dangles': [
    [LOOP, way('2 0, 4 2')],
    [LOOP, way('2 0, 3 1')],
  ],
  'Lines: Must not have pseudo nodes': [
    [ROAD, way('8 0, 8 1'), way('8 0, 9 0')],
    [ROAD, way('8 0, 8 1')],
  ],
  'Lines: Must not self-overlap': [way('0 0, 4 0, 2 2, 2 -2'), way('0 0, 4 0, 2 0')],
  'Lines: Must not self-intersect': [LOOP, way('0 0, 4 0, 2 2, 2 -2')],
  'Lines: Must be single part': [ROAD, multiLine(path('0 0, 1 0'), path('2 0, 3 0'))],
  'Lines: Must not overlap with': [way('2 -1, 2 1'), way('2 0, 3 0'), ROAD],
  'Lines: Must not intersect with': [way('2 0, 2 1'), way('4 -1, 4 0, 4 1'), ROAD],
  'Lines: Must not intersect or touch interior with': [way('8 0, 8 1'), way('4 0, 4 1'), ROAD],
  'Lines: Must be covered by feature class of': [way('2 0, 9 0'), way('2 0, 10 0'), [ROAD, way('8 0, 9 0')]],
  'Lines: Must be covered by boundary of': [ROAD, way('0 1, 8 1'), LOTS],
  'Lines: Must be inside': [way('1 1, 4 1, 4 3'), way('1 1, 5 1'), LOTS],
  'Lines: Endpoint must be covered by': [ROAD, way('0 0, 8 0, 9 0'), [point(0, 0), point(8, 0)]],
  'Points: Must be disjoint': [
    [point(0, 0), point(0, 1)],
    [point(0, 0), point(0, 0)],
  ],
  'Points: Must coincide with': [point(1, 1), point(1, 2), point(1, 1)],
  'Points: Must be covered by boundary of': [point(4, 1), point(3, 1), LOTS],
  'Points: Must be properly inside': [point(3, 1), point(4, 1), LOTS],
  'Points: Must be covered by line': [point(1, 0), point(1, 1), ROAD],
  'Points: Must be covered by endpoint of': [point(8, 0), point(4, 0), ROAD],

  'Lines: Must be larger than cluster tolerance': [way('0 0, 0.002 0'), way('0 0, 0.0005 0')],
  'Lines: Validating adds a vertex where an end meets a line': [
    [ROAD, way('4 0, 4 1')],
    [ROAD, way('2 0.0005, 2 1')],
  ],
  'Points: Validating snaps a point to a line': [point(1, 0.0005), point(1, 0.002), ROAD],
  'Polygons: A rule within each subtype': [
    [subtype(1), subtype(2)],
    [subtype(1), subtype(1)],
  ],

  'Points: Must not have invalid geometries': [point(0, 0), point(0, NaN)],
  'Points: Must not have multi-part geometries': [point(0, 0), { type: 'MultiPoint', coordinates: path('0 0, 1 1') }],
  'Lines: Must not have duplicates': [
    [ROAD, way('0 0, 4 0')],
    [ROAD, ROAD],
  ],
  'Lines: Must not have invalid geometries': [LOOP, way('1 1, 1 1')],
  'Polygons: Must not have duplicates': [LOTS, [SQUARE, SQUARE]],
  'Polygons: Must not have invalid geometries': [SQUARE, BOWTIE],
  'Polygons: Must not have multi-part geometries': [SQUARE, multiPolygon([box(0, 0, 1, 1)], [box(2, 2, 3, 3)])],

  'Polygons: Self-intersection': [SQUARE, BOWTIE],
  'Polygons: Ring Self-intersection': [
    shellWith(ring('4 0, 3 2, 5 2')),
    polygon(ring('0 0, 4 0, 3 2, 5 2, 4 0, 9 0, 9 9, 0 9')),
  ],
  'Polygons: Hole lies outside shell': [shellWith(box(1, 1, 2, 2)), shellWith(box(11, 1, 12, 2))],
  'Polygons: Holes are nested': [
    shellWith(box(1, 1, 4, 4), box(5, 5, 6, 6)),
    shellWith(box(1, 1, 4, 4), box(2, 2, 3, 3)),
  ],
  'Polygons: Interior is disconnected': [shellWith(ring('0 4, 4 2, 8 4')), shellWith(ring('0 4, 4 2, 9 4'))],
  'Polygons: Nested shells': [
    multiPolygon([box(0, 0, 9, 9), box(1, 1, 4, 4)], [box(2, 2, 3, 3)]),
    multiPolygon([box(0, 0, 9, 9)], [box(2, 2, 3, 3)]),
  ],
  'Polygons: Duplicate Rings': [shellWith(box(1, 1, 2, 2)), shellWith(box(1, 1, 2, 2), box(1, 1, 2, 2))],
  'Polygons: Ring is not closed': [SQUARE, polygon(path('0 0, 4 0, 4 4, 0 4'))],
  'Any: Too few points in geometry component': [ROAD, way('1 1, 1 1')],
  'Any: Invalid Coordinate': [point(0, 0), point(0, Infinity)],
};

const SAME_AS = {
  'Points: Must be covered by': 'Points: Must be covered by line',
  'Points: Must be covered by endpoints of': 'Points: Must be covered by endpoint of',
  'Points: Must be inside': 'Points: Must be properly inside',
  'Points: Must not have duplicates': 'Points: Must be disjoint',
  'Lines: End points must be covered by': 'Lines: Endpoint must be covered by',
  'Lines: Must not have multi-part geometries': 'Lines: Must be single part',
  'Lines: Must not have pseudos': 'Lines: Must not have pseudo nodes',
  'Polygons: Must contain': 'Polygons: Contains point',
};

function check({ name, entry }, features, others) {
  const config = { settings: { units: 'planar' }, ...(entry.extends ? entry : { rules: entry }) };
  const toLayer = (items) => layer(...[items].flat());
  const run = (own, other) => lint(toLayer(own), config, other && { layers: { other: toLayer(other) } });
  return [...run(features, others), ...(name.endsWith('each other') ? run(others, features) : [])];
}

describe('the table of topology rules', () => {
  it('has all the rules of each tool', () => {
    assert.deepEqual(
      Array.from(tables.values(), (rows) => new Set(rows.map(({ name }) => name)).size),
      [31, 4, 19, 10],
    );
  });

  for (const [title, rows] of tables) {
    for (const row of rows) {
      it(`${title}, ${row.name}`, () => {
        const [good, bad, others] = EXAMPLES[SAME_AS[row.name] ?? row.name];
        assert.deepEqual(check(row, good, others), []);
        const messages = check(row, bad, others);
        assert.notEqual(messages.length, 0);
        for (const { ruleId, fatal, message } of messages)
          assert.ok(!fatal && (row.entry.extends || ruleId in row.entry), message);
      });
    }
  }
});
