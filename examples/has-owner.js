import { defineRule } from 'ringlint';

export default defineRule({
  meta: {
    description: 'Require each feature to name its owner',
    messages: { missing: '{{feature}} has no "{{property}}"' },
    schema: { property: { type: 'string', default: 'owner' } },
  },
  create: (context) => ({
    Feature(feature) {
      const { property } = context.options;
      if (!feature.properties?.[property]) context.report({ messageId: 'missing', data: { property } });
    },
  }),
});
