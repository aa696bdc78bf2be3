import assert from 'node:assert/strict';
import { RuleTester } from '../plugins/api/rule-tester.js';
import { feature, path, point, polygon, ring, SQUARE } from './helpers/geojson.js';

/** Runs the cases at once, with a `describe` and an `it` that take the place of the global ones. */
function runNow(visitors, cases) {
  RuleTester.describe = RuleTester.it = (_, body) => body();
  try {
    new RuleTester().run(
      'r',
      { meta: { messages: { m: 'Bad', p: 'Bad {{x}}' }, fixable: true }, create: visitors },
      { valid: [], invalid: [], ...cases },
    );
  } finally {
    RuleTester.describe = RuleTester.it = undefined;
  }
}

const reports = (report) => (context) => ({ Feature: () => context.report(report) });
const invalid = (...errors) => ({ invalid: [{ input: SQUARE, errors }] });
const valid = { valid: [{ input: feature(point(0, 0), { a: 1 }) }] };
const closes = (context) => ({ Ring: () => context.report({ messageId: 'm', fix: 'close' }) });
const OPEN = { input: polygon(path('0 0, 1 0, 1 1')), errors: [{ messageId: 'm' }] };

describe('RuleTester', () => {
  const FAILURES = {
    'Expected 0 findings, but got 1': [reports({ messageId: 'm' }), valid],
    'has messageId "m", not "p"': [reports({ messageId: 'm' }), invalid({ messageId: 'p' })],
    'has data {"x":1}, not {"x":2}': [
      reports({ messageId: 'p', data: { x: 1, y: 1 } }),
      invalid({ messageId: 'p', data: { x: 2 } }),
    ],
    'not /Good/': [reports({ messageId: 'm' }), invalid({ message: /Good/ })],
    'needs a "messageId" or a "message"': [reports({ messageId: 'm' }), invalid({ pointer: '' })],
    'Unknown key "pointr"': [reports({ messageId: 'm' }), invalid({ messageId: 'm', pointr: '' })],
    'needs an "errors" array': [() => ({}), invalid()],
    'placeholder {{x}} was not filled': [reports({ messageId: 'p' }), invalid({ messageId: 'p' })],
    'repeats an earlier one': [() => ({}), { valid: [{ input: SQUARE }, { input: SQUARE }] }],
    'Unknown option "x"': [() => ({}), { valid: [{ input: SQUARE, options: { x: 1 } }] }],
    'needs an "output"': [closes, { invalid: [OPEN] }],
    'The output is': [closes, { invalid: [{ ...OPEN, output: SQUARE }] }],
    'fixes nothing': [reports({ messageId: 'm' }), { invalid: [{ ...OPEN, output: SQUARE }] }],
    'does not mend': [closes, { invalid: [{ ...OPEN, output: polygon(ring('0 0, 1 0, 1 1')) }] }],
    threw: [() => ({ Feature: () => null.x }), valid],
    'There are no cases': [() => ({}), {}],
  };
  for (const [message, args] of Object.entries(FAILURES)) {
    it(`fails with: ${message}`, () =>
      assert.throws(
        () => runNow(...args),
        (error) => error.message.includes(message),
      ));
  }

  it('holds a finding to the data that a case gives, and no other', () =>
    runNow(reports({ messageId: 'p', data: { x: [1, 2], y: 1 } }), invalid({ messageId: 'p', data: { x: [1, 2] } })));

  it('fails a rule that changes its input', () => {
    assert.throws(() => runNow(() => ({ Geometry: ({ xy }) => xy.fill(5) }), valid), /changed its input/);
    assert.throws(
      () => runNow(() => ({ Feature: ({ properties }) => delete properties.a }), valid),
      /changed its input/,
    );
  });
});
