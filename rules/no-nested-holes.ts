import { defineRule } from '../src/engine/rule.js';
import { reportFaults } from './support/validity.js';

export default defineRule({
  meta: {
    description: 'Disallow a hole inside another hole',
    messages: {
      nestedHole:
        '{{Ring}} of {{feature}}, at {{place}}, lies inside {{otherRing}}; an island must be a part of its own',
    },
  },
  create: (context) => reportFaults(context, ['nestedHole']),
});
