import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createSession, lint, repair } from '../../plugins/api/index.js';
import { feature, layer, line, multiLine, point, polygon } from '../helpers/geojson.js';
import { isValid, toJsts } from '../helpers/jsts.js';
import { box, close, forAll as forMany, gridArea, gridPath, gridPoint } from '../helpers/random.js';

const SIZE = 5;
const forAll = (arbitrary, check, runs = 200) => forMany(arbitrary, check, runs);
const hasLength = (path) => new Set(path.map(String)).size > 1;
const paths = gridPath(SIZE, 2, 4).filter(hasLength);
const points = fc.oneof(
  gridPoint(SIZE).map((place) => point(...place)),
  gridPath(SIZE, 2, 3).map((coordinates) => ({ type: 'MultiPoint', coordinates })),
);
const lines = fc.oneof(
  paths.map((path) => line(...path)),
  fc.array(paths, { minLength: 2, maxLength: 2 }).map((own) => multiLine(...own)),
);
const areas = gridArea(SIZE).filter(isValid);
const geometries = fc.oneof(points, lines, areas);

/** Edges that are upright, level or at 45° cross at halves, which JSTS does not round. Others could mislead it. */
const WAYS = [0, 1, 2, 3, 5, 6, 7, 8].map((i) => [(i % 3) - 1, Math.floor(i / 3) - 1]);
const step = fc.tuple(fc.noBias(fc.constantFrom(...WAYS)), fc.noBias(fc.integer({ min: 1, max: 3 })));
const walk = (start, steps) =>
  steps.reduce((path, [way, far]) => [...path, path.at(-1).map((own, i) => own + way[i] * far)], [start]);
const walks = fc.tuple(gridPoint(3), fc.array(step, { minLength: 1, maxLength: 3 })).map((own) => walk(...own));
const tiles = fc.tuple(gridPoint(3), fc.noBias(fc.nat(7)), fc.noBias(fc.nat(4))).map(([[x, y], kind, more]) => {
  const corners = box(x - 1, y - 1, x + more, y + more).slice(0, 4);
  if (kind === 7 && more > 1) return polygon(close(corners), box(x, y, x + 1, y + 1));
  return polygon(close(corners.filter((_, i) => i !== kind)));
});
const straightLines = fc.oneof(
  walks.map((path) => line(...path)),
  fc.array(walks, { minLength: 2, maxLength: 2 }).map((own) => multiLine(...own)),
);
const straight = fc.oneof(points, straightLines, tiles);
const some = (arbitrary, maxLength = 5) => fc.array(arbitrary, { minLength: 1, maxLength });

const configOf = (rule, options) => ({
  settings: { units: 'planar' },
  rules: { [rule]: ['error', { layer: 'other', ...options }] },
});
function check(rule, options, geometry, others) {
  const messages = lint(geometry, configOf(rule, options), { layers: { other: layer(...others) } });
  for (const { fatal, message } of messages) assert.ok(!fatal, message);
  return messages;
}

const unionOf = (all) => all.reduce((a, b) => a.union(b));
const sizeOf = (shape, dimension) => (dimension === 2 ? shape.getArea() : shape.getLength());
const assertClose = (a, b) => assert.ok(Math.abs(a - b) < 1e-9, `${a} is not ${b}`);
const endsOf = ({ type, coordinates }) =>
  (type === 'LineString' ? [coordinates] : coordinates).flatMap((path) => [path[0], path.at(-1)]);

