// Closing a ring is the one fix that can make a shape invalid, so it is tried before a finding is called fixable.
import type { SourceFeature } from '../../formats/source.js';
import { groupBy } from '../../util/collections.js';
import type { Finding } from '../findings/finding.js';
import type { Feature } from '../run/nodes.js';
import { geometryAfter } from './change.js';
import type { PathStep } from './change.js';
import { fixedVertices } from './named-fixes.js';

/** Once this many trials of one feature have failed, the rings in a failed group are not told apart any further. */
const MAX_FAILED_TRIALS = 16;

/** The pointers of the rings whose closing adds no finding of a rule of validity. */
export function closableRings(feature: Feature, validityFaultsOf: (copy: SourceFeature) => Finding[]): Set<string> {
  const rings = feature.geometries.flatMap(({ holds, paths }) => (holds === 'Polygon' ? paths : []));
  const closable = new Set(rings.map(({ pointer }) => pointer));
  let accepted: PathStep[] = [];
  let failures = 0;
  let before: Map<string | null, Finding[]> | undefined;

  function faultsWith(steps: readonly PathStep[]): Map<string | null, Finding[]> {
    const byShape = groupBy(steps, ({ shape }) => shape);
    const geometries = feature.geometries.map((shape) => geometryAfter(shape, byShape.get(shape) ?? []));
    const copy = { ref: feature.ref, isCollection: feature.isCollection, problems: [], properties: null, geometries };
    const unfixable = validityFaultsOf(copy).filter(({ fixable }) => !fixable);
    return groupBy(unfixable, ({ ruleId }) => ruleId);
  }

  function attempt(group: readonly PathStep[]): void {
    const together = accepted.concat(group);
    const after = [...faultsWith(together)];
    if (after.length > 0) before ??= faultsWith([]);
    if (after.every(([ruleId, { length }]) => length <= (before!.get(ruleId)?.length ?? 0))) accepted = together;
    else if (++failures >= MAX_FAILED_TRIALS || group.length === 1)
      for (const { path } of group) closable.delete(path.pointer);
    else {
      attempt(group.slice(0, group.length >> 1));
      attempt(group.slice(group.length >> 1));
    }
  }

  const steps = rings.flatMap((path) => {
    const vertices = fixedVertices('close', path);
    return vertices ? { shape: path.geometry, path, vertices } : [];
  });
  if (steps.length > 0) attempt(steps);
  return closable;
}
