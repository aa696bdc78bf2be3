import type { Geometry, Point, Position } from 'geojson';
import type { FeatureNode, GeometryNode, LayerNode, LineNode, Repair, RingNode } from '../engine/rule.js';
import type { XY } from '../geometry/flat-geometry.js';
import { fusingVertices } from '../geometry/lines/fusing.js';
import { findMismatches } from '../geometry/lines/missing-vertices.js';
import type { Mismatch } from '../geometry/lines/missing-vertices.js';
import { withVertices } from '../geometry/reshape.js';
import { toGeoJson } from '../geometry/to-geojson.js';
import { ensure, groupBy } from '../util/collections.js';
import { geometriesOf } from './geometries.js';
import { Lines, rulersOf } from './lines.js';
import { pointGeometry } from './results.js';
import type { Site, ToleranceOptions } from './results.js';
import { rulerFor } from './units.js';

/** Its site is on the feature that lacks the vertex: the edge that it belongs on, or the vertex that is nearly at it. */
export interface MissingVertex extends Site {
  readonly kind: 'missing' | 'apart';
  readonly place: Position;
  /** The other features that have the vertex. */
  readonly others: FeatureNode[];
  /** How far it is from the site. */
  readonly distance: number;
  readonly geometry: Point;
  /** Adds all the vertices that are `missing` from the site's geometry, but none that would lay one line on another. */
  readonly repair: Repair | undefined;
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
  mismatches.sort((a, b) => a.site - b.site);
  const isLine = (vertex: number): boolean => lines.siteOf(vertex).node.kind === 'Line';
  let fusing: Set<Mismatch> | undefined;
  const canBeAdded = (mismatch: Mismatch): boolean =>
    mismatch.kind === 'missing' &&
    !(fusing ??= fusingVertices(
      lines,
      mismatches.filter(({ kind }) => kind === 'missing'),
      isLine,
    )).has(mismatch);
  for (const [geometry, ofGeometry] of groupBy(mismatches, ({ site }) => lines.siteOf(site).node.geometry)) {
    const addAll = (): Geometry | string => {
      const added = ofGeometry.filter(canBeAdded);
      return added.length > 0 ? withMissing(lines, geometry, added) : 'the vertex would lay this line on another';
    };
    for (const { kind, site, distance, approach } of ofGeometry) {
      const having = new Set(approach.vertices.map((vertex) => lines.owners[vertex]));
      having.delete(lines.owners[site]);
      const others = Array.from(having, (owner) => features[owner]);
      const { place } = approach;
      const repair = kind === 'missing' ? addAll : undefined;
      yield {
        kind,
        ...lines.siteOf(site),
        place: [...place],
        others,
        distance,
        geometry: pointGeometry(place),
        repair,
      };
    }
  }
}

function withMissing(
  lines: Lines<LineNode | RingNode>,
  geometry: GeometryNode,
  mismatches: readonly Mismatch[],
): Geometry {
  const added = new Map<number, XY[]>();
  for (const { site, approach } of mismatches) {
    const { node, vertex } = lines.siteOf(site);
    ensure(added, node.start + vertex, () => []).push([...approach.place]);
  }
  // The engine gives a repair's new vertices their Z and M, one for each place where a geometry meets itself.
  return toGeoJson(withVertices(geometry, added, { ruler: rulerFor(geometry.units), interpolates: false }));
}
