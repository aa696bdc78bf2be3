import assert from 'node:assert/strict';
import { lint, rules } from '../../../plugins/api/index.js';
import { BOWTIE, kinds, polygon, ring, SQUARE } from '../../helpers/geojson.js';

const CLOCKWISE = polygon(ring('0 0, 0 4, 4 4'));
const ESRI = polygon(ring('0 0, 3 0, 2 2, 4 2, 3 0, 6 0, 6 6, 0 6'));

describe('config', () => {
  it('is recommended by default, and otherwise only what it turns on', () => {
    assert.deepEqual(kinds(lint(CLOCKWISE)), ['ring-winding/wrongWay']);
    assert.deepEqual(lint(BOWTIE, { rules: { 'ring-winding': 'warn' } }), []);
  });

  it('lets later blocks win, and keeps options when only the severity changes', () => {
    assert.equal(lint(BOWTIE, [{ extends: ['ogc'] }, { rules: { 'no-self-intersection': 1 } }])[0].severity, 1);
    assert.deepEqual(
      lint(ESRI, [{ rules: { 'no-self-intersection': ['warn', { allowSelfTouch: true }] } }, { extends: ['ogc'] }]),
      [],
    );
  });

  it('leaves out blocks that are bound to files', () => {
    assert.deepEqual(lint(BOWTIE, { files: ['**'], extends: ['ogc'] }), []);
  });

  it("takes a plugin's rules and presets", () => {
    const acme = {
      rules: { winding: rules['ring-winding'] },
      presets: { strict: { extends: ['ogc'], rules: { 'acme/winding': 2 } } },
    };
    assert.deepEqual(kinds(lint(CLOCKWISE, [{ extends: ['acme/strict'] }, { plugins: { acme } }])), [
      'acme/winding/wrongWay',
    ]);
  });

  const MISTAKES = [
    [{ rule: {} }, /Unknown config key "rule"\. Did you mean "rules"\?/],
    [{ extends: ['recomended'] }, /preset "recomended".*"recommended"/],
    [{ extends: 'ogc' }, /"extends" must be an array/],
    [{ files: ['a'], rules: { 'self-intersection': 'off' } }, /rule "self-intersection".*"no-self-intersection"/],
    [{ rules: { 'closed-rings': 'warning' } }, /severity "warning".*"warn"/],
    [{ rules: { 'no-overlapping-lines': [2, { tolerence: 1 }] } }, /option "tolerence".*"tolerance"/],
    [{ rules: { 'no-overlapping-lines': [2, { tolerance: -1 }] } }, /at least 0, not the number -1/],
    [{ rules: { 'no-overlapping-lines': [2, { tolerance: '1' }] } }, /must be a number/],
    [{ rules: { toString: 2 } }, /Unknown rule "toString"/],
    [{ settings: { unit: 'planar' } }, /setting "unit".*"units"/],
    [{ settings: { units: 'degree' } }, /value "degree".*"degrees"/],
    [{ plugins: { acme: { rules: { a: {} } } } }, /Rule "acme\/a" must be an object with/],
    [{ plugins: { a: { presets: { b: { extends: ['a/b'] } } } }, extends: ['a/b'] }, /extends itself/],
    [null, /config block must be an object/],
  ];
  for (const [config, message] of MISTAKES) {
    it(`refuses ${JSON.stringify(config)}`, () =>
      assert.throws(() => lint(SQUARE, config), { name: 'ConfigError', message }));
  }
});
