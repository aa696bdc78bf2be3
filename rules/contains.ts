import { contentsOf } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Require each polygon to contain a number of features of another layer',
    messages: {
      tooFew: '{{feature}} contains {{count}} of layer {{layer}}, and needs at least {{min}}',
      tooMany: '{{feature}} contains {{count}} of layer {{layer}}, and may have at most {{max}}',
      unjudged: '{{feature}} could not be checked, since {{reason}}',
      otherUnjudged: '{{feature}} could not be checked against {{other}}, since {{reason}}',
    },
    brief: {
      tooFew: 'This shape must contain at least {{min}} of {{layer}}',
      tooMany: 'This shape may contain at most {{max}} of {{layer}}',
    },
    awaitsFinish: true,
    schema: {
      layer: {
        type: 'array',
        items: { type: 'string' },
        allowSingle: true,
        required: true,
        description: 'The layer whose features are counted, or a list of them',
      },
      min: { type: 'integer', minimum: 0, default: 1, description: 'The fewest that a polygon may contain' },
      max: { type: 'integer', minimum: 0, description: 'The most that it may contain' },
      tolerance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'What is this close to the boundary counts as on it',
      },
    },
    needs: ({ layer }) => ({ layers: layer }),
  },
  create(context) {
    const { layer: names, min, max = Infinity } = context.options;
    if (min > max) throw new RangeError(`min is ${min}, which is more than max`);
    const layers = names.map((name) => context.layer(name));
    const layer = names.map((name) => JSON.stringify(name)).join(' or ');
    return {
      Feature(feature) {
        if (!feature.geometries.some(({ holds }) => holds === 'Polygon')) return;
        const held = [];
        const doubts = [];
        for (const found of contentsOf(feature, layers, context.options)) {
          if (found.kind === 'unjudged') doubts.push(found);
          else if (held.push(found.other) >= min && max === Infinity) return;
        }
        const most = doubts.some(({ other }) => !other) ? Infinity : held.length + doubts.length;
        if (held.length >= min && most <= max) return;
        if (held.length <= max && most >= min) {
          const [{ other, reason }] = doubts;
          if (other) context.report({ messageId: 'otherUnjudged', data: { other, reason }, related: [other] });
          else context.report({ messageId: 'unjudged', data: { reason } });
          return;
        }
        const count = `${held.length || 'no'} ${held.length === 1 ? 'feature' : 'features'}`;
        const geometry = feature.geometry ?? undefined;
        if (held.length > max)
          context.report({ messageId: 'tooMany', data: { count, layer, max }, geometry, related: held });
        else context.report({ messageId: 'tooFew', data: { count, layer, min }, geometry, related: held });
      },
    };
  },
});
