// Tells the overlaps and gaps that rounding made. These are estimates for advice, never verdicts.
import type { Position } from 'geojson';
import type { Message } from '../../../src/engine/findings/message.js';
import { Ruler } from '../../../src/geometry/ruler.js';
import { decimalsOf } from '../../../src/util/decimals.js';

/** A sliver is at least this many times as long as it is wide. */
const SLENDERNESS = 20;

/** A typical feature's size, and the step to which coordinates are rounded, in the unit of options. */
export interface Scale {
  readonly size: number;
  readonly step: number;
  readonly inDegrees: boolean;
}

export const roughly = (value: number): number => Number(value.toPrecision(1));

export const percentile = (values: number[], fraction: number): number =>
  values.sort((a, b) => a - b)[Math.floor(fraction * values.length)];

/** From the decimals of some coordinates, of which a few have fewer by chance. */
export const stepOf = (decimals: number[], ruler: Ruler): number => ruler.yScale * 10 ** -percentile(decimals, 0.75);

/** Data in degrees has mostly been reprojected from a survey in centimetres, whose rounding the decimals do not show. */
export const leastTolerance = ({ inDegrees }: Scale): number => (inDegrees ? 0.01 : 0);

/** What rounding can put between two edges that were one, unless coordinates are too coarse to have been rounded. */
export function toleranceOf(scale: Scale): number {
  const { step, size } = scale;
  const tolerance = roughly(Math.max(1.5 * step, Math.min(0.001, size / 1e4)));
  return Math.max(tolerance <= size / 50 ? tolerance : 0, leastTolerance(scale));
}

/** The tolerance that fits the decimals of a sample of one file's faults, and the fraction of them that it would clear. */
export function roundingOf(sample: readonly Message[]): { tolerance: number; fraction: number } {
  const faults = sample.map(ringsOf).filter((rings) => rings.length > 0);
  if (faults.length === 0) return { tolerance: 0, fraction: 0 };
  const [x, y] = faults[0][0][0];
  const ruler = Ruler.for(sample[0].data?.unit === 'm²' ? 'degrees' : 'planar', [x, y, x, y]);
  const step = stepOf(
    faults.map(([ring]) => writtenDecimals(ring)),
    ruler,
  );
  const tolerance = toleranceOf({ step, size: Infinity, inDegrees: ruler.inDegrees });
  const slivers = faults.filter((rings) => rings.every((ring) => isSliver(ring, ruler, tolerance)));
  return { tolerance, fraction: slivers.length / sample.length };
}

function ringsOf({ geometry }: Message): Position[][] {
  if (geometry?.type === 'Polygon') return geometry.coordinates.slice(0, 1);
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates.map(([outer]) => outer) : [];
}

/** Crossings are computed, and have every digit; the vertex with the fewest comes from the file. */
const writtenDecimals = (ring: Position[]): number =>
  Math.min(...ring.slice(0, 16).map(([x, y]) => Math.max(decimalsOf(x), decimalsOf(y))));

function isSliver(ring: Position[], ruler: Ruler, tolerance: number): boolean {
  const xy = Float64Array.from(ring.flatMap(([x, y]) => [x, y]));
  const perimeter = ruler.length(ring);
  // That of a triangle, whose widest place is twice its mean.
  const width = (4 * Math.abs(ruler.ringArea(xy, 0, ring.length))) / perimeter;
  return width <= tolerance && SLENDERNESS * width <= perimeter / 2;
}
