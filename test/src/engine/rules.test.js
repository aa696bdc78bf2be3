import assert from 'node:assert/strict';
import { lint } from '../../../plugins/api/index.js';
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
  SQUARE,
} from '../../helpers/geojson.js';

function run(input, create, meta = {}, more = {}) {
  const rule = { meta: { messages: { m: '{{feature}}: {{text}}' }, ...meta }, create };
  return lint(input, { plugins: { t: { rules: { r: rule } } }, rules: { 't/r': 'warn' }, ...more });
}

describe('running a rule', () => {
  it('reaches into Multi types and collections, and points at each node', () => {
    const inner = {
      type: 'GeometryCollection',
      geometries: [multiLine(path('0 0, 1 1')), { type: 'MultiPoint', coordinates: path('0 0, 1 1') }],
    };
    const input = feature({ type: 'GeometryCollection', geometries: [multiPolygon(SQUARE.coordinates), inner] });
    const messages = run(input, (context) => {
      const visit = ({ kind }) => context.report({ messageId: 'm', data: { text: kind } });
      return { Feature: visit, Polygon: visit, Ring: visit, Line: visit, Point: visit };
    });
    assert.deepEqual(
      messages.map(({ message, pointer }) => `${message} ${pointer}`),
      [
        'Feature 0: Feature ',
        'Feature 0: Polygon /geometry/geometries/0/coordinates/0',
        'Feature 0: Ring /geometry/geometries/0/coordinates/0/0',
        'Feature 0: Line /geometry/geometries/1/geometries/0/coordinates/0',
        'Feature 0: Point /geometry/geometries/1/geometries/1/coordinates/0',
        'Feature 0: Point /geometry/geometries/1/geometries/1/coordinates/1',
      ],
    );
  });

  it('names a feature by its id, or by its index and name', () => {
    const input = layer(
      feature(BOWTIE, {}, { id: 'a{{place}}' }),
      feature(BOWTIE, {}, { id: 7 }),
      feature(BOWTIE, { NAME: 'Åre' }),
    );
    const names = (messages) => messages.map(({ message }) => / of (.*) crosses/.exec(message)[1]);
    assert.deepEqual(names(lint(input)), ['"a{{place}}"', 'feature 1 (id 7)', 'feature 2 ("Åre")']);
    assert.deepEqual(names(lint(JSON.stringify(input))), names(lint(input)));
  });

  for (const [name, properties] of Object.entries({
    Valsoie: { code: '39', nom: 'Valsoie' },
    Trail: { NAME: ' ', TITLE: 'Trail' },
    Bayern: { NAME_0: 'Germany', NAME_1: 'Bayern', GID_1: 'DEU.2_1' },
    Depot: { OBJECTID: 4, title: 'Depot' },
    Torino: { op_id: '1', prov_name: 'Torino' },
    Тверь: { id: 3, Название: 'Тверь' },
    東京: { 名称: '東京' },
    Évora: { nominal: 'no', NOME_CONC: 'Évora' },
  })) {
    it(`knows a feature by its name in ${Object.keys(properties)}`, () => {
      for (const [more, label] of [
        [{}, `("${name}")`],
        [{ id: 7 }, `(id 7, "${name}")`],
      ])
        assert.ok(lint(JSON.stringify(feature(BOWTIE, properties, more)))[0].message.includes(`feature 0 ${label}`));
    });
  }

  it('never shows two different positions as the same', () => {
    const [{ message }] = lint(polygon(path('10 50, 11 49, 12 50, 10.00000000000001 50')));
    assert.match(message, /starts at \(10, 50\) and ends at \(10.00000000000001, 50\)/);
  });

  it('reports a rule that throws, with its name and the feature, and goes on', () => {
    const messages = run(
      layer(feature(SQUARE, null), feature(BOWTIE)),
      () => ({ Feature: ({ properties }) => properties.owner }),
      {},
      { extends: ['ogc'] },
    );
    assert.match(messages[0].message, /^Rule "t\/r" threw ".*owner.*", in feature 0$/);
    assert.deepEqual(
      messages.map(({ ruleId, severity, featureIndex }) => [ruleId, severity, featureIndex]),
      [
        ['t/r', 2, 0],
        ['no-self-intersection', 2, 1],
      ],
    );
  });

  const MISTAKES = {
    'Unknown visitor .*Polygone.*Polygon': () => ({ Polygone() {} }),
    'must return an object': () => {},
    'cannot be async': () => ({ async Feature() {} }),
    'Unknown messageId': (context) => ({ Feature: () => context.report({ messageId: 'n' }) }),
    'needs meta.scope': (context) => ({ Feature: (node) => context.neighbors(node) }),
    'no position 9': (context) => ({ Ring: () => context.report({ messageId: 'm', vertex: 9 }) }),
  };
  for (const [message, create] of Object.entries(MISTAKES)) {
    it(`tells a rule's author: ${message}`, () => assert.match(run(SQUARE, create)[0].message, new RegExp(message)));
  }

  it('gives a rule its neighbours, of the kinds and with the properties that it needs', () => {
    const input = layer(...[0, 1, 5].map((x) => feature(point(x, 0), { x, other: 1 })), SQUARE);
    const meta = { scope: 'neighbors', needs: () => ({ kinds: ['Point'], properties: ['x'], reach: 2 }) };
    const create = (context) => ({
      Feature: (node) =>
        context.report({
          messageId: 'm',
          data: { text: JSON.stringify(context.neighbors(node, 2).map((n) => n.properties)) },
        }),
    });
    const messages = run(JSON.stringify(input), create, meta, { settings: { units: 'planar' } });
    assert.deepEqual(
      messages.map(({ message }) => message),
      ['Feature 0: [{"x":1}]', 'Feature 1: [{"x":0}]', 'Feature 2: []'],
    );
  });

  it('gives a Layer visitor every feature, and shares an analysis', () => {
    let calls = 0;
    const count = ({ features }) => (calls++, features.length);
    const create = (context) => ({
      Layer: (all) => context.report({ messageId: 'm', data: { text: all.analyse(count) + all.analyse(count) } }),
    });
    assert.deepEqual([run(layer(SQUARE, null), create)[0].message, calls], ['the file: 4', 1]);
  });

  it('lists 100 findings for a feature, then says that it stopped', () => {
    const many = { type: 'MultiPoint', coordinates: Array(150).fill([0, 0]) };
    const messages = run(layer(many, point(0, 0)), (context) => ({
      Point: () => context.report({ messageId: 'm', data: { text: '' } }),
    }));
    assert.deepEqual(
      messages.slice(99).map(({ messageId, featureIndex }) => [messageId, featureIndex]),
      [
        ['m', 0],
        ['stopped', 0],
        ['m', 1],
      ],
    );
  });

  it('does not pass geometry that it could not read, even with valid-geojson off', () => {
    const [{ fatal, featureIndex }] = lint(layer(SQUARE, line([0, 0], null)), { rules: { 'closed-rings': 2 } });
    assert.deepEqual([fatal, featureIndex], [true, 1]);
  });
});
