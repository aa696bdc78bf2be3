import type { Position } from 'geojson';
import type { LayerNode, LineNode } from '../engine/rule.js';
import { pointAt } from '../geometry/flat-geometry.js';
import { pseudoNodePairs } from '../geometry/lines/pseudo-nodes.js';
import { linesOf, rulersOf } from './lines.js';
import type { Site } from './results.js';

/** Its site is the end of the later line. */
export interface PseudoNode extends Site<LineNode> {
  readonly other: Site<LineNode>;
  readonly place: Position;
}

/** The points at which exactly two lines meet, end to end. */
export function* pseudoNodes(layer: LayerNode): Iterable<PseudoNode> {
  const lines = linesOf(layer);
  for (const [earlier, later] of pseudoNodePairs(lines, rulersOf(layer.features)))
    yield { ...lines.siteOf(later), other: lines.siteOf(earlier), place: pointAt(lines.xy, later) };
}
