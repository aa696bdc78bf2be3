import { defineRule } from '../src/engine/rule.js';
import { reportFaults } from './support/validity.js';

export default defineRule({
  meta: {
    description: 'Disallow touching rings that cut a polygon in two',
    messages: {
      splitInterior: '{{Ring}} of {{feature}} touches {{otherRing}} at {{place}}, which cuts the interior in two',
    },
  },
  create: (context) => reportFaults(context, ['splitInterior']),
});
