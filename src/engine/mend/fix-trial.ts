// A fix must never leave a feature worse, so it is first made on a copy, and the copy is linted.
import { fixedGeometry, withPathFixes } from '../../formats/fix.js';
import type { PathFix } from '../../formats/fix.js';
import type { SourceFeature, SourceGeometry } from '../../formats/source.js';
import { groupBy } from '../../util/collections.js';
import type { Finding } from '../findings/finding.js';
import { FIX_NAMES, fixedVertices } from './named-fixes.js';
import type { FixName } from '../rule.js';
import type { Feature, Line, Ring, Shape } from '../run/nodes.js';

/** A fix that a rule has asked for, with the findings that it would mend. */
export interface FixRequest {
  readonly name: FixName;
  readonly path: Line | Ring;
  readonly findings: Finding[];
}

interface Candidate extends FixRequest {
  readonly vertices: number[];
}

/** Once this many trials of one feature have failed, the fixes in a failed group are not told apart any further. */
const MAX_FAILED_TRIALS = 16;

/**
 * The fixes of one feature that add no fault. Each is an edit of the feature as it is now, so only one for each path can
 * be made in a pass. The findings whose fix is refused stop being fixable.
 */
export function tryFixes(
  feature: Feature,
  requests: readonly FixRequest[],
  examine: (copy: SourceFeature) => Finding[],
): (PathFix & Pick<FixRequest, 'findings'>)[] {
  let accepted: Candidate[] = [];
  let failures = 0;
  let before: Map<string | null, Finding[]> | undefined;
  const faultsWith = (fixes: readonly Candidate[]): Map<string | null, Finding[]> =>
    groupBy(
      examine(copyWith(feature, fixes)).filter(({ fixable }) => !fixable),
      ({ ruleId }) => ruleId,
    );
  const isWorse = (fixes: readonly Candidate[]): boolean =>
    [...faultsWith(fixes)].some(
      ([ruleId, { length }]) => length > ((before ??= faultsWith([])).get(ruleId)?.length ?? 0),
    );
  const refuse = ({ findings }: FixRequest): void => findings.forEach((finding) => (finding.fixable = undefined));

  function attempt(group: readonly Candidate[]): void {
    if (group.length === 0) return;
    const together = accepted.concat(group);
    if (!isWorse(together)) accepted = together;
    else if (++failures >= MAX_FAILED_TRIALS || group.length === 1) group.forEach(refuse);
    else {
      attempt(group.slice(0, group.length >> 1));
      attempt(group.slice(group.length >> 1));
    }
  }

  const all = FIX_NAMES.flatMap((name) => {
    [accepted, failures] = [[], 0];
    const waiting = requests.filter((request) => request.name === name);
    attempt(
      [...groupBy(waiting, ({ path }) => path.pointer).values()].flatMap((same) => {
        const request = { ...same[0], findings: same.flatMap(({ findings }) => findings) };
        const vertices = fixedVertices(name, request.path);
        return vertices ? { ...request, vertices } : [];
      }),
    );
    return accepted;
  });
  const { ref } = feature;
  return all.map(({ path, vertices, findings }) => ({
    ref,
    pointer: path.pointer,
    path: path.number,
    vertices,
    altersShape: false,
    findings,
  }));
}

function copyWith(feature: Feature, fixes: readonly Candidate[]): SourceFeature {
  const byShape = groupBy(fixes, ({ path }) => path.geometry);
  return {
    ref: feature.ref,
    isCollection: feature.isCollection,
    problems: [],
    properties: feature.keptProperties(),
    geometries: feature.geometries.map((shape) => (byShape.has(shape) ? shapeWith(shape, byShape.get(shape)!) : shape)),
  };
}

const shapeWith = (shape: Shape, fixes: readonly Candidate[]): SourceGeometry =>
  fixedGeometry(
    shape,
    withPathFixes(
      shape,
      fixes.map(({ path, vertices }) => ({ path: path.number, vertices })),
    ),
  );
