// What the analyses of lines share.
import type { FeatureNode, GeometryNode, LayerNode, LineNode, RingNode } from '../engine/rule.js';
import { LineSet } from '../geometry/lines/line-set.js';
import { prefilterLines } from '../geometry/lines/prefilter.js';
import type { LineCandidates } from '../geometry/lines/prefilter.js';
import type { Ruler } from '../geometry/ruler.js';
import { rangeHolding } from '../util/collections.js';
import { geometriesOf } from './geometries.js';
import type { Site } from './results.js';
import { rulerFor } from './units.js';

/** The lines or rings of some geometries as one set, and the way back from its vertex numbers to nodes. */
export class Lines<Path extends LineNode | RingNode = LineNode> extends LineSet {
  constructor(
    private readonly geometries: readonly GeometryNode[],
    owners: readonly number[],
  ) {
    super(geometries, owners);
  }

  siteOf(vertex: number): Site<Path> {
    const index = rangeHolding(this.geometryStarts, vertex);
    const geometry = this.geometries[index];
    const inGeometry = vertex - this.geometryStarts[index];
    const node = geometry.path(rangeHolding(geometry.pathStarts, inGeometry)) as Path;
    return { node, vertex: inGeometry - node.start };
  }

  unchecked(vertex: number): Site<Path> & { readonly kind: 'unchecked' } {
    return { kind: 'unchecked', ...this.siteOf(vertex) };
  }
}

function gatherLines({ features }: LayerNode): Lines {
  const { geometries, owners } = geometriesOf(features, ({ holds }) => holds === 'Line');
  return new Lines(geometries, owners);
}

/** A line's owner is the index of its feature in `layer.features`. */
export const linesOf = (layer: LayerNode): Lines => layer.analyse(gatherLines);

/** Gives the ruler of each owner. */
export function rulersOf(features: readonly FeatureNode[]): (owner: number) => Ruler {
  const rulers = new Array<Ruler>(features.length);
  return (owner) => (rulers[owner] ??= rulerFor(features[owner].units));
}

const prefilter = (layer: LayerNode): LineCandidates | undefined => prefilterLines(linesOf(layer));

/** Overlaps and the network both start from this, so it makes no difference which is asked for first. */
export const candidatesOf = (layer: LayerNode): LineCandidates | undefined => layer.analyse(prefilter);
