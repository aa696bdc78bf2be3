import { feature, layer, point } from '../helpers/geojson.js';
import { testRule } from '../helpers/rule.js';

const withIds = (...ids) => layer(...ids.map((id) => feature(null, {}, { id })));
const withCodes = (...codes) => layer(...codes.map((code) => feature(point(0, 0), { code }, { id: 1 })));

testRule('unique-ids', {
  valid: {
    'different ids, or none': withIds(0, 1, '1', undefined, undefined),
    'missing values': { input: withCodes('a', null, null, undefined, undefined), options: { property: 'code' } },
  },
  invalid: {
    'each repeat': {
      input: withIds(0, 1, 0, 0),
      errors: [2, 3].map((i) => ({ messageId: 'id', pointer: `/features/${i}` })),
    },
    'a property': {
      input: withCodes('a', 'b', 'a'),
      options: { property: 'code' },
      errors: [{ message: /has "a" for "code"/, pointer: '/features/2' }],
    },
    'numbers too long to tell apart': { input: withIds(2 ** 60, 2 ** 60), errors: [{ messageId: 'tooLong' }] },
  },
});
