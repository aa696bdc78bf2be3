import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createSession, lint } from '../../../plugins/api/index.js';
import { BOWTIE, feature, kinds, layer, line, point, polygon, ring, SQUARE } from '../../helpers/geojson.js';
import { parcelGrid } from '../../helpers/grids.js';
import { box, forAll, gridPath, gridPoint, gridRing, randomNumbers } from '../../helpers/random.js';

const PLANAR_COVERAGE = { extends: ['coverage'], settings: { units: 'planar' } };
const lot = (...corners) => feature(polygon(box(...corners)));
const kindsOf = (findings) => kinds(findings.map(({ message }) => message));

function sessionOf(config, features) {
  const session = createSession(config);
  session.batch(() => features.forEach((item, key) => session.insert(key, item)));
  return session;
}

describe('a live session', () => {
  const CONFIGS = {
    'in planar units': {
      extends: ['coverage', 'network'],
      settings: { units: 'planar' },
      rules: {
        'no-dangles': [1, { within: 2 }],
        'no-overlapping-lines': [2, { tolerance: 0.3 }],
        'no-crossing-lines': [2, { levelProperty: 'name' }],
      },
    },
    'in degrees': { extends: ['coverage', 'network'] },
  };
  const geometry = fc
    .tuple(gridPoint(8), fc.oneof(gridRing(4), gridRing(4), gridPath(4, 1, 4)))
    .map(([[dx, dy], points]) => {
      const moved = points.map(([x, y]) => [x + dx, y + dy]);
      return points.length === 1 ? point(500, dy) : points[0] === points.at(-1) ? polygon(moved) : line(...moved);
    });
  const value = fc
    .tuple(fc.option(geometry, { freq: 20 }), fc.constantFrom({}, { name: 'a' }, { name: 'b' }))
    .map((args) => feature(...args));
  const operation = fc.tuple(fc.noBias(fc.nat(11)), fc.option(value, { nil: undefined, freq: 4 }));
  const batches = fc.array(fc.array(operation, { minLength: 1, maxLength: 5 }), { minLength: 6, maxLength: 14 });

  it('gives findings that turn into JSON as they are documented', () => {
    const [finding] = sessionOf(PLANAR_COVERAGE, [lot(0, 0, 2, 2), lot(1, 1, 3, 3)]).getFindings();
    assert.deepEqual(JSON.parse(JSON.stringify(finding)), { key: 1, relatedKeys: [0], message: finding.message });
  });

  for (const [name, config] of Object.entries(CONFIGS)) {
    it(`has the findings of a fresh lint after any edits, and foretells and announces each change, ${name}`, () => {
      forAll(
        batches,
        (edits) => {
          const session = createSession(config);
          const heard = new Set();
          let event;
          session.subscribe((latest) => {
            event = latest;
            for (const finding of latest.removed) assert.ok(heard.delete(finding));
            for (const finding of latest.added) heard.add(finding);
          });
          for (const edit of edits) {
            event = { added: [], removed: [] };
            const verdict = session.judge(edit);
            session.batch(() => edit.forEach(([key, item]) => (item ? session.set(key, item) : session.erase(key))));
            assert.deepEqual(session.getMessages(), lint(layer(...[...session].map(([, item]) => item)), config));
            const all = session.getFindings();
            assert.ok(all.length === heard.size && all.every((finding) => heard.has(finding)));
            assert.deepEqual(
              [kindsOf(verdict.added).sort(), new Set(verdict.removed)],
              [kindsOf(event.added).sort(), new Set(event.removed)],
            );
            const [key] = edit[0];
            assert.equal(
              session.getFindings(key).length,
              all.filter((finding) => [finding.key, ...finding.relatedKeys].includes(key)).length,
            );
          }
        },
        60,
      );
    });
  }

  it('previews a moved vertex as it judges it, but for gaps', () => {
    const parcels = [...parcelGrid(25)].map((parcel) => feature(parcel));
    const session = sessionOf({ extends: ['coverage'], rules: { 'no-gaps': 'off' } }, parcels);
    forAll(
      fc.tuple(fc.nat(24), fc.integer({ min: 1, max: 3 }), gridPoint(20)),
      ([key, vertex, [dx, dy]]) => {
        const [shell] = session.get(key).geometry.coordinates;
        const edit = [
          [
            key,
            feature(
              polygon(shell.with(vertex, [shell[vertex][0] + (dx - 10) / 1e5, shell[vertex][1] + (dy - 10) / 1e5])),
            ),
          ],
        ];
        const texts = ({ added }) => added.map(({ message }) => message.message).sort();
        assert.deepEqual(texts(session.preview(edit)), texts(session.judge(edit)));
      },
      200,
    );
  });

  it('lints only a changed feature and its neighbours again', () => {
    const seen = [];
    const rule = (scope) => ({
      meta: { messages: {}, scope },
      create: () => ({ Feature: ({ index }) => seen.push(`${scope} ${index}`) }),
    });
    const config = {
      plugins: { t: { rules: { a: rule('feature'), b: rule('neighbors') } } },
      rules: { 't/a': 2, 't/b': 2 },
    };
    const session = sessionOf(
      config,
      Array.from({ length: 50 }, (_, x) => lot(x, 0, x + 1, 1)),
    );
    seen.length = 0;
    session.set(20, lot(20, 0, 21, 2));
    assert.deepEqual(seen, ['feature 20', 'neighbors 19', 'neighbors 20', 'neighbors 21']);
  });

  it('tells listeners once for each batch what it came to', () => {
    const session = sessionOf(undefined, [feature(SQUARE), feature(SQUARE)]);
    const events = [];
    const stop = session.subscribe(({ inserted, changed, erased, added }) =>
      events.push([inserted, changed, erased, added.map(({ key }) => key)]),
    );
    session.batch(() => {
      session.set(0, feature(BOWTIE));
      session.batch(() => session.erase(1));
      session.insert('gone', feature(BOWTIE));
      session.erase('gone');
      session.insert('new', feature(SQUARE));
    });
    assert.equal(session.erase('missing'), false);
    session.clear();
    stop();
    session.insert(5, feature(SQUARE));
    assert.deepEqual(events, [
      [['new'], [0], [1], [0]],
      [[], [], [0, 'new'], []],
    ]);
    assert.throws(() => session.insert(5, feature(SQUARE)), /is taken/);
  });

  it('undoes a batch that throws', () => {
    const session = sessionOf(undefined, [feature(SQUARE), feature(BOWTIE)]);
    const before = [...session];
    assert.throws(() => session.batch(() => (session.erase(0), session.insert(1, feature(SQUARE)))), /is taken/);
    assert.deepEqual([[...session], session.getMessages()[0].featureIndex], [before, 1]);
  });

  for (const preset of ['coverage', 'network']) {
    it(`does not let a fault grow by many small steps, under ${preset}`, () => {
      const shape = (from, to) => (preset === 'coverage' ? lot(from, 0, to, 1) : feature(line([from, 0], [to, 0])));
      const session = sessionOf({ extends: [preset], settings: { units: 'planar' } }, [shape(0, 200), shape(100, 300)]);
      const accepted = [120, 125, 130, 50, 60, 70].filter((size) => {
        const edit = [1, shape(200 - size, 300)];
        return session.judge([edit]).newErrors.length === 0 && (session.set(...edit), true);
      });
      assert.deepEqual(accepted, [120, 125, 50, 60]);
    });
  }

  it('finds the gaps of a fresh lint in a layer of several blocks', () => {
    const config = { rules: { 'no-gaps': ['error', { allowHoles: true }] } };
    const parcels = [...parcelGrid(2500)].map((parcel) => feature(parcel));
    const session = sessionOf(config, parcels);
    const pond = feature(polygon(box(0, 0, 3, 3), box(1, 1, 2, 2).reverse()));
    const random = randomNumbers(3);
    const edits = Array.from({ length: 12 }, (_, i) => {
      const key = i < 4 ? 2046 + i : Math.floor(2500 * random());
      const [[a, b, c, d]] = parcels[key].geometry.coordinates;
      return [key, [undefined, feature(polygon([a, b, c, a])), feature(polygon([a, c, b, d, a]))][i % 3]];
    });
    for (const [key, value] of [...edits, [0, pond], ['copy', pond], [2046, parcels[2046]]]) {
      if (value) session.set(key, value);
      else session.erase(key);
      assert.deepEqual(session.getMessages(), lint(layer(...[...session].map(([, item]) => item)), config));
    }
    assert.ok(session.getMessages().length > 5);
  });

  it('takes the options of the editing preset only where the config has none, and turns no rule on', () => {
    const hair = layer(lot(0, 0, 2, 2), lot(1.999, 0, 4, 2));
    const kindsWith = (config) => kinds(lint(hair, { settings: { units: 'planar' }, ...config }));
    assert.deepEqual(kindsWith({ extends: ['coverage', 'editing'] }), []);
    const exact = { 'no-overlapping-polygons': ['error', { tolerance: 0 }] };
    assert.deepEqual(kindsWith({ extends: ['coverage', 'editing'], rules: exact }), [
      'no-overlapping-polygons/overlap',
    ]);
    assert.deepEqual(lint(layer(lot(0, 0, 2, 2), lot(1, 0, 4, 2)), { extends: ['editing'] }), []);
    assert.throws(() => lint(hair, { defaults: { 'no-gap': {} } }), /Did you mean "no-gaps"/);
  });

  for (const [name, [width, height], expected] of [
    ['as wide as its neighbours', [300, 60], []],
    ['small but compact', [10, 20], []],
    ['a long strip', [300, 5], ['no-gaps/gap']],
    ['tiny', [1, 1], ['no-gaps/gap']],
  ]) {
    it(`under editing, ${expected.length > 0 ? 'refuses' : 'only reports'} a gap that is ${name}`, () => {
      const around = [lot(-200, -200, 500, 0), lot(-200, 0, 0, 250), lot(width, 0, 500, 250)];
      const session = sessionOf(
        { ...PLANAR_COVERAGE, extends: ['coverage', 'editing'], rules: { 'no-slivers': 0 } },
        around,
      );
      const { added, newErrors } = session.judge([['new', lot(0, height, width, 250)]]);
      assert.deepEqual([kindsOf(added), kindsOf(newErrors)], [['no-gaps/gap'], expected]);
    });
  }

  const twoKinks = feature(polygon(ring('0 0, 2 2, 4 0, 4 2, 2 0, 0 2')));
  const frame = [lot(0, 0, 5, 1), lot(0, 1, 1, 2), lot(4, 1, 5, 2), lot(0, 2, 5, 3)];
  const VERDICTS = {
    'a new kink': [[feature(SQUARE)], [0, feature(BOWTIE)], ['no-self-intersection/selfCrossing']],
    'one kink of two mended, the other moved': [[twoKinks], [0, feature(polygon(ring('0 0, 3 3, 3 0, 0 3')))], []],
    'an overlap moved to another neighbour': [
      [lot(0, 0, 2, 2), lot(5, 0, 7, 2), lot(1, 0, 3, 1)],
      [2, lot(4, 0, 6, 1)],
      ['no-overlapping-polygons/overlap'],
    ],
    'an overlap on a later neighbour': [
      [lot(0, 0, 2, 2), lot(2, 0, 4, 2)],
      [0, lot(0, 0, 3, 2)],
      ['no-overlapping-polygons/overlap'],
    ],
    'an overlap that mending a kink uncovers': [[lot(1, 0, 5, 2), feature(BOWTIE)], [1, lot(0, 0, 2, 2)], []],
    'an overlap made while mending a kink': [
      [lot(3, 0, 5, 2), feature(BOWTIE)],
      [1, lot(0, 0, 4, 2)],
      ['no-overlapping-polygons/overlap'],
    ],
    'an overlap with another neighbour, within the box of a kink that is mended': [
      [feature(polygon(ring('0 0, 1 -1, 2 0, 1 0.5'))), feature(BOWTIE)],
      [1, lot(0, 0, 2, 2)],
      ['no-overlapping-polygons/overlap'],
    ],
    'an overlap that is stretched beyond a kink that is mended': [
      [lot(1, 0, 5, 2), feature(BOWTIE)],
      [1, lot(0, 0, 4, 2)],
      ['no-overlapping-polygons/overlap'],
    ],
    'an overlap that doubles': [
      [lot(0, 0, 4, 2), lot(3, 0, 7, 2)],
      [1, lot(2, 0, 6, 2)],
      ['no-overlapping-polygons/overlap'],
    ],
    'a shared stretch cut in two': [
      [feature(line([0, 0], [4, 0])), feature(line([0, 0], [4, 0]))],
      [1, feature(line([0, 0], [1, 0], [2, 1], [3, 0], [4, 0]))],
      [],
    ],
    'a gap cut in two': [frame, ['new', lot(2, 1, 3, 2)], []],
    'a new gap': [frame.slice(0, 3), ['new', frame[3]], ['no-gaps/gap']],
  };
  for (const [name, [features, change, expected]] of Object.entries(VERDICTS)) {
    it(`${expected.length > 0 ? 'counts' : 'does not count'} as a new error ${name}`, () => {
      assert.deepEqual(kindsOf(sessionOf(PLANAR_COVERAGE, features).judge([change]).newErrors), expected);
    });
  }
});
