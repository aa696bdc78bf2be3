import type { FeatureNode, GeometryNode, LayerNode, LineNode, RuleContext } from '../../src/engine/rule.js';
import { firstWhere } from '../../src/geometry/collections.js';
import { LineSet } from '../../src/geometry/lines/line-set.js';
import { surveyNetwork } from '../../src/geometry/lines/network.js';
import type { Network } from '../../src/geometry/lines/network.js';
import { titleOf } from './wording.js';

const lineGeometries = (feature: FeatureNode): GeometryNode[] =>
  feature.geometries.filter(({ holds }) => holds === 'Line');

export interface LineVertex {
  readonly feature: FeatureNode;
  readonly node: LineNode;
  readonly vertex: number;
}

/** The lines of some geometries as one set, and the way back from its numbers. */
export class Lines extends LineSet {
  constructor(private readonly geometries: readonly (readonly GeometryNode[])[]) {
    super(geometries);
  }

  at(vertex: number): LineVertex {
    let own = vertex - firstWhere(vertex, (other) => this.owners[other] === this.owners[vertex]);
    for (const { xy, paths, feature } of this.geometries[this.owners[vertex]]) {
      if (2 * own < xy.length) {
        const node = paths[firstWhere(paths.length, (i) => paths[i].start + paths[i].length > own)] as LineNode;
        return { feature, node, vertex: own - node.start };
      }
      own -= xy.length / 2;
    }
    throw new RangeError('There is no such vertex');
  }
}

const analyse = ({ features }: LayerNode): Lines => new Lines(features.map(lineGeometries));

export const linesOf = (layer: LayerNode): Lines => layer.analyse(analyse);

const survey = (layer: LayerNode): Network => surveyNetwork(linesOf(layer));

export const networkOf = (layer: LayerNode): Network => layer.analyse(survey);

export const TOO_TANGLED = '{{Line}} of {{feature}} meets itself too often to check it to its end';

export function reportTangle(context: RuleContext<unknown, 'tooTangled'>, { node, vertex }: LineVertex): void {
  context.report({ node, vertex, messageId: 'tooTangled', data: { Line: titleOf(node) } });
}
