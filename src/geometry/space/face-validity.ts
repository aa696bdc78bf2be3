import { polygonAt } from '../flat-geometry.js';
import type { FlatGeometry, XY } from '../flat-geometry.js';
import type { Fault, FaultKind, Site, Validity } from '../validity/faults.js';
import { checkValidity } from '../validity/validity.js';
import type { Workspace } from '../workspace.js';
import { lift } from './faces.js';

/** The faults of each face of a surface, judged in the face's own plane. A face has no winding. */
export function checkFaces(
  surface: FlatGeometry,
  flattened: FlatGeometry,
  limit: number,
  workspace: Workspace,
): Validity {
  const { pathStarts, partStarts } = surface;
  const faults: Fault[] = [];
  for (let face = 0; face + 1 < partStarts.length; face++) {
    const [from, to] = [pathStarts[partStarts[face]], pathStarts[partStarts[face + 1]]];
    const inSurface = ({ ring, vertex }: Site): Site => ({ ring: ring + partStarts[face], vertex: vertex + from });
    const found = checkValidity(polygonAt(flattened, face), limit, workspace).faults;
    for (const { kind, site, other, place, lines } of firstOfEachKind(found, limit + 1)) {
      const inSpace = (point: readonly number[]): number[] => [
        ...lift(surface, flattened, point as XY, from, to, site.vertex + from),
      ];
      faults.push({
        kind,
        site: inSurface(site),
        other: inSurface(other),
        place: inSpace(place),
        lines: lines?.map((line) => line.map(inSpace)),
      });
    }
  }
  return { faults, windings: new Int8Array(pathStarts.length - 1) };
}

/** Lifting a fault takes a pass over the face, so those that no rule would list are left out. */
function firstOfEachKind(faults: readonly Fault[], count: number): Fault[] {
  const counts: Partial<Record<FaultKind, number>> = {};
  return faults.filter(({ kind }) => (counts[kind] = (counts[kind] ?? 0) + 1) <= count);
}