describe('the rules between layers, against JSTS', () => {
  const PAIRS = {
    'no-overlap-with': [{}, (a, b) => a.relate(b).get(0, 0) === Math.min(a.getDimension(), b.getDimension())],
    'no-intersection-with': [{}, (a, b) => a.intersects(b)],
    'no-intersection-with, allowing touches': [{ allow: 'touches' }, (a, b) => a.relate(b).get(0, 0) >= 0],
  };
  for (const [title, [options, isFault]] of Object.entries(PAIRS)) {
    it(`${title} finds the same pairs`, () => {
      const scenes = fc.oneof(fc.tuple(straight, some(straight)), fc.tuple(areas, some(fc.oneof(points, areas))));
      forAll(scenes, ([geometry, others]) => {
        const expected = others.flatMap((other, i) => (isFault(toJsts(geometry), toJsts(other)) ? [i] : []));
        const messages = check(title.split(',')[0], options, geometry, others);
        assert.deepEqual(messages.map(({ related }) => related[0].featureIndex).sort(), expected);
      });
    });
  }

  it('no-intersection-with draws what two features share', () => {
    forAll(fc.tuple(straight, straight), ([a, b]) => {
      const [message] = check('no-intersection-with', {}, a, [b]);
      if (!message) return;
      const [ours, theirs] = [toJsts(message.geometry), toJsts(a).intersection(toJsts(b))];
      assert.equal(ours.getDimension(), theirs.getDimension());
      if (ours.getDimension() === 0) assert.ok(ours.equalsTopo(theirs));
      else assertClose(sizeOf(ours, ours.getDimension()), sizeOf(theirs, ours.getDimension()));
    });
  });

  it('covered-by draws what is left outside the union', () => {
    const scenes = fc.oneof(
      fc.tuple(straight, some(tiles, 8)),
      fc.tuple(fc.oneof(points, straightLines), some(straightLines, 8)),
    );
    forAll(scenes, ([geometry, others]) => {
      const left = toJsts(geometry).difference(unionOf(others.map(toJsts)));
      const [message] = check('covered-by', {}, geometry, others);
      assert.equal(!message, left.isEmpty());
      if (message) assert.ok(toJsts(message.geometry).equalsTopo(left));
    });
  });

  it('covered-by with single, and with parts, gives the same verdicts', () => {
    const PARTS = { whole: (shape) => shape, boundary: (shape) => shape.getBoundary() };
    const parts = fc.constantFrom('whole', 'boundary');
    const shapes = fc.oneof(straightLines, tiles);
    forAll(fc.tuple(shapes, some(shapes), parts, parts), ([geometry, others, part, otherPart]) => {
      const own = PARTS[part](toJsts(geometry));
      const isCovered =
        own.isEmpty() || others.some((other) => own.difference(PARTS[otherPart](toJsts(other))).isEmpty());
      assert.equal(check('covered-by', { single: true, part, otherPart }, geometry, others).length === 0, isCovered);
    });
  });

  it('covered-by takes the interiors one by one', () => {
    // With all crossings at halves, each face, edge and node has a point on the grid of eighths.
    const sample = Array.from({ length: 49 * 49 }, (_, i) => [(i % 49) / 8 - 1, Math.floor(i / 49) / 8 - 1]);
    const isIn = ({ coordinates: [shell, hole] }, place, isClosed) => {
      const side = (ring) =>
        Math.min(
          ...ring.slice(1).map(([x, y], i) => (x - ring[i][0]) * (place[1] - y) - (y - ring[i][1]) * (place[0] - x)),
        );
      return isClosed ? side(shell) >= 0 && !(hole && side(hole) > 0) : side(shell) > 0 && !(hole && side(hole) >= 0);
    };
    const small = tiles.filter(({ coordinates }) => coordinates.flat(2).every((value) => value >= 0 && value <= 3));
    forAll(
      fc.tuple(small, some(tiles, 12)),
      ([geometry, others]) => {
        const own = sample.filter((place) => isIn(geometry, place, true));
        const isCovered = own.every((place) => others.some((other) => isIn(other, place, false)));
        assert.equal(check('covered-by', { otherPart: 'interior' }, geometry, others).length === 0, isCovered);
      },
      150,
    );
  });

  it('no-intersection-with allows lines that share nothing but ends', () => {
    const single = walks.map((path) => line(...path)).filter((own) => toJsts(own).isSimple());
    forAll(fc.tuple(single, single), ([a, b]) => {
      const [ends, otherEnds] = [a, b].map((own) => toJsts({ type: 'MultiPoint', coordinates: endsOf(own) }));
      const shared = toJsts(a).intersection(toJsts(b));
      const passes =
        shared.isEmpty() || (shared.getDimension() === 0 && ends.covers(shared) && otherEnds.covers(shared));
      assert.equal(check('no-intersection-with', { allow: 'ends' }, a, [b]).length === 0, passes);
    });
  });

  it('contains counts the same features', () => {
    const scenes = fc.oneof(fc.tuple(tiles, some(straight)), fc.tuple(areas, some(fc.oneof(points, areas))));
    forAll(scenes, ([area, others]) => {
      const expected = others.flatMap((other, i) => (toJsts(area).contains(toJsts(other)) ? [i] : []));
      const [message] = check('contains', { min: 9 }, area, others);
      assert.deepEqual(message.related?.map(({ featureIndex }) => featureIndex) ?? [], expected);
    });
  });

  it('judges an invalid polygon as it does its repair', () => {
    // Every crossing is at halves, so the repair is exact.
    const tangles = fc
      .tuple(gridPoint(3), fc.array(step, { minLength: 2, maxLength: 5 }))
      .map(([start, steps]) => walk(start, steps))
      .map((path) => polygon(close([...path, [path.at(-1)[0], path[0][1]]])))
      .filter((own) => !isValid(own));
    forAll(
      fc.tuple(tangles, straight, fc.boolean()),
      ([invalid, other, isLinted]) => {
        const { output, messages } = repair(feature(invalid), { extends: ['ogc'], settings: { units: 'planar' } });
        fc.pre(messages.length === 0);
        for (const rule of ['covered-by', 'no-overlap-with', 'no-intersection-with', 'contains']) {
          const [ours, repaired] = [invalid, output.geometry].map((own) =>
            (isLinted ? check(rule, {}, own, [other]) : check(rule, {}, other, [own])).map(
              ({ message }) => message.split(' at (')[0],
            ),
          );
          assert.deepEqual(ours, repaired);
        }
      },
      100,
    );
  });

  it('takes a tolerance as a distance', () => {
    // No two things on the grid are exactly this far apart.
    const tolerance = 0.73;
    forAll(fc.tuple(geometries, geometries), ([a, b]) => {
      const meets = check('no-intersection-with', { tolerance }, a, [b]).length > 0;
      assert.equal(meets, toJsts(a).distance(toJsts(b)) <= tolerance);
    });
    forAll(
      fc.tuple(paths, geometries),
      ([path, other]) => {
        const own = line(...path.slice(0, 2));
        fc.pre(hasLength(own.coordinates));
        const [message] = check('covered-by', { tolerance }, own, [other]);
        const [less, more] = [1.01, 0.99].map((by) => toJsts(own).difference(toJsts(other).buffer(by * tolerance)));
        const length = message ? toJsts(message.geometry).getLength() : 0;
        assert.ok(less.getLength() <= length + 1e-9 && length <= more.getLength() + 1e-9);
      },
      150,
    );
  });

  it('sees a ring of many vertices as it would if all were swept', () => {
    const corners = Array.from({ length: 400 }, (_, i) =>
      [Math.cos, Math.sin].map((wave) => Math.round(wave((i * Math.PI) / 200) * (1000 + 90 * Math.sin(i * i)))),
    );
    const star = polygon(close(corners));
    const [shape, outline] = [toJsts(star), line(...close(corners))];
    const nearRim = fc
      .tuple(fc.noBias(fc.constantFrom(...corners)), straight)
      .map(([corner, { type, coordinates }]) => {
        const move = (own) => (Array.isArray(own[0]) ? own.map(move) : own.map((by, i) => corner[i] + 4 * (by - 2)));
        return { type, coordinates: move(coordinates) };
      });
    forAll(
      fc.array(nearRim, { minLength: 60, maxLength: 60 }),
      (small) => {
        const flagged = (rule, other) => check(rule, {}, layer(...small), [other]).map((own) => own.featureIndex);
        const where = (test) => small.flatMap((own, i) => (test(toJsts(own)) ? [i] : []));
        assert.deepEqual(
          flagged('covered-by', star),
          where((own) => !shape.covers(own)),
        );
        assert.deepEqual(
          flagged('no-intersection-with', star),
          where((own) => shape.intersects(own)),
        );
        assert.deepEqual(
          flagged('no-intersection-with', outline),
          where((own) => toJsts(outline).intersects(own)),
        );
      },
      3,
    );
  });
});

describe('the rules between layers, in a live session', () => {
  it('give the findings of a fresh lint after each change', () => {
    const names = ['covered-by', 'no-overlap-with', 'no-intersection-with', 'contains'];
    const anything = fc.oneof(points, lines, gridArea(SIZE));
    const changes = fc.array(fc.tuple(fc.nat(3), fc.option(anything)), { minLength: 4, maxLength: 10 });
    forAll(
      fc.tuple(some(anything), changes, fc.constantFrom(0, 0.3)),
      ([others, edits, tolerance]) => {
        const rules = Object.fromEntries(names.map((name) => [name, ['error', { layer: 'other', tolerance }]]));
        const [config, layers] = [{ settings: { units: 'planar' }, rules }, { other: layer(...others) }];
        const session = createSession(config, { layers });
        const table = new Map();
        for (const [key, geometry] of edits) {
          if (geometry) session.set(key, table.set(key, feature(geometry)).get(key));
          else if (table.delete(key)) session.erase(key);
          assert.deepEqual(session.getMessages(), lint(layer(...table.values()), config, { layers }));
        }
      },
      40,
    );
  });
});
