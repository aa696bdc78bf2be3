// The fixes that a rule can ask for by name. None can alter a shape.
import { endsByRounding, isSamePosition } from '../../geometry/flat-geometry.js';
import { unknownName } from '../config/errors.js';
import type { AnyRule, FixName, Node } from '../rule.js';
import { Line, Ring } from '../run/nodes.js';
import { hasVertexValues } from './vertex-values.js';

type Path = Line | Ring;

/** In the order in which they are made, where a path needs several. */
const VERTICES: Record<FixName, (path: Path, all: number[]) => number[]> = {
  'drop-repeats'(path, all) {
    const distinct = all.filter((i) => i === 0 || !isSame(path, i, i - 1));
    return distinct.length > 1 ? distinct : all;
  },
  close(path, all) {
    if (isSame(path, 0, path.length - 1)) return all;
    return missesByRounding(path) ? all.with(-1, 0) : [...all, 0];
  },
  reverse: (_, all) => all.reverse(),
};
export const FIX_NAMES = Object.keys(VERTICES) as FixName[];

function missesByRounding(path: Path): boolean {
  const otherOrdinates = (vertex: number): string => String(path.position(vertex).slice(2));
  return endsByRounding(path.xy, 0, path.length) && otherOrdinates(0) === otherOrdinates(path.length - 1);
}

function isSame({ geometry, start }: Path, a: number, b: number): boolean {
  const extra = geometry.extraOrdinates;
  return isSamePosition(geometry, start + a, start + b) && extra?.get(start + a) === extra?.get(start + b);
}

/** The path that a report's fix is for, unless the fix could do harm there. Throws on a rule's mistakes. */
export function fixTarget({ meta }: AnyRule, name: FixName, node: Node): Path | undefined {
  if (!meta.fixable) throw new TypeError('A rule that gives a fix must set meta.fixable');
  if (!FIX_NAMES.includes(name)) throw unknownName('fix', String(name), FIX_NAMES);
  if (node instanceof Ring) return node;
  if (!(node instanceof Line) || name === 'close')
    throw new TypeError(`The fix "${name}" does not apply to a ${node.kind}`);
  return hasVertexValues(node.geometry, [node.length]) ? undefined : node;
}

/** The path's vertices once a fix is made; undefined if it changes nothing. */
export function fixedVertices(name: FixName, path: Path): number[] | undefined {
  if (path.length < 2) return undefined;
  const vertices = VERTICES[name](
    path,
    Array.from({ length: path.length }, (_, i) => i),
  );
  return vertices.length === path.length && vertices.every((vertex, i) => vertex === i) ? undefined : vertices;
}
