import type { Position } from 'geojson';
import type { SimpleType } from '../../geometry/flat-geometry.js';
import { groupBy } from '../../util/collections.js';
import type { Fix, GeometryFix, NewVertex } from '../fix.js';
import { boxChanges, changedBbox, collectionChange } from './bbox.js';
import { writtenPosition } from './coordinate-text.js';
import { asWritten } from './json-fg.js';
import { DEPTHS, knownType } from './members.js';
import type { Members } from './members.js';
import { documentsOf, featureIn } from './object-source.js';

type Container = Record<string, unknown>;

/** GeoJSON with fixes made. What leads to a fixed path is copied, and the rest stays the same objects. */
export function fixedObject<T>(root: T, fixes: readonly Fix[]): T {
  const copies = new Set<unknown>();
  const holder: Container = { root };
  const documents = documentsOf(root);
  const valueAt = (pointer: string): unknown =>
    pointer.split('/').reduce<unknown>((value, key) => (value as Container | undefined)?.[key], holder);
  function set(pointer: string, value: unknown): void {
    if (value === undefined) return;
    const keys = pointer.split('/');
    const last = keys.pop()!;
    const parent = keys.reduce((container, key) => {
      const child = container[key] as Container;
      if (!copies.has(child)) copies.add((container[key] = Array.isArray(child) ? child.slice() : { ...child }));
      return container[key] as Container;
    }, holder);
    parent[last] = value;
  }

  for (const [{ index }, featureFixes] of groupBy(fixes, ({ ref }) => ref)) {
    const feature = `root${featureIn(documents, index).pointer}`;
    for (const fix of featureFixes) {
      const at = feature + fix.pointer;
      if (fix.altersShape) {
        set(`${at}/coordinates`, coordinatesAfter(valueAt(at) as Members, asWritten(fix)));
        set(`${at}/type`, fix.type);
      } else {
        const positions = valueAt(at) as Position[];
        set(
          at,
          fix.vertices.map((vertex) => [...positions[vertex]]),
        );
      }
    }
    for (const [pointer, change] of boxChanges(featureFixes))
      set(feature + pointer, changedBbox(valueAt(feature + pointer), change));
  }
  const repairs = fixes.filter((fix) => fix.altersShape);
  for (const [{ pointer, collection }, inCollection] of groupBy(
    repairs,
    ({ ref }) => featureIn(documents, ref.index).document,
  ))
    set(`root${pointer}/bbox`, changedBbox(collection?.bbox, collectionChange(inCollection)));
  return holder.root as T;
}

function coordinatesAfter({ type: oldType, coordinates }: Members, { type, parts }: GeometryFix): unknown {
  const old = [coordinates].flat(DEPTHS[knownType(oldType) as SimpleType] - 1) as Position[];
  const position = (vertex: NewVertex): unknown[] =>
    typeof vertex === 'number' ? [...old[vertex]] : writtenPosition(vertex);
  let value: unknown[] = parts.map((paths) => paths.map((path) => path.map(position)));
  for (let depth = 4; depth > DEPTHS[type]; depth--) value = value[0] as unknown[];
  return value;
}
