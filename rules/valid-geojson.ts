import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require the structure of RFC 7946, and ordinates that are finite numbers',
    messages: { inFeature: '{{problem}}, in {{feature}}', inFile: '{{problem}}' },
  },
  create: (context) => ({
    Problem({ message, feature }) {
      context.report({ messageId: feature ? 'inFeature' : 'inFile', data: { problem: message } });
    },
  }),
});
