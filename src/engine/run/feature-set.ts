import type { Box } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/index/box-index.js';
import { Ruler } from '../../geometry/ruler.js';
import { ensure } from '../../util/collections.js';
import type { FeatureNode, LayerNode } from '../rule.js';
import { Analysed } from './analysed.js';
import type { RunState } from './analysed.js';
import type { Feature } from './nodes.js';

/** The `kinds` of a rule that needs every feature, even one without geometry. */
export const ALL_FEATURES = -1;

export const isOfKinds = (feature: Feature, kinds: number): boolean =>
  kinds === ALL_FEATURES || (feature.kinds & kinds) !== 0;

/** The features whose boxes meet `box`, in any order. */
export type Search = (box: Box) => Feature[];

/** Features that rules see together, with one index for all those rules. */
export class FeatureSet {
  private readonly views = new Map<number, LayerView>();

  constructor(
    readonly run: RunState,
    readonly features: readonly Feature[],
    readonly search: Search = lazySearch(features),
  ) {}

  /** Rules that need the same kinds get the same node, and so share its analyses. */
  view(kinds: number): LayerView {
    return ensure(this.views, kinds, () => new LayerView(this, kinds));
  }
}

export class LayerView extends Analysed implements LayerNode {
  readonly kind = 'Layer';
  readonly features: readonly Feature[];

  constructor(
    private readonly set: FeatureSet,
    private readonly kinds: number,
  ) {
    super();
    this.features = set.features.filter((feature) => isOfKinds(feature, kinds));
  }

  get run(): RunState {
    return this.set.run;
  }

  near(feature: FeatureNode, distance = 0): Feature[] {
    return this.set
      .search(Ruler.for(feature.units, feature.box).widen(feature.box, distance))
      .filter((other) => other !== feature && isOfKinds(other, this.kinds))
      .sort((a, b) => a.index - b.index);
  }
}

function lazySearch(all: readonly Feature[]): Search {
  let features: Feature[];
  let index: BoxIndex | undefined;
  return (box) => {
    features ??= all.filter(({ kinds }) => kinds !== 0);
    index ??= new BoxIndex(features.length, (i) => features[i].box);
    return index.search(box).map((i) => features[i]);
  };
}
