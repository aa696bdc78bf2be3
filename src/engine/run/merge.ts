// Several layers that are one to the rules between features.
import type { LayerFacts, LayerRef } from '../../formats/source.js';
import { LayerError } from '../../util/errors.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Scope } from '../findings/fault.js';
import type { Finding } from '../findings/finding.js';
import { Pipeline } from '../findings/pipeline.js';
import type { Node } from '../rule.js';
import { Driver } from './driver.js';
import { FeatureSet } from './feature-set.js';
import type { Offer } from './offer.js';
import type { Run } from './run.js';
import { joinLayers, systemClash } from './whole-layer.js';
import type { WholeLayer } from './whole-layer.js';

export interface Member {
  readonly layer: LayerRef;
  readonly config: ResolvedConfig;
  readonly facts: LayerFacts;
  readonly isEmpty?: boolean;
}

/** A finding of a rule between features. */
export interface HeldFinding {
  readonly finding: Finding;
  /** The member that lists it. */
  readonly layer: LayerRef;
  readonly scope: Scope;
  /** The node that a baseline knows it by. */
  readonly whole: Node | undefined;
}

/** The features of some layers as one. Throws if they are not all in one coordinate system. */
export function mergeLayers(run: Run, members: readonly WholeLayer[]): FeatureSet {
  const clash = systemClash(members);
  if (clash) throw new LayerError(`These files cannot be merged into one layer: ${clash}.`);
  return new FeatureSet(run, joinLayers(members));
}

/** Runs the rules between features. The config of the member that a finding is on decides whether there is one. */
export function checkMembers(
  run: Run,
  members: readonly Member[],
  features: FeatureSet,
  { offers, limit }: { readonly offers?: Offer[]; readonly limit?: number } = {},
): HeldFinding[] {
  const configs = new Map(members.map(({ layer, config }) => [layer, config]));
  const held: HeldFinding[] = [];
  for (const config of new Set(configs.values())) {
    // A finding that is on no feature goes to the last member, which is among those being linted.
    const last = members.findLast((member) => member.config === config)!;
    const { facts } = members.find((member) => member.config === config && !member.isEmpty) ?? last;
    const scopes = new Map<string | null, Scope>();
    const hold = (finding: Finding, whole: Node | undefined): void => {
      const layer = finding.ref?.layer ?? last.layer;
      if (configs.get(layer) === config)
        held.push({ finding, layer, scope: scopes.get(finding.ruleId) ?? 'layer', whole });
    };
    const offered = offers && ([] as Offer[]);
    const driver = new Driver(run, config, facts, new Pipeline(last.layer, { hold, limit }), { offers: offered });
    for (const { active, scope } of driver.crossFeature) scopes.set(active.id, scope);
    driver.checkTogether(features);
    for (const offer of offered ?? []) if (configs.get(offer.feature.ref.layer) === config) offers!.push(offer);
  }
  return held;
}
