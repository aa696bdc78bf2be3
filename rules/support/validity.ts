import { point } from '@turf/helpers';
import { MAX_FINDINGS } from '../../src/engine/rule.js';
import type { GeometryNode, RingNode, RuleContext, Visitors } from '../../src/engine/rule.js';
import { checkFaces } from '../../src/geometry/space/face-validity.js';
import type { FaultKind, Validity } from '../../src/geometry/validity/faults.js';
import { checkValidity } from '../../src/geometry/validity/validity.js';
import { linesGeometry } from './measures.js';
import { flattened } from './plane.js';
import { nameOf, titleOf } from './wording.js';

const onMap = (geometry: GeometryNode): Validity => checkValidity(geometry, MAX_FINDINGS, geometry.feature.workspace);
const byFace = (geometry: GeometryNode): Validity =>
  checkFaces(geometry, flattened(geometry), MAX_FINDINGS, geometry.feature.workspace);

export const validityOf = (geometry: GeometryNode): Validity => geometry.analyse(geometry.isSurface ? byFace : onMap);
export const faceValidityOf = (geometry: GeometryNode): Validity => geometry.analyse(byFace);

/** Visitors that report the faults of the given kinds, each with the message of the same id. */
export function reportFaults<Kind extends FaultKind>(
  context: RuleContext<unknown, Kind>,
  kinds: readonly Kind[],
): Visitors {
  return {
    Geometry(geometry) {
      if (geometry.holds !== 'Polygon') return;
      for (const { kind, site, other, place, lines } of validityOf(geometry).faults) {
        if (!kinds.includes(kind as Kind)) continue;
        const ring = geometry.path(site.ring) as RingNode;
        const otherRing = geometry.path(other.ring) as RingNode;
        const isListed = context.report({
          node: ring,
          vertex: site.vertex - ring.start,
          messageId: kind as Kind,
          geometry: lines ? linesGeometry(lines) : point(place).geometry,
          data: {
            Ring: titleOf(ring),
            otherRing: `${otherRing.isHole ? '' : 'the '}${nameOf(otherRing)}`,
            part: ring.polygon.index,
            otherPart: otherRing.polygon.index,
            segment: site.vertex - ring.start,
            otherSegment: other.vertex - otherRing.start,
            place: lines ? lines[0][0] : place,
            end: lines ? lines[0].at(-1)! : place,
          },
        });
        if (!isListed) return;
      }
    },
  };
}
