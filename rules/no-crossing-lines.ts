import { crossings, titleOf } from '../src/analysis/index.js';
import type { Crossing, Unchecked } from '../src/analysis/index.js';
import { defineRule } from '../src/engine/rule.js';
import type { FeatureNode } from '../src/engine/rule.js';

export default defineRule({
  meta: {
    description: 'Disallow features that meet where one of them has no vertex',
    messages: {
      cross: '{{feature}} crosses {{other}} at {{place}}, where neither has a vertex',
      touch: '{{feature}} meets {{other}} at {{place}}, where {{lacking}} has no vertex',
      tooTangled: '{{Line}} of {{feature}} meets itself or other lines too often to check it to its end',
    },
    brief: {
      cross: 'These lines cross without a junction',
      touch: 'These lines meet without a junction',
      tooTangled: 'This line is too tangled to check',
    },
    schema: {
      levelProperty: {
        type: 'string',
        description: 'Let features pass that differ in this property; none counts as 0',
      },
      useZ: { type: 'boolean', default: false, description: 'Let lines pass that are at different heights' },
      clearance: {
        type: 'number',
        minimum: 0,
        default: 0,
        description: 'With `useZ`, the heights must differ by more than this',
      },
      tolerance: { type: 'number', minimum: 0, default: 0, description: 'An end this close to a line meets it' },
      addJunctions: { type: 'boolean', description: 'A repair gives both lines a vertex where they cross' },
    },
    repairable: true,
    repairsWith: 'addJunctions',
    style: ({ levelProperty: property, useZ, clearance }) =>
      property !== undefined || useZ ? { levels: { property, clearance: useZ ? clearance : undefined } } : {},
    scope: 'neighbors',
    needs: ({ levelProperty, tolerance }) => ({
      kinds: ['Line'],
      properties: levelProperty === undefined ? [] : [levelProperty],
      reach: tolerance,
    }),
  },
  create(context) {
    const { levelProperty, useZ, clearance, tolerance, addJunctions } = context.options;
    const options = { levelProperty, clearance: useZ ? clearance : undefined, tolerance, addJunctions };
    function report(feature: FeatureNode, found: Crossing | Unchecked): boolean {
      if (found.kind === 'unchecked')
        return context.report({ ...found, messageId: 'tooTangled', data: { Line: titleOf(found.node) } });
      const other = found.other.node.geometry.feature;
      const messageId = found.hasVertex || found.other.hasVertex ? 'touch' : 'cross';
      const data = { other, place: found.place, lacking: found.other.hasVertex ? feature : other };
      return context.report({ ...found, messageId, data, related: [other] });
    }
    return {
      Layer(layer) {
        for (const [feature, results] of crossings(layer, options))
          for (const found of results) if (!report(feature, found)) break;
      },
    };
  },
});
