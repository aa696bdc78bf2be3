import { defineRule } from '../src/engine/rule.js';
import { reportFaults } from './support/validity.js';

export default defineRule({
  meta: {
    description: 'Disallow parts of a MultiPolygon that share area or an edge',
    messages: {
      partsOverlap: 'Parts {{otherPart}} and {{part}} of {{feature}} overlap at {{place}}',
      partsShareEdge:
        'Parts {{otherPart}} and {{part}} of {{feature}} share an edge from {{place}} to {{end}}; merge them',
      nestedPart: 'Part {{part}} of {{feature}}, at {{place}}, lies inside part {{otherPart}}',
      partsTooTangled: 'Part {{part}} of {{feature}} meets other parts too often to check it beyond {{place}}',
    },
  },
  create: (context) => reportFaults(context, ['partsOverlap', 'partsShareEdge', 'nestedPart', 'partsTooTangled']),
});
