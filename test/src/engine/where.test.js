import assert from 'node:assert/strict';
import { createSession, fix, lint } from '../../../plugins/api/index.js';
import { BOWTIE, feature, layer, line, polygon, ring } from '../../helpers/geojson.js';
import { box } from '../../helpers/random.js';

const verdicts = (messages) => messages.map(({ featureIndex, severity }) => `${featureIndex}:${severity}`).join(' ');

describe('a block with "where"', () => {
  const bowties = layer(
    feature(BOWTIE, { status: 'old', floor: 1 }, { id: 'a' }),
    feature(BOWTIE, { status: 'new', floor: 1 }),
    feature(BOWTIE, { status: 'old', floor: '1' }),
    feature(BOWTIE, null),
  );
  const set = (severity, where) => ({ where, rules: { 'no-self-intersection': severity } });
  const CASES = {
    'turns a rule off for the features that match': [[set(2), set('off', { status: 'old' })], '1:2 3:2'],
    'needs every property, of the same type': [[set(2), set('warn', { status: 'old', floor: 1 })], '0:1 1:2 2:2 3:2'],
    'takes any of a list, and null for none': [[set(2), set('off', { status: ['new', null] })], '0:2 2:2'],
    'knows the id': [[set(2), set('off', { $id: 'a' })], '1:2 2:2 3:2'],
    'turns on a rule that is off': [[set('warn', { status: 'new' })], '1:1'],
    'gives way to a later one': [[set(2), set('off', { status: 'old' }), set('warn', { floor: 1 })], '0:1 1:1 3:2'],
    'gives way to a later block for all features': [[set('off', { status: 'old' }), set('warn')], '0:1 1:1 2:1 3:1'],
  };
  for (const [name, [config, expected]] of Object.entries(CASES)) {
    it(name, () => {
      for (const input of [bowties, JSON.stringify(bowties)]) assert.equal(verdicts(lint(input, config)), expected);
    });
  }

  it('gives a finding between features the lowest severity of those in it, in a session too', () => {
    const lot = (x, status) => feature(polygon(box(x, 0, x + 3, 1)), { status });
    const lots = [lot(0, 'disputed'), lot(2), lot(4), lot(6, 'draft')];
    const config = [
      { rules: { 'no-overlapping-polygons': 'error' } },
      { where: { status: 'disputed' }, rules: { 'no-overlapping-polygons': 'off' } },
      { where: { status: 'draft' }, rules: { 'no-overlapping-polygons': 'warn' } },
    ];
    assert.equal(verdicts(lint(JSON.stringify(layer(...lots)), config)), '2:2 3:1');
    const session = createSession(config);
    lots.forEach((item, key) => session.insert(key, item));
    session.set(0, lot(0, 'settled'));
    assert.equal(verdicts(session.getMessages()), '1:2 2:2 3:1');
  });

  it('keeps a feature from being fixed', () => {
    const input = feature(polygon(ring('0 0, 0 1, 1 1')), { d3: true });
    assert.equal(
      fix(input, [{ extends: ['recommended'] }, { where: { d3: true }, rules: { 'ring-winding': 0 } }]).output,
      input,
    );
  });

  it('never passes geometry that could not be read', () => {
    const config = [{ extends: ['ogc'] }, { where: { old: true }, rules: { 'valid-geojson': 'off' } }];
    assert.equal(lint(feature(line([0, 0], [1, 'x']), { old: true }), config)[0].fatal, true);
  });

  for (const [message, block] of Object.entries({
    'cannot give options to rule "no-spikes"': { where: { a: 1 }, rules: { 'no-spikes': [2, { minAngle: 1 }] } },
    'cannot have "extends"': { where: { a: 1 }, extends: ['ogc'] },
    'at least one property': { where: {} },
    '"a" in "where" must be a string': { where: { a: { gt: 1 } } },
    '"where" must be an object': { where: 'a = 1' },
    'a block of its own': { baseline: 'b.json', files: ['a'] },
  })) {
    it(`is refused: ${message}`, () => assert.throws(() => lint(BOWTIE, block), { message: new RegExp(message) }));
  }
});
