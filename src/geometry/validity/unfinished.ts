// The topology analysis cuts its work short on very faulty rings. One rule may be on alone, so giving up over one kind
// of fault must not hide another: each part concerned is checked again by itself, and what stays unchecked is reported.
import { boxOf } from '../box.js';
import type { Box } from '../box.js';
import { polygonAt } from '../flat-geometry.js';
import type { FlatGeometry } from '../flat-geometry.js';
import { BoxIndex } from '../index/box-index.js';
import type { Fault, FaultKind, Site, Validity } from './faults.js';
import type { RingTopology } from './ring-topology.js';

const isBetweenParts = ({ kind }: Fault): boolean =>
  kind === 'partsOverlap' || kind === 'partsShareEdge' || kind === 'nestedPart' || kind === 'partsTooTangled';
const isOfHoles = ({ kind }: Fault): boolean =>
  kind === 'holeOutside' || kind === 'nestedHole' || kind === 'splitInterior';

/** Completes the faults of an analysis that left some parts unfinished, and mends those parts' `windings`. */
export function finishParts(
  topology: RingTopology,
  found: readonly Fault[],
  checkPolygon: (polygon: FlatGeometry) => Validity,
): Fault[] {
  const { geometry, partOf, unfinished, windings } = topology;
  const { pathStarts, partStarts } = geometry;
  if (partStarts.length <= 2) return withNotice(found, 'tooTangled', unfinished.get(0));

  // Once there are more intersections than can be listed, further ones are of no use.
  const isRedone = (fault: Fault): boolean => (topology.isOverLimit ? isOfHoles(fault) : !isBetweenParts(fault));
  const faults = found.filter((fault) => !(unfinished.has(partOf[fault.site.ring]) && isRedone(fault)));
  for (const part of unfinished.keys()) {
    const shell = partStarts[part];
    const inWhole = ({ ring, vertex }: Site): Site => ({ ring: ring + shell, vertex: vertex + pathStarts[shell] });
    const alone = checkPolygon(polygonAt(geometry, part));
    windings.set(alone.windings, shell);
    for (const fault of alone.faults.filter(isRedone))
      faults.push({ ...fault, site: inWhole(fault.site), other: inWhole(fault.other) });
  }
  return withNotice(faults, 'partsTooTangled', firstNearAnotherPart(topology));
}

/** Adds a fault that says where the check stopped, unless there is one already. */
function withNotice(faults: readonly Fault[], kind: FaultKind, stop: Omit<Fault, 'kind'> | undefined): Fault[] {
  return !stop || faults.some((fault) => fault.kind === kind) ? [...faults] : [...faults, { ...stop, kind }];
}

function firstNearAnotherPart({ geometry, unfinished }: RingTopology): Omit<Fault, 'kind'> | undefined {
  const { xy, pathStarts, partStarts } = geometry;
  const box = (part: number): Box => boxOf(xy, pathStarts[partStarts[part]], pathStarts[partStarts[part + 1]]);
  const filled = [...partStarts.keys()].filter(
    (part) => pathStarts[partStarts[part]] < pathStarts[partStarts[part + 1]],
  );
  const index = new BoxIndex(filled.length, (i) => box(filled[i]));
  return [...unfinished].find(([part]) => index.search(box(part)).length > 1)?.[1];
}
