import type { LayerRef } from '../../formats/source.js';
import { ensure, groupBy } from '../../util/collections.js';
import type { ActiveRule } from '../config/config.js';
import { Fault } from '../findings/fault.js';
import type { Finding } from '../findings/finding.js';
import { Pipeline } from '../findings/pipeline.js';
import { MAX_FINDINGS } from '../rule.js';
import { canMend, Driver } from '../run/driver.js';
import type { FeatureSet } from '../run/feature-set.js';
import { checkMembers } from '../run/merge.js';
import type { Member } from '../run/merge.js';
import type { Feature, LayerState } from '../run/nodes.js';
import type { Offer } from '../run/offer.js';
import type { Run } from '../run/run.js';

/** A fault that the usual cap hid would seem new once those before it are mended. */
const LIMIT = 10 * MAX_FINDINGS;
/** Each holds a copy of every rule, and a merged layer may have thousands of files. */
const MAX_EXAMINERS = 64;

/** What the rules say of features as they are, or as they would be. */
export interface Judgement {
  readonly faults: readonly Fault[];
  readonly offers: readonly Offer[];
}

interface Examiner {
  readonly driver: Driver;
  readonly examine: (feature: Feature) => Judgement;
}

/** Lints features in memory, each under the whole config of its layer. */
export class Judge {
  private readonly examiners = new Map<LayerRef, Examiner>();
  private knownToMend: boolean | undefined;

  constructor(
    readonly run: Run,
    private readonly members: readonly Member[],
  ) {}

  /** By the rules that need no other feature of the layer, and by those of validity whether they are on or not. */
  alone(feature: Feature): Judgement {
    return this.examinerFor(feature).examine(feature);
  }

  together(features: FeatureSet): Judgement {
    const offers: Offer[] = [];
    const held = checkMembers(this.run, this.members, features, { offers, limit: LIMIT });
    return { faults: held.map(({ finding, scope }) => new Fault(finding, scope)), offers };
  }

  /** Whether a rule between features may offer a fix or a repair. */
  mendsTogether(): boolean {
    const mends = (member: Member): boolean =>
      this.examinerOf(member.layer, member).driver.crossFeature.some(({ active }) => canMend(active));
    this.knownToMend ??= [...groupBy(this.members, ({ config }) => config).values()].some(([first]) => mends(first));
    return this.knownToMend;
  }

  private examinerFor({ ref, layer }: Feature): Examiner {
    return this.examinerOf(ref.layer, layer);
  }

  private examinerOf(layer: LayerRef, { config, facts }: Pick<LayerState, 'config' | 'facts'>): Examiner {
    if (this.examiners.size >= MAX_EXAMINERS && !this.examiners.has(layer)) this.examiners.clear();
    return ensure(this.examiners, layer, () => {
      const isEnforced = ({ id }: ActiveRule): boolean =>
        config.rules.some((rule) => rule.id === id && rule.severity === 2 && rule.exceptions.length === 0);
      const guards = config.guards.filter((guard) => !isEnforced(guard));
      const [findings, offers]: [Finding[], Offer[]] = [[], []];
      const pipeline = new Pipeline(layer, { hold: (finding) => void findings.push(finding), limit: LIMIT });
      const driver = new Driver(this.run, { ...config, rules: [...config.rules, ...guards] }, facts, pipeline, {
        offers,
      });
      // A rule that could not start is reported when the layer is linted.
      findings.length = 0;
      const examine = (feature: Feature): Judgement => {
        driver.checkAlone(feature);
        pipeline.cap.forgetFeatures();
        return {
          faults: findings.splice(0).map((finding) => new Fault(finding, 'feature')),
          offers: offers.splice(0).filter(({ rule }) => !guards.includes(rule)),
        };
      };
      return { driver, examine };
    });
  }
}
