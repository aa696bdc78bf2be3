import { defineRule, HARMLESS_BREACHES } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require the structure of RFC 7946, and ordinates that are finite numbers',
    messages: { inFeature: '{{problem}}, in {{feature}}', inFile: '{{problem}}' },
    schema: {
      allow: {
        type: 'array',
        items: { type: 'string', enum: Object.keys(HARMLESS_BREACHES) },
        description: 'The codes of harmless breaches to pass',
      },
    },
  },
  create: (context) => ({
    Problem({ message, code, feature }) {
      if (code !== undefined && context.options.allow?.includes(code)) return;
      context.report({ messageId: feature ? 'inFeature' : 'inFile', data: { problem: message } });
    },
  }),
});
