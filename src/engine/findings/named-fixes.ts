// The fixes that a rule can ask for by name. None can alter a shape.
import type { Fix } from '../../formats/fix.js';
import { isSamePosition } from '../../geometry/flat-geometry.js';
import { unknownName } from '../config/errors.js';
import type { AnyRule, FixName, Node } from '../rule.js';
import { Line, Ring } from '../run/nodes.js';

/** A fix, and where it comes among others of the same target: the lowest goes first. */
export interface OfferedFix extends Fix {
  readonly rank: number;
}

type Path = Line | Ring;

const VERTICES: Record<FixName, (path: Path, all: number[]) => number[]> = {
  'drop-repeats'(path, all) {
    const distinct = all.filter((i) => i === 0 || !isSame(path, i, i - 1));
    return distinct.length > 1 ? distinct : all;
  },
  close: (path, all) => (isSame(path, 0, path.length - 1) ? all : [...all, 0]),
  reverse: (_, all) => all.reverse(),
};
const NAMES = Object.keys(VERTICES);

function isSame({ geometry, start }: Path, a: number, b: number): boolean {
  const extra = geometry.extraOrdinates;
  return isSamePosition(geometry, start + a, start + b) && extra?.get(start + a) === extra?.get(start + b);
}

/** The path that a report's fix is for, unless the fix could do harm there. Throws on a rule's mistakes. */
export function fixTarget({ meta }: AnyRule, name: FixName, node: Node): Path | undefined {
  if (!meta.fixable) throw new TypeError('A rule that gives a fix must set meta.fixable');
  if (!NAMES.includes(name)) throw unknownName('fix', String(name), NAMES);
  if (node instanceof Ring) return node;
  if (!(node instanceof Line) || name === 'close')
    throw new TypeError(`The fix "${name}" does not apply to a ${node.kind}`);
  // Values that go with the vertices, such as a track's times, would no longer line up with them.
  return node.geometry.feature.listLengths().includes(node.length) ? undefined : node;
}

/** Undefined if it would change nothing. */
export function namedFix(name: FixName, path: Path): OfferedFix | undefined {
  if (path.length < 2) return undefined;
  const vertices = VERTICES[name](
    path,
    Array.from({ length: path.length }, (_, i) => i),
  );
  if (vertices.length === path.length && vertices.every((vertex, i) => vertex === i)) return undefined;
  return {
    ref: path.geometry.feature.ref,
    pointer: path.pointer,
    vertices,
    altersShape: false,
    rank: NAMES.indexOf(name),
  };
}
