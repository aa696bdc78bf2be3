// Several layers that are one to the rules between features.
import type { LayerRef } from '../../formats/source.js';
import { LayerError } from '../../util/errors.js';
import type { Finding } from '../findings/finding.js';
import { Pipeline } from '../findings/pipeline.js';
import type { Node } from '../rule.js';
import { Driver } from './driver.js';
import { FeatureSet } from './feature-set.js';
import type { AcceptedFix, Refusal } from '../mend/mender.js';
import type { Run } from './run.js';
import { joinLayers, systemClash } from './whole-layer.js';
import type { WholeLayer } from './whole-layer.js';

/** What the rules between features found on one member of a merged layer. */
export interface Share {
  readonly layer: LayerRef;
  /** Each with the node that a baseline knows it by. */
  readonly findings: (readonly [Finding, Node | undefined])[];
  readonly fixes: AcceptedFix[];
  readonly refusals: Refusal[];
}

/** A member's config decides its findings, and one between two members takes the lower severity of theirs. */
export function checkMerged(run: Run, members: readonly WholeLayer[], mode?: 'fix' | 'repair'): Map<LayerRef, Share> {
  const clash = systemClash(members);
  if (clash) throw new LayerError(`These files cannot be merged into one layer: ${clash}.`);
  const features = new FeatureSet(run, joinLayers(members));
  const configs = new Map(members.map(({ layer, config }) => [layer, config]));
  const shares = new Map(
    members.map(({ layer }): [LayerRef, Share] => [layer, { layer, findings: [], fixes: [], refusals: [] }]),
  );

  for (const config of new Set(configs.values())) {
    // A finding that is on no feature goes to the last member, which is among those being linted.
    const last = members.findLast((member) => member.config === config)!;
    const { facts } = members.find((member) => member.config === config && !member.isEmpty) ?? last;
    const shareOf = ({ ref }: Pick<Finding, 'ref'>): Share | undefined =>
      configs.get(ref?.layer ?? last.layer) === config ? shares.get(ref?.layer ?? last.layer) : undefined;
    const kept = new Set<Finding>();
    const hold = (finding: Finding, whole: Node | undefined): void => {
      const others = (finding.related ?? [])
        .map(({ layer }) => configs.get(layer) ?? config)
        .filter((own) => own !== config);
      const severities = others.map(({ rules }) => rules.find(({ id }) => id === finding.ruleId)?.severity ?? 0);
      if (severities.includes(0)) return;
      if (severities.includes(1)) finding.severity = 1;
      kept.add(finding);
      shareOf(finding)?.findings.push([finding, whole]);
    };
    const driver = new Driver(run, config, facts, new Pipeline(last.layer, { hold }), mode);
    driver.checkTogether(features);
    for (const fix of driver.mender!.accepted) if (kept.has(fix.findings[0])) shareOf(fix)?.fixes.push(fix);
    for (const refusal of driver.mender!.refusals) shareOf(refusal.finding)?.refusals.push(refusal);
  }
  return shares;
}
