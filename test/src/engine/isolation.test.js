import assert from 'node:assert/strict';
import { createSession, fix, lint } from '../../../plugins/api/index.js';
import { lintFiles } from '../../../plugins/node/index.js';
import { BOWTIE, feature, kinds, layer, line, path, point, SQUARE } from '../../helpers/geojson.js';
import { named, shape, shapes, table } from '../../helpers/shapefile.js';
import { workspace } from '../../helpers/workspace.js';

const configOf = (rules) => ({
  plugins: { t: { rules } },
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`t/${name}`, 'error'])),
});

/** A rule that reports what `read` makes of each feature. */
const telling = (read, meta) => ({
  meta: { messages: { m: '{{text}}' }, ...meta },
  create: (context) => ({
    Feature: (node) => context.report({ messageId: 'm', data: { text: JSON.stringify(read(node, context)) } }),
  }),
});
const needing = (properties) => ({ scope: 'neighbors', needs: () => ({ properties }) });

function inSession(features, config) {
  const session = createSession(config);
  features.forEach((item, key) => session.insert(key, item));
  return session;
}

describe("a rule's results", () => {
  const features = [feature(point(0, 0), { a: 1, b: 2 })];
  const propertiesOf = ({ properties }) => properties;

  for (const [declared, expected] of [
    [['a'], /^\{"a":1\}$/],
    [[], /were not kept/],
    [undefined, /^\{"a":1,"b":2\}$/],
  ]) {
    it(`are the same in every driver and beside any rule, if it declares the properties ${JSON.stringify(declared)}`, () => {
      for (const read of [propertiesOf, (node) => node.analyse(propertiesOf)]) {
        const own = telling(read, needing(declared));
        const [greedy, other] = [undefined, ['b']].map((names) => telling(read, needing(names)));
        for (const config of [{ own }, { greedy, own }, { other, own }, { own, greedy }].map(configOf)) {
          for (const messages of [
            lint(layer(...features), config),
            lint(JSON.stringify(layer(...features)), config),
            inSession(features, config).getMessages(),
          ])
            assert.match(messages.find(({ ruleId }) => ruleId === 't/own').message, expected);
        }
      }
    });
  }

  it('leave a track with times unfixed, though the rule keeps no properties', () => {
    const turn = {
      meta: { messages: { m: '' }, fixable: true, ...needing([]) },
      create: (context) => ({ Line: () => context.report({ messageId: 'm', fix: 'reverse' }) }),
    };
    const track = feature(line(...path('0 0, 1 1')), { times: ['a', 'b'] });
    assert.equal(fix(track, configOf({ turn })).output, track);
  });

  it('are the same in a session if it throws often, and none is lost to the throws', () => {
    const config = configOf({ r: telling(({ index }) => (index < 25 ? undefined.x : 'last')) });
    const many = Array.from({ length: 26 }, () => feature(SQUARE));
    const messages = lint(layer(...many), config);
    assert.equal(messages.length, 11);
    assert.match(messages[9].message, /threw .*, in feature 9, and 15 more times$/);
    assert.equal(messages[10].message, '"last"');
    assert.deepEqual(inSession(many, config).getMessages(), messages);
  });

  it("come in the config's order of rules, in a file as in a session", () => {
    const calls = [];
    const noting = (name) => ({ meta: { messages: {} }, create: () => ({ Layer: () => calls.push(name) }) });
    const config = configOf({ z: noting('z'), a: noting('a') });
    lint(SQUARE, config);
    inSession(features, config);
    assert.deepEqual(calls, ['z', 'a', 'z', 'a']);
  });

  it('rest on the units in which the feature is really measured', () => {
    const config = configOf({ r: telling(({ units, geometries }) => [units, geometries[0].units]) });
    const messages = lint(layer(point(13, 52), point(5e5, 5e6)), config).map(({ message }) => JSON.parse(message));
    assert.deepEqual(messages.flat(), ['degrees', 'degrees', 'planar', 'planar']);
  });
});

describe('a rule that changes what it is given', () => {
  it('harms no later run', () => {
    const vandal = {
      meta: { messages: {}, schema: { list: { type: 'array', items: { type: 'number' }, default: [] } } },
      create: ({ options }) => ({
        Geometry: ({ pathStarts, partStarts }) => void (pathStarts.pop(), partStarts.pop(), options.list.push(1)),
      }),
    };
    for (const input of [BOWTIE, JSON.stringify(BOWTIE)]) {
      assert.deepEqual(lint(input, configOf({ vandal })), []);
      assert.deepEqual(kinds(lint(input)), ['no-self-intersection/selfCrossing']);
    }
    assert.deepEqual(vandal.meta.schema.list.default, []);
  });
});

describe('a rule sees each feature once', () => {
  async function seenIn(files) {
    const seen = [];
    const config = configOf({ r: telling((node) => seen.push([node.index, node.properties.name, node.units])) });
    await lintFiles('.', { cwd: workspace(files).cwd, config });
    return seen.join(' ');
  }

  it('when it reads the attributes of a shapefile', async () => {
    const files = {
      ...shapes(1, [shape(1, [[[1, 2]]]), shape(1, [[[3, 4]]])]),
      dbf: table({ name: 'C' }, [['a'], ['b']]),
    };
    assert.equal(await seenIn(named('a', files)), '0,a,degrees 1,b,degrees');
  });

  for (const encoding of ['utf8', 'utf16le']) {
    it(`when the crs comes after the features, in ${encoding}`, async () => {
      const items = ['a', 'b'].map((name) => feature(point(1, 2), { name, padding: 'x'.repeat(70_001) }));
      const text = JSON.stringify({ ...layer(...items), crs: { type: 'name', properties: { name: 'EPSG:3857' } } });
      assert.equal(await seenIn({ 'a.geojson': Buffer.from(text, encoding) }), '0,a,planar 1,b,planar');
    });
  }

  it('and a crs that is found too late for that is an error', () => {
    const crs = { type: 'name', properties: { name: 'EPSG:3857' } };
    const [{ fatal, message }] = lint(JSON.stringify({ ...layer(SQUARE), crs, notes: 'x'.repeat(70_000) }));
    assert.deepEqual([fatal, /"crs".*move it first/.test(message)], [true, true]);
  });
});

describe("a session's finding", () => {
  it('keeps its documented fields, and no others, when it is spread or cloned', () => {
    const session = inSession([feature(SQUARE), feature(SQUARE)], { rules: { 'no-duplicate-geometry': 2 } });
    const [finding] = session.getFindings();
    const expected = { key: 1, relatedKeys: [0], message: session.getMessages()[0] };
    assert.deepEqual([{ ...finding }, structuredClone(finding)], [expected, expected]);
  });
});
