// A fix must never leave a feature worse, so it is first made on a copy, and the copy is linted.
import type { Fix } from '../../formats/fix.js';
import type { SourceFeature, SourceGeometry } from '../../formats/source.js';
import { groupBy } from '../../util/collections.js';
import type { Finding } from '../findings/finding.js';
import { FIX_NAMES, fixedVertices } from '../findings/named-fixes.js';
import type { FixName } from '../rule.js';
import type { Feature, Line, Ring, Shape } from './nodes.js';

/** A fix that a rule has asked for, with the findings that it would mend. */
export interface FixRequest {
  readonly name: FixName;
  readonly path: Line | Ring;
  readonly findings: Finding[];
}

/** A fix that has passed its trial. */
export interface AcceptedFix extends Fix {
  readonly findings: readonly Finding[];
}

interface Candidate extends FixRequest {
  readonly vertices: number[];
}

/** Gives the findings of a feature that no fix would mend. */
export type Examiner = (feature: SourceFeature) => Finding[];

/** Once this many trials of one feature have failed, the fixes in a failed group are not told apart any further. */
const MAX_FAILED_TRIALS = 16;

/**
 * The fixes of one feature that add no fault, at most one for each path: the others wait for the next pass. The
 * findings whose fix is refused stop being fixable.
 */
export function tryFixes(feature: Feature, requests: readonly FixRequest[], examine: Examiner): AcceptedFix[] {
  let accepted: Candidate[] = [];
  let failures = 0;
  let before: Map<string | null, Finding[]> | undefined;
  const faultsWith = (fixes: readonly Candidate[]): Map<string | null, Finding[]> =>
    groupBy(examine(copyWith(feature, fixes)), ({ ruleId }) => ruleId);
  const isWorse = (fixes: readonly Candidate[]): boolean =>
    [...faultsWith(fixes)].some(
      ([ruleId, { length }]) => length > ((before ??= faultsWith([])).get(ruleId)?.length ?? 0),
    );
  const refuse = ({ findings }: FixRequest): void => findings.forEach((finding) => (finding.fixable = undefined));

  function attempt(group: readonly Candidate[]): void {
    if (group.length === 0) return;
    const all = accepted.concat(group);
    if (!isWorse(all)) accepted = all;
    else if (++failures >= MAX_FAILED_TRIALS || group.length === 1) group.forEach(refuse);
    else {
      attempt(group.slice(0, group.length >> 1));
      attempt(group.slice(group.length >> 1));
    }
  }

  for (const name of FIX_NAMES) {
    const taken = new Set(accepted.map(({ path }) => path.pointer));
    const waiting = requests.filter((request) => request.name === name && !taken.has(request.path.pointer));
    attempt(
      [...groupBy(waiting, ({ path }) => path.pointer).values()].flatMap((same) => {
        const request = { ...same[0], findings: same.flatMap(({ findings }) => findings) };
        const vertices = fixedVertices(name, request.path);
        return vertices ? { ...request, vertices } : [];
      }),
    );
  }
  const { ref } = feature;
  return accepted.map(({ path, vertices, findings }) => ({
    ref,
    pointer: path.pointer,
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

function shapeWith(shape: Shape, fixes: readonly Candidate[]): SourceGeometry {
  const { type, xy, z, m, pathStarts, partStarts, pointer, isSurface } = shape;
  const byStart = new Map(fixes.map(({ path, vertices }) => [path.start, vertices]));
  const order: number[] = [];
  const starts = [0];
  for (let path = 1; path < pathStarts.length; path++) {
    const [from, to] = [pathStarts[path - 1], pathStarts[path]];
    const vertices = from < to ? byStart.get(from) : undefined;
    for (let i = 0; i < (vertices?.length ?? to - from); i++) order.push(from + (vertices?.[i] ?? i));
    starts.push(order.length);
  }
  const reordered = (ordinates: Float64Array, stride: number): Float64Array => {
    const copy = new Float64Array(stride * order.length);
    for (let i = 0; i < copy.length; i++) copy[i] = ordinates[stride * order[(i / stride) | 0] + (i % stride)];
    return copy;
  };
  return {
    type,
    xy: reordered(xy, 2),
    z: z && reordered(z, 1),
    m: m && reordered(m, 1),
    pathStarts: starts,
    partStarts,
    pointer,
    isSurface,
  };
}
