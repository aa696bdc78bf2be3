import type { MultiPolygon, Polygon, Position } from 'geojson';
import type { FeatureNode, GeometryNode, LayerNode, Repair } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { Area } from '../geometry/areas/area.js';
import type { Gap as UncoveredRegion } from '../geometry/areas/coverage.js';
import { Outline } from '../geometry/areas/outline.js';
import { commonBox, sweepOverlap } from '../geometry/areas/overlap.js';
import { openStrips } from '../geometry/areas/strips.js';
import { polygonOf } from '../geometry/flat-geometry.js';
import type { XY } from '../geometry/flat-geometry.js';
import { BoxIndex } from '../geometry/index/box-index.js';
import { VertexFinder } from '../geometry/vertex-finder.js';
import { groupBy } from '../util/collections.js';
import { coverageOf, nearestVertex } from './coverage.js';
import { indexedArea, isInvalidArea } from './judged-area.js';
import { areaOf, lengthOf } from './measures.js';
import { regionsGeometry } from './results.js';
import type { Site, ToleranceOptions } from './results.js';
import { sliverRepair } from './sliver-repair.js';
import type { SliverRepairOptions } from './sliver-repair.js';
import { commonUnits, rulerFor } from './units.js';

/** Its site is on the last of the features around it. */
export interface Gap extends Site<GeometryNode> {
  /** The rest of those features, in order. */
  readonly others: readonly FeatureNode[];
  /** Whether it is a strip that is open to the outside. */
  readonly isOpen: boolean;
  readonly place: Position;
  readonly area: number;
  readonly units: Units;
  readonly geometry: Polygon | MultiPolygon;
  /** With `repairWidth`: closes it, or those pieces of a strip that are no wider. */
  readonly repair?: Repair;
}

export interface GapOptions extends ToleranceOptions, SliverRepairOptions {
  readonly maxWidth?: number;
  /** Leave out the gaps that only one feature borders. */
  readonly allowHoles?: boolean;
  /** Also give the strips between features that are open to the outside, where they are no wider than this. */
  readonly openWidth?: number;
}

/** The enclosed areas that no feature covers, if they are wider than `tolerance` and no wider than `maxWidth`. */
export function* gaps(layer: LayerNode, options: GapOptions = {}): Iterable<Gap> {
  const { tolerance = 0, maxWidth, allowHoles = false, openWidth = 0 } = options;
  const { judged, copies, unchecked, coverage } = coverageOf(layer);
  const isUnderUnchecked = overlapTest(unchecked.map(({ node }) => node));
  const measured = ({ rings, owners }: UncoveredRegion): Piece => {
    const around = owners
      .flatMap((owner) => [judged[owner], ...(copies.get(judged[owner]) ?? [])])
      .sort((a, b) => a.index - b.index);
    return { rings, around, outline: Outline.of(rings, rulerFor(commonUnits(around))) };
  };
  // The hole that an unchecked feature leaves in the coverage is not its neighbours' fault.
  const counts = ({ rings, outline }: Piece): boolean =>
    (tolerance === 0 || outline.isWiderThan(tolerance)) && !isUnderUnchecked(rings);
  const withRepair = (pieces: readonly Piece[], patches?: readonly XY[][]): Gap =>
    Object.assign(
      gapOf(pieces, patches !== undefined),
      sliverRepair(layer, patches ? 'strip' : 'gap', pieces[0].around, pieces, options, patches),
    );

  for (const region of coverage.gaps()) {
    if (region.owners.length === 1 && (allowHoles || isLoopOf(judged[region.owners[0]], region.rings))) continue;
    const piece = measured(region);
    if (!(maxWidth !== undefined && piece.outline.isWiderThan(maxWidth)) && counts(piece)) yield withRepair([piece]);
  }
  if (openWidth === 0) return;
  // A strip with a jagged side comes in pieces, which are one fault.
  const strips = openStrips(coverage.outline(), openWidth, rulerFor(commonUnits(judged)));
  for (const regions of groupBy(strips, ({ owners }) => owners.join()).values()) {
    const pieces = regions.map(measured).filter(counts);
    if (pieces.length > 0) yield withRepair(pieces, regions[0].patches);
  }
}

/** Area over the square of mean width: 4 for a square, and this for a rectangle nearly five times as long as wide. */
const MOST_ELONGATED_PLOT = 7;

/**
 * Whether a gap could be a feature that is not there yet, rather than a slip: it is a third as wide as the median
 * feature around it, or it is compact and larger than a square of 2 m.
 */
export function couldBeFeature({ node, others, area, units, geometry, isOpen }: Gap): boolean {
  if (isOpen) return false;
  const rings = (geometry as Polygon).coordinates;
  const width = (2 * area) / rings.reduce((sum, ring) => sum + rulerFor(units).length(ring), 0);
  if (width > 1 && area <= MOST_ELONGATED_PLOT * width ** 2) return true;
  const widths = Float64Array.from([node.feature, ...others], (feature) => feature.analyse(meanWidth)).sort();
  return 3 * width >= widths[(widths.length - 1) >> 1];
}

const meanWidth = (feature: FeatureNode): number => (2 * areaOf(feature)) / lengthOf(feature);

const findVertices = ({ xy }: GeometryNode): VertexFinder => new VertexFinder(xy);

/** Whether a hole comes of an invalid feature's edges crossing each other. That is one fault, however many it makes. */
function isLoopOf({ geometries }: FeatureNode, rings: readonly XY[][]): boolean {
  const isVertex = (corner: XY): boolean =>
    geometries.some((geometry) => geometry.analyse(findVertices).at(corner).length > 0);
  return geometries.some(isInvalidArea) && !rings[0].every(isVertex);
}

interface Piece {
  readonly rings: XY[][];
  readonly around: readonly FeatureNode[];
  readonly outline: Outline;
}

function gapOf(pieces: readonly Piece[], isOpen: boolean): Gap {
  const [{ rings, around }] = pieces;
  const [[place]] = rings;
  const { node, vertex } = nearestVertex(around.at(-1)!, place);
  return {
    node,
    vertex,
    others: around.slice(0, -1),
    isOpen,
    place: [...place],
    area: pieces.reduce((sum, { outline }) => sum + outline.area, 0),
    units: commonUnits(around),
    geometry: regionsGeometry(pieces),
  };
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
