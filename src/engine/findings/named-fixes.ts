// The fixes that a rule can ask for by name. None can alter a shape.
import { isSamePosition } from '../../geometry/flat-geometry.js';
import { unknownName } from '../config/errors.js';
import type { AnyRule, FixName, Node } from '../rule.js';
import { Line, Ring } from '../run/nodes.js';

type Path = Line | Ring;

/** In the order in which they are made, where a path needs several. */
const VERTICES: Record<FixName, (path: Path, all: number[]) => number[]> = {
  'drop-repeats'(path, all) {
    const distinct = all.filter((i) => i === 0 || !isSame(path, i, i - 1));
    return distinct.length > 1 ? distinct : all;
  },
  close(path, all) {
    if (isSame(path, 0, path.length - 1)) return all;
    return path.length > 3 && missesByRounding(path) ? all.with(-1, 0) : [...all, 0];
  },
  reverse: (_, all) => all.reverse(),
};
export const FIX_NAMES = Object.keys(VERTICES) as FixName[];

/** What a few steps of arithmetic, such as a reprojection, leave in a coordinate: micrometres on a map. */
const ROUNDING = 1e-12;

/** Whether a ring's last position is its first, but for rounding. An edge between the two could point anywhere. */
function missesByRounding(path: Path): boolean {
  const [first, last] = [path.position(0), path.position(path.length - 1)];
  const error = ROUNDING * Math.max(Math.abs(first[0]), Math.abs(first[1]));
  return first.length === last.length && first.every((ordinate, i) => Math.abs(ordinate - last[i]) <= error);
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
  // Values that go with the vertices, such as a track's times, would no longer line up with them.
  return node.geometry.feature.listLengths().includes(node.length) ? undefined : node;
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
