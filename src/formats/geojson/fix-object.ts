import { groupBy } from '../../util/collections.js';
import { fixedOrder } from '../fix.js';
import type { PathFix } from '../fix.js';
import { isObject } from './members.js';
import { isCollection } from './structure.js';

type Container = Record<string, unknown>;

/** GeoJSON with fixes made. What leads to a fixed path is copied, and the rest shared. */
export function fixObject<T>(root: T, fixes: readonly PathFix[]): T {
  const copies = new Set<unknown>();
  const holder: Container = { root };
  const prefix = (index: number): string => (isObject(root) && isCollection(root) ? `root/features/${index}` : 'root');
  for (const [pointer, own] of groupBy(fixes, (fix) => prefix(fix.ref.index) + fix.pointer)) {
    const keys = pointer.split('/');
    const positions = keys.reduce<unknown>((value, key) => (value as Container)[key], holder) as number[][];
    const order = fixedOrder(positions, own);
    if (!order) continue;
    const last = keys.pop()!;
    const parent = keys.reduce((container, key) => {
      const child = container[key] as Container;
      if (!copies.has(child)) copies.add((container[key] = Array.isArray(child) ? child.slice() : { ...child }));
      return container[key] as Container;
    }, holder);
    parent[last] = order.map((i) => [...positions[i]]);
  }
  return holder.root as T;
}
