// What the analyses of lines share.
import type { GeometryNode, LayerNode, LineNode } from '../engine/rule.js';
import { LineSet } from '../geometry/lines/line-set.js';
import { prefilterLines } from '../geometry/lines/prefilter.js';
import type { LineCandidates } from '../geometry/lines/prefilter.js';
import { rangeHolding } from '../util/collections.js';
import { geometriesOf } from './geometries.js';
import type { Site, Unchecked } from './results.js';

/** The lines of some geometries as one set, and the way back from its vertex numbers to nodes. */
export class Lines extends LineSet {
  constructor(
    private readonly geometries: readonly GeometryNode[],
    owners: readonly number[],
  ) {
    super(geometries, owners);
  }

  siteOf(vertex: number): Site<LineNode> {
    const index = rangeHolding(this.geometryStarts, vertex);
    const geometry = this.geometries[index];
    const own = vertex - this.geometryStarts[index];
    const node = geometry.path(rangeHolding(geometry.pathStarts, own)) as LineNode;
    return { node, vertex: own - node.start };
  }

  unchecked(vertex: number): Unchecked {
    return { kind: 'unchecked', ...this.siteOf(vertex) };
  }
}

function gatherLines({ features }: LayerNode): Lines {
  const { geometries, owners } = geometriesOf(features, ({ holds }) => holds === 'Line');
  return new Lines(geometries, owners);
}

/** A line's owner is the index of its feature in `layer.features`. */
export const linesOf = (layer: LayerNode): Lines => layer.analyse(gatherLines);

const prefilter = (layer: LayerNode): LineCandidates | undefined => prefilterLines(linesOf(layer));

/** Overlaps and the network both start from this, so it makes no difference which is asked for first. */
export const candidatesOf = (layer: LayerNode): LineCandidates | undefined => layer.analyse(prefilter);
