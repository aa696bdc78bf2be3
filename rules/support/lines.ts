import type { FeatureNode, GeometryNode, LayerNode, LineNode, RuleContext } from '../../src/engine/rule.js';
import { LineSet } from '../../src/geometry/lines/line-set.js';
import { analyseNetwork } from '../../src/geometry/lines/network.js';
import type { Network } from '../../src/geometry/lines/network.js';
import { rangeHolding } from '../../src/util/collections.js';
import { geometriesOf } from './geometries.js';
import { titleOf } from './wording.js';

export interface LineVertex {
  readonly feature: FeatureNode;
  readonly node: LineNode;
  readonly vertex: number;
}

/** The lines of some geometries as one set, and the way back from its numbers. */
export class Lines extends LineSet {
  constructor(
    private readonly geometries: readonly GeometryNode[],
    owners: readonly number[],
  ) {
    super(geometries, owners);
  }

  at(vertex: number): LineVertex {
    const place = rangeHolding(this.geometryStarts, vertex);
    const geometry = this.geometries[place];
    const own = vertex - this.geometryStarts[place];
    const node = geometry.path(rangeHolding(geometry.pathStarts, own)) as LineNode;
    return { feature: geometry.feature, node, vertex: own - node.start };
  }
}

function analyse({ features }: LayerNode): Lines {
  const { geometries, owners } = geometriesOf(features, ({ holds }) => holds === 'Line');
  return new Lines(geometries, owners);
}

export const linesOf = (layer: LayerNode): Lines => layer.analyse(analyse);

const survey = (layer: LayerNode): Network => analyseNetwork(linesOf(layer));

export const networkOf = (layer: LayerNode): Network => layer.analyse(survey);

export const TOO_TANGLED = '{{Line}} of {{feature}} meets itself or other lines too often to check it to its end';

export function reportTangle(context: RuleContext<unknown, 'tooTangled'>, { node, vertex }: LineVertex): void {
  context.report({ node, vertex, messageId: 'tooTangled', data: { Line: titleOf(node) } });
}
