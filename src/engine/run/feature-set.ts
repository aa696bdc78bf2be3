import type { Box } from '../../geometry/box.js';
import { BoxIndex } from '../../geometry/index/box-index.js';
import { Ruler } from '../../geometry/ruler.js';
import { ensure, groupBy } from '../../util/collections.js';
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
  private readonly groupings = new Map<string, FeatureSet[]>();
  readonly search: Search;

  /** `outerSearch` also finds features beyond these, where they are only part of a layer. */
  constructor(
    readonly run: RunState,
    readonly features: readonly Feature[],
    private readonly outerSearch?: Search,
    readonly blocks?: readonly FeatureSet[],
  ) {
    this.search = outerSearch ?? lazySearch(features);
  }

  /** The sets of features that are equal in these properties. Rules that name the same ones get the same sets. */
  groups(names: readonly string[]): readonly FeatureSet[] {
    if (names.length === 0 || this.features.length === 0) return [this];
    const { run, features, outerSearch } = this;
    const keyOf = (feature: Feature): string => groupKey(feature, names);
    return ensure(this.groupings, JSON.stringify(names), () =>
      Array.from(groupBy(features, keyOf), ([key, members]) => {
        const search = outerSearch && ((box: Box) => outerSearch(box).filter((other) => keyOf(other) === key));
        return new FeatureSet(run, members, search);
      }),
    );
  }

  /** Rules that need the same kinds get the same node, and so share its analyses. */
  view(kinds: number): LayerView {
    return ensure(this.views, kinds, () => new LayerView(this, kinds));
  }
}

export class LayerView extends Analysed implements LayerNode {
  readonly kind = 'Layer';
  readonly features: readonly Feature[];
  readonly blocks: readonly LayerView[] | undefined;

  constructor(
    private readonly set: FeatureSet,
    private readonly kinds: number,
  ) {
    super();
    this.blocks = set.blocks?.map((block) => block.view(kinds));
    this.features = this.blocks
      ? ([] as Feature[]).concat(...this.blocks.map(({ features }) => features))
      : set.features.filter((feature) => isOfKinds(feature, kinds));
  }

  get run(): RunState {
    return this.set.run;
  }

  near(feature: FeatureNode, distance = 0): Feature[] {
    const { box } = feature;
    const found: Feature[] = [];
    for (const other of this.set.search(distance === 0 ? box : Ruler.for(feature.units, box).widen(box, distance)))
      if (!isSameFeature(other, feature as Feature) && isOfKinds(other, this.kinds)) found.push(other);
    return found.length > 1 ? found.sort((a, b) => a.index - b.index) : found;
  }
}

/** A file that is being linted may also be in a named layer, for which it is read again. */
function isSameFeature({ ref: a }: Feature, { ref: b }: Feature): boolean {
  if (a === b) return true;
  const { filePath, name } = a.layer;
  return a.index === b.index && filePath !== undefined && filePath === b.layer.filePath && name === b.layer.name;
}

/** A missing property counts as null. */
function groupKey(feature: Feature, names: readonly string[]): string {
  const properties = feature.keptProperties();
  return JSON.stringify(
    names.map((name) => properties?.[name]),
    (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value),
  );
}

function lazySearch(all: readonly Feature[]): Search {
  let features: Feature[];
  let index: BoxIndex | undefined;
  return (box) => {
    features ??= all.filter(({ kinds }) => kinds !== 0);
    index ??= new BoxIndex(features.length, (i) => features[i].boxOnce());
    const found: Feature[] = [];
    for (const i of index.search(box)) found.push(features[i]);
    return found;
  };
}
