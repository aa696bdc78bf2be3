import type { LineNode, RingNode } from '../../src/engine/rule.js';

/** A line or ring as a message names it. Numbers are indexes into the file's arrays, so a first hole is hole 1. */
export function nameOf(path: LineNode | RingNode): string {
  const isMulti = path.geometry.type.startsWith('Multi');
  if (path.kind === 'Line') return isMulti ? `line ${path.index}` : 'line';
  const ring = path.isHole ? `hole ${path.index}` : 'outer ring';
  return isMulti ? `${ring} of ${path.geometry.isSurface ? 'polygon' : 'part'} ${path.polygon.index}` : ring;
}

/** The same, to start a sentence. */
export const titleOf = (path: LineNode | RingNode): string =>
  nameOf(path).replace(/^./, (first) => first.toUpperCase());
