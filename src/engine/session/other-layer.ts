import type { LayerFacts, LayerRef, ValueReader } from '../../formats/source.js';
import type { Box } from '../../geometry/box.js';
import { DynamicIndex } from '../../geometry/index/dynamic-index.js';
import { Ruler } from '../../geometry/ruler.js';
import type { ResolvedConfig } from '../config/config.js';
import type { FeatureNode, LayerNode, Settings } from '../rule.js';
import { ALL_FEATURES, FeatureSet } from '../run/feature-set.js';
import type { LayerView } from '../run/feature-set.js';
import { Feature } from '../run/nodes.js';
import type { LayerState } from '../run/nodes.js';
import type { Run } from '../run/run.js';
import { settingsFor } from '../run/whole-layer.js';

/** The boxes of the features whose findings a change can alter; or `everywhere`, if a rule has seen the whole layer. */
export type Affected = readonly Box[] | 'everywhere';

/** A named layer that changes. It notes how far the rules look, and so can say which features a change concerns. */
export class OtherLayer<Key> implements LayerNode, LayerState {
  readonly kind = 'Layer';
  readonly firstIndex = 0;
  readonly facts: LayerFacts;
  readonly settings: Settings;
  private readonly ref: LayerRef;
  private readonly members = new Map<Key, Feature>();
  /** A feature keeps the number that it came with, so that its faults stay the same when another goes. */
  private count = 0;
  private readonly tree = new DynamicIndex<Feature>();
  private readonly searcher: LayerView;
  private reach = 0;
  private whole: LayerView | undefined;

  constructor(
    readonly run: Run,
    private readonly alias: string,
    readonly config: ResolvedConfig,
    private readonly reader: ValueReader,
  ) {
    this.facts = reader.facts;
    this.settings = settingsFor(config, reader.facts);
    this.ref = { noun: 'feature', alias };
    this.searcher = new FeatureSet(run, [], (box) => this.tree.search(box)).view(ALL_FEATURES);
    run.followLayer(alias, this);
  }

  get features(): readonly Feature[] {
    return this.seenWhole().features;
  }

  analyse<T>(analysis: (node: this) => T): T {
    return this.seenWhole().analyse(analysis as (node: LayerNode) => T);
  }

  near(feature: FeatureNode, distance = 0): Feature[] {
    // A rule that goes from one of these features to the next may get anywhere.
    if ((feature as Feature).ref.layer.alias !== undefined) this.seenWhole();
    this.reach = Math.max(this.reach, distance);
    return this.searcher.near(feature, distance);
  }

  /** Takes keys with their new values; `undefined` erases one. */
  update(changes: Iterable<readonly [Key, unknown]>): Affected {
    const [gone, fresh]: Feature[][] = [[], []];
    for (const [key, value] of changes) {
      const old = this.members.get(key);
      const feature = value === undefined ? undefined : this.read(value, old?.index ?? this.count++);
      if (feature) this.members.set(key, feature);
      else this.members.delete(key);
      if (old?.kinds) gone.push(old);
      if (feature?.kinds) fresh.push(feature);
    }
    for (const feature of gone) this.tree.remove(feature);
    this.tree.load(fresh);
    const { whole, reach, settings } = this;
    this.whole = undefined;
    // Twice over, since a distance in degrees is not quite the same from both ends.
    return whole
      ? 'everywhere'
      : [...gone, ...fresh].map(({ box }) => Ruler.for(settings.units, box).widen(box, 2 * reach));
  }

  private read(value: unknown, index: number): Feature | undefined {
    const feature = new Feature(
      this.reader.read(value, { layer: this.ref, index, id: undefined, start: 0, end: 0 }),
      this,
    );
    feature.keepProperties('all');
    const where = this.config.layers[this.alias]?.where;
    return !where || feature.matches(where) ? feature : undefined;
  }

  private seenWhole(): LayerView {
    return (this.whole ??= new FeatureSet(this.run, [...this.members.values()]).view(ALL_FEATURES));
  }
}
