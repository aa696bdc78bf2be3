import { defineRule } from '../src/engine/rule.js';

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export default defineRule({
  meta: {
    description: 'Limit the decimal places of x and y',
    messages: { tooPrecise: '{{feature}} has {{ordinates}} with more than {{decimals}}, such as {{value}}' },
    brief: 'This shape has coordinates with more than {{decimals}}',
    schema: {
      decimals: { type: 'integer', minimum: 0, maximum: 15, default: 6, description: 'The most places allowed' },
    },
    style: ({ decimals }) => ({ maxDecimals: decimals }),
  },
  create(context) {
    const { decimals } = context.options;
    const shift = Number(`1e${decimals}`);
    // Rounding the product is quick, but exact only while it has at most 15 digits.
    const isTooPrecise = (value: number): boolean =>
      Math.abs(value * shift) < 1e15
        ? Math.round(value * shift) / shift !== value
        : Number(value.toFixed(decimals)) !== value;
    return {
      Feature({ geometries }) {
        const node = geometries.find(({ xy }) => xy.some(isTooPrecise));
        if (!node) return;
        const at = node.xy.findIndex(isTooPrecise);
        const count = geometries.reduce((sum, { xy }) => sum + xy.filter(isTooPrecise).length, 0);
        const data = {
          ordinates: plural(count, 'ordinate'),
          decimals: plural(decimals, 'decimal place'),
          value: node.xy[at],
        };
        context.report({ node, vertex: at >> 1, messageId: 'tooPrecise', data });
      },
    };
  },
});
