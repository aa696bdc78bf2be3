import { rules } from '../../plugins/api/index.js';
import { RuleTester } from '../../plugins/api/rule-tester.js';

/** Runs a built-in rule's cases, each given by its name. A valid case may be just its input. */
export function testRule(name, { valid, invalid }, defaults) {
  const toCases = (table) =>
    Object.entries(table).map(([title, item]) => ({ name: title, ...(item.input ? item : { input: item }) }));
  new RuleTester(defaults).run(name, rules[name], { valid: toCases(valid), invalid: toCases(invalid) });
}

export const PLANAR = { settings: { units: 'planar' } };
