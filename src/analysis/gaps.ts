import type { MultiPolygon, Polygon, Position } from 'geojson';
import type { FeatureNode, GeometryNode, LayerNode } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { Area } from '../geometry/areas/area.js';
import { Outline } from '../geometry/areas/outline.js';
import { commonBox, sweepOverlap } from '../geometry/areas/overlap.js';
import { polygonOf } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { BoxIndex } from '../geometry/index/box-index.js';
import { coverageOf, indexedArea, nearestVertex } from './coverage.js';
import { regionsGeometry } from './results.js';
import type { Site, ToleranceOptions } from './results.js';
import { commonUnits, rulerFor } from './units.js';

/** Its site is on the last of the features around it. */
export interface Gap extends Site<GeometryNode> {
  /** The rest of those features, in order. */
  readonly others: readonly FeatureNode[];
  readonly place: Position;
  readonly area: number;
  readonly units: Units;
  readonly geometry: Polygon | MultiPolygon;
}

export interface GapOptions extends ToleranceOptions {
  readonly maxWidth?: number;
}

/** The enclosed areas that no feature covers, if they are wider than `tolerance` and no wider than `maxWidth`. */
export function* gaps(layer: LayerNode, { tolerance = 0, maxWidth }: GapOptions = {}): Iterable<Gap> {
  const { valid, invalid, coverage } = coverageOf(layer);
  const isUnderInvalid = overlapTest(invalid);
  for (const { rings, owners } of coverage.gaps()) {
    const around = owners.map((owner) => valid[owner]);
    const units = commonUnits(around);
    const outline = Outline.of(rings, rulerFor(units));
    if (maxWidth !== undefined && outline.isWiderThan(maxWidth)) continue;
    if (tolerance > 0 && !outline.isWiderThan(tolerance)) continue;
    // Invalid features are left out of the coverage, and the holes that this leaves are not their neighbours' fault.
    if (isUnderInvalid(rings)) continue;
    const [[place]] = rings;
    yield {
      ...nearestVertex(around.at(-1)!, place),
      others: around.slice(0, -1),
      place: [...place],
      area: outline.area,
      units,
      geometry: regionsGeometry([{ rings }]),
    };
  }
}

/** A test of whether a polygon shares area with any of the features. */
function overlapTest(features: readonly FeatureNode[]): (rings: XY[][]) => boolean {
  if (features.length === 0) return () => false;
  const index = new BoxIndex(features.length, (i) => features[i].box);
  return (rings) => {
    const area = new Area([polygonOf(rings)]);
    return index.search(area.rings[0].box).some((i) => {
      const window = commonBox(area.rings[0].box, features[i].box);
      return window && sweepOverlap(area, indexedArea(features[i]), window, features[i].workspace).length > 0;
    });
  };
}
