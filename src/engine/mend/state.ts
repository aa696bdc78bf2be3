import type { FeatureRef } from '../../formats/source.js';
import { ensure, groupBy } from '../../util/collections.js';
import { FeatureSet } from '../run/feature-set.js';
import { Feature } from '../run/nodes.js';
import { geometryAfter } from './change.js';
import type { Step } from './change.js';
import type { Judge, Judgement } from './judge.js';

/** A feature as it would be after some steps, and what the rules say of it alone. */
export class Version {
  readonly feature: Feature;
  readonly judgement: Judgement;

  constructor(
    readonly former: Feature,
    readonly steps: readonly Step[],
    judge: Judge,
  ) {
    const { ref, isCollection, layer } = former;
    const byShape = groupBy(steps, ({ shape }) => shape);
    const geometries = former.geometries.map((shape) => geometryAfter(shape, byShape.get(shape) ?? []));
    this.feature = new Feature(
      { ref, geometries, isCollection, problems: [], properties: former.keptProperties() },
      layer,
    );
    this.judgement = judge.alone(this.feature);
  }
}

/** The features that are mended together, between two passes. Each judgement is made when it is first asked for. */
export class State {
  private knownTogether: Judgement | undefined;
  private byRef: Map<FeatureRef, Feature> | undefined;
  private readonly knownAlone = new Map<Feature, Judgement>();

  /** `features` are those that rules see together. There are none if a feature is mended by itself. */
  constructor(
    readonly judge: Judge,
    private readonly features: FeatureSet | undefined,
  ) {}

  get together(): Judgement {
    return (this.knownTogether ??= this.features ? this.judge.together(this.features) : { faults: [], offers: [] });
  }

  get hasNeighbours(): boolean {
    return this.features !== undefined;
  }

  alone(feature: Feature): Judgement {
    return ensure(this.knownAlone, feature, () => this.judge.alone(feature));
  }

  has(feature: Feature): boolean {
    return this.versions.get(feature.ref) === feature;
  }

  /** The version that it has of each feature. */
  get versions(): ReadonlyMap<FeatureRef, Feature> {
    return (this.byRef ??= new Map(this.features?.features.map((member) => [member.ref, member])));
  }

  with(successors: ReadonlyMap<Feature, Feature>): State {
    const { judge, features } = this;
    if (successors.size === 0) return this;
    if (!features) return new State(judge, undefined);
    return new State(
      judge,
      new FeatureSet(
        judge.run,
        features.features.map((old) => successors.get(old) ?? old),
      ),
    );
  }
}
