import { defineRule } from '../src/engine/rule.js';
import { reportFaults } from './support/validity.js';

export default defineRule({
  meta: {
    description: 'Require each hole to lie inside its outer ring',
    messages: { holeOutside: '{{Ring}} of {{feature}}, at {{place}}, is not inside {{otherRing}}' },
  },
  create: (context) => reportFaults(context, ['holeOutside']),
});
