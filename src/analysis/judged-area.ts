// A feature's area as the analyses between features take it: an invalid polygon by what its repair would cover.
import type { FeatureNode, GeometryNode } from '../engine/rule.js';
import { Area } from '../geometry/areas/area.js';
import { Tangle } from '../geometry/areas/tangle.js';
import { polygonOf } from '../geometry/flat-geometry.js';
import { crossingEdges } from '../geometry/repair/short-way.js';
import { isValid } from './validity.js';

/** A hole in Esri's style leaves no doubt about what is covered. */
const ESRI_STYLE = { allowSelfTouch: true };

export const isArea = ({ holds, isSurface }: GeometryNode): boolean => holds === 'Polygon' && !isSurface;
const checkArea = (geometry: GeometryNode): boolean => isValid(geometry, ESRI_STYLE);

export const isValidArea = (geometry: GeometryNode): boolean => isArea(geometry) && geometry.analyse(checkArea);
export const isInvalidArea = (geometry: GeometryNode): boolean => isArea(geometry) && !isValidArea(geometry);

const indexArea = (feature: FeatureNode): Area => new Area(feature.geometries.filter(isArea));

/** Its rings as they stand, valid or not. */
export const indexedArea = (feature: FeatureNode): Area => feature.analyse(indexArea);

/** For a valid feature, both are the same. Neither has a ring if the feature has no area. */
export interface JudgedArea {
  /** With the feature's own edges, so it meets a neighbour exactly where they do. Only `Weights` can sweep it. */
  readonly exact: Area;
  /** With plain, closed rings. Vertices stay where they are, but a point at which two edges cross is rounded. */
  readonly rounded: Area;
}

/** The area to judge a feature by, or why that cannot be told. */
export function judgedArea(feature: FeatureNode): JudgedArea | string {
  if (feature.geometries.some(isInvalidArea)) return feature.analyse(repairedArea);
  const area = indexedArea(feature);
  return { exact: area, rounded: area };
}

/** Longitudes that run from 0 to 360 have no antimeridian. */
function jumps({ units, paths, feature: { box } }: GeometryNode): boolean {
  if (units !== 'degrees' || box[2] - box[0] <= 180 || box[0] >= 0) return false;
  return paths.some(({ xy }) => crossingEdges(xy, -180).length > 0);
}

function repairedArea({ geometries, workspace }: FeatureNode): JudgedArea | string {
  const tangles: Tangle[] = [];
  for (const geometry of geometries.filter(isInvalidArea)) {
    const tangle = Tangle.of(geometry, workspace);
    if (!tangle) return 'it is invalid, and too tangled to tell what it covers';
    if (!tangle.hasArea) continue;
    // On the map it is a band around the world, which would overlap all that lies at its latitude.
    if (jumps(geometry)) return 'it is invalid, and jumps the antimeridian';
    tangles.push(tangle);
  }
  const valid = geometries.filter(isValidArea);
  let rounded: Area | undefined;
  return {
    exact: new Area(valid, tangles),
    get rounded() {
      return (rounded ??= new Area([
        ...valid,
        ...tangles.flatMap((tangle) => tangle.regions(workspace)).map(({ rings }) => polygonOf(rings)),
      ]));
    },
  };
}
