import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fix, lint } from '../../../plugins/api/index.js';
import { kinds, line, multiPolygon, OGC, path, polygon } from '../../helpers/geojson.js';
import { forAll, gridPath } from '../../helpers/random.js';

describe('a fix never leaves a feature worse', () => {
  const CURL = path('0 0, 4 0, 4 4, 2 4, 2 2, 3 -1');
  const HOOK = path('0 0, 4 0, 4 2, 6 2, 6 -2, 5 -2, 5 1');

  it('a ring that misses its start by rounding is closed without a new vertex', () => {
    const { output, messages } = fix(polygon(path('10 50, 11 49, 12 50, 11 51, 10.00000000000001 49.99999999999997')));
    assert.deepEqual([output, messages], [polygon(path('10 50, 11 49, 12 50, 11 51, 10 50')), []]);
  });

  it('a ring whose closing edge would cross it is left open, and not called fixable, whatever rules are on', () => {
    for (const config of [OGC, { rules: { 'closed-rings': 2 } }]) {
      const input = polygon(HOOK);
      const { output, messages } = fix(input, config);
      assert.equal(output, input);
      assert.deepEqual([kinds(messages), messages[0].fixable], [['closed-rings/open'], undefined]);
      assert.deepEqual(lint(input, config), messages);
    }
  });

  it("the feature's other rings are still closed", () => {
    const far = (x) => [path(`${x} 0, ${x + 1} 0, ${x + 1} 1`)];
    const { output } = fix(multiPolygon(far(10), [HOOK], far(20), [CURL.map(([x, y]) => [x + 30, y])]), OGC);
    assert.deepEqual(output.coordinates.map(([{ length }]) => length).slice(0, 3), [4, HOOK.length, 4]);
  });

  it("a plugin's fix is refused if another rule would then object", () => {
    const starting = (x, fixName) => ({
      meta: { messages: { m: '' }, fixable: true },
      create: (context) => ({
        Line: ({ xy }) => void (xy[0] === x && context.report({ messageId: 'm', fix: fixName })),
      }),
    });
    const rules = { turn: starting(0, 'reverse'), object: starting(1) };
    const input = line(...path('0 0, 1 1'));
    assert.equal(fix(input, { plugins: { t: { rules } }, rules: { 't/turn': 2, 't/object': 2 } }).output, input);
  });

  it('no rule of shape finds more after it, on any open rings', () => {
    const faults = (input) => kinds(lint(input, OGC)).map((kind) => kind.split('/')[0]);
    let closed = 0;
    forAll(fc.array(gridPath(6, 3, 7), { minLength: 1, maxLength: 2 }), (rings) => {
      const { output } = fix(polygon(...rings), OGC);
      const [before, after] = [polygon(...rings), output].map(faults);
      for (const rule of after)
        assert.ok(after.filter((own) => own === rule).length <= before.filter((own) => own === rule).length);
      closed += before.length - after.length;
    });
    assert.ok(closed > 100);
  });
});
