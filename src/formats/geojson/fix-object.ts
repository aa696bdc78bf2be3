import type { Fix } from '../fix.js';
import type { EditableLayer } from '../format.js';
import { isObject } from './members.js';
import { objectSource } from './object-source.js';
import { isCollection } from './structure.js';

type Container = Record<string, unknown>;

export function editableObject<T>(content: T): EditableLayer<T> {
  return { content, source: objectSource(content), withFixes: (fixes) => editableObject(fixObject(content, fixes)) };
}

/** GeoJSON with fixes made. What leads to a fixed path is copied, and the rest shared. */
function fixObject<T>(root: T, fixes: readonly Fix[]): T {
  const copies = new Set<unknown>();
  const holder: Container = { root };
  const prefix = (index: number): string => (isObject(root) && isCollection(root) ? `root/features/${index}` : 'root');
  for (const { ref, pointer, vertices } of fixes) {
    const keys = (prefix(ref.index) + pointer).split('/');
    const last = keys.pop()!;
    const parent = keys.reduce((container, key) => {
      const child = container[key] as Container;
      if (!copies.has(child)) copies.add((container[key] = Array.isArray(child) ? child.slice() : { ...child }));
      return container[key] as Container;
    }, holder);
    const positions = parent[last] as number[][];
    parent[last] = vertices.map((i) => [...positions[i]]);
  }
  return holder.root as T;
}
