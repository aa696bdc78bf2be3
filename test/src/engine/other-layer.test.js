import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkConfig, geojsonValues } from '../../../plugins/api/built-in.js';
import { lint } from '../../../plugins/api/index.js';
import { Run } from '../../../src/engine/run/run.js';
import { OtherLayer } from '../../../src/engine/session/other-layer.js';
import { LiveSession } from '../../../src/engine/session/session.js';
import { feature, layer, polygon } from '../../helpers/geojson.js';
import { box, forAll, gridPoint } from '../../helpers/random.js';

const census = {
  meta: { messages: { count: '{{count}}' }, needs: () => ({ layers: ['zones'] }) },
  create(context) {
    const count = context.layer('zones').analyse(({ features }) => features.length);
    return { Feature: () => context.report({ messageId: 'count', data: { count } }) };
  },
};

const RULES = {
  'near features': {
    'covered-by': [2, { layer: 'zones' }],
    'no-intersection-with': [2, { layer: 'zones', tolerance: 1.5 }],
  },
  'the whole layer': { 'acme/census': 2 },
};

describe('a session with another layer that changes', () => {
  const lot = fc
    .tuple(gridPoint(12), gridPoint(3), fc.constantFrom('built', 'built', 'planned'))
    .map(([[x, y], [width, height], kind]) => feature(polygon(box(x, y, x + width + 1, y + height + 1)), { kind }));
  const edits = fc.array(fc.tuple(fc.boolean(), fc.nat(5), fc.option(lot, { nil: undefined })), {
    minLength: 10,
    maxLength: 20,
  });

  for (const [name, rules] of Object.entries(RULES)) {
    it(`has the findings of a fresh lint, with rules that look at ${name}`, () => {
      const layers = { zones: { files: ['zones.geojson'], where: { kind: 'built' } } };
      const config = { plugins: { acme: { rules: { census } } }, settings: { units: 'planar' }, layers, rules };
      const summary = (messages) =>
        messages
          .map(({ featureIndex, ruleId, data }) => [featureIndex, ruleId, data.count, data.size?.toFixed(6)].join())
          .sort();
      forAll(
        edits,
        (steps) => {
          const [run, resolved] = [new Run(), checkConfig(config).resolve()];
          const other = new OtherLayer(run, 'zones', resolved, geojsonValues());
          const session = new LiveSession(run, resolved, geojsonValues());
          // `lint` refuses an empty layer.
          const zones = new Map([['far', feature(polygon(box(90, 0, 91, 1)), { kind: 'built' })]]);
          session.recheck(other.update(zones));
          for (const [isZone, key, value] of steps) {
            if (isZone) session.recheck(other.update([[key, value]]));
            if (value) (isZone ? zones : session).set(key, value);
            else if (isZone) zones.delete(key);
            else session.erase(key);
            const fresh = lint(layer(...[...session].map(([, item]) => item)), config, {
              layers: { zones: layer(...zones.values()) },
            });
            assert.deepEqual(summary(session.getMessages()), summary(fresh));
          }
        },
        25,
      );
    });
  }
});
