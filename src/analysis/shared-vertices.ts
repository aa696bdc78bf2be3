import type { Point, Position } from 'geojson';
import type { FeatureNode, LayerNode, LineNode, RingNode } from '../engine/rule.js';
import { findMismatches } from '../geometry/lines/missing-vertices.js';
import { geometriesOf } from './geometries.js';
import { Lines, rulersOf } from './lines.js';
import { pointGeometry } from './results.js';
import type { Site, ToleranceOptions } from './results.js';

/** Its site is on the feature that lacks the vertex: the edge that it belongs on, or the vertex that is nearly at it. */
export interface MissingVertex extends Site {
  readonly kind: 'missing' | 'apart';
  readonly place: Position;
  /** The other features that have the vertex. */
  readonly others: FeatureNode[];
  /** How far it is from the site. */
  readonly distance: number;
  readonly geometry: Point;
}

/** The vertices of lines and polygons that lie on another feature's edge, or within `tolerance` of it. */
export function* missingVertices(
  { features }: LayerNode,
  { tolerance = 0 }: ToleranceOptions = {},
): Iterable<MissingVertex | (Site & { readonly kind: 'unchecked' })> {
  const { geometries, owners } = geometriesOf(features, ({ holds, isSurface }) => holds !== 'Point' && !isSurface);
  const lines = new Lines<LineNode | RingNode>(geometries, owners);
  const { mismatches, unchecked } = findMismatches(lines, tolerance, rulersOf(features));
  for (const vertex of unchecked) yield lines.unchecked(vertex);
  for (const { kind, site, distance, approach } of mismatches.sort((a, b) => a.site - b.site)) {
    const having = new Set(approach.vertices.map((vertex) => lines.owners[vertex]));
    having.delete(lines.owners[site]);
    const others = Array.from(having, (owner) => features[owner]);
    const { place } = approach;
    yield { kind, ...lines.siteOf(site), place: [...place], others, distance, geometry: pointGeometry(place) };
  }
}
