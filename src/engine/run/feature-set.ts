import type { Box } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/index/box-index.js';
import { ensure } from '../../util/collections.js';
import type { LayerNode } from '../rule.js';
import { Analysed } from './nodes.js';
import type { Feature } from './nodes.js';

/** The `kinds` of a rule that needs every feature, even one without geometry. */
export const ALL_FEATURES = -1;

export const isOfKinds = (feature: Feature, kinds: number): boolean =>
  kinds === ALL_FEATURES || (feature.kinds & kinds) !== 0;

/** The features whose boxes meet `box`, in any order. */
export type Search = (box: Box) => Feature[];

class View extends Analysed implements LayerNode {
  readonly kind = 'Layer';

  constructor(readonly features: readonly Feature[]) {
    super();
  }
}

/** Features that rules see together, with one index for all those rules. */
export class Layer {
  private readonly views = new Map<number, View>();

  constructor(
    readonly features: readonly Feature[],
    readonly search: Search = lazySearch(features),
  ) {}

  /** Rules that need the same kinds get the same node, and so share its analyses. */
  view(kinds: number): View {
    return ensure(this.views, kinds, () => new View(this.features.filter((feature) => isOfKinds(feature, kinds))));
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
