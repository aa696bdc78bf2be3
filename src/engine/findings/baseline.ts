import { boxOf } from '../../geometry/box.js';
import type { Node } from '../rule.js';
import { Feature, Line, Polygon, Ring, Shape } from '../run/nodes.js';

/** What a baseline needs to tell apart findings that have no place of their own. */
export const extents = { extentOf, checksumOf };
export type Extents = typeof extents;

function extentOf(node: Node): string | undefined {
  if (node instanceof Ring || node instanceof Line || node instanceof Shape) return boxOf(node.xy).join();
  if (node instanceof Polygon) return node.rings[0] && extentOf(node.rings[0]);
  return node instanceof Feature && node.kinds !== 0 ? node.box.join() : undefined;
}

/** A checksum of all the coordinates. */
function checksumOf({ geometries }: Feature): string {
  let sum = 0;
  for (const { xy } of geometries) {
    const words = new Int32Array(xy.buffer, xy.byteOffset, 2 * xy.length);
    for (let i = 0; i < words.length; i++) sum = (Math.imul(sum ^ (sum >>> 15) ^ words[i], 0x9e3779b1) + 1) | 0;
  }
  return String(sum);
}
