// Tells the overlaps and gaps that rounding made. This is an estimate for a hint, never a verdict.
import type { Position } from 'geojson';
import type { Message } from '../../../src/engine/findings/message.js';
import { Ruler } from '../../../src/geometry/ruler.js';
import { decimalsOf } from '../../../src/util/decimals.js';

/** A sliver is at least this many times as long as it is wide. */
const SLENDERNESS = 20;
const MIN_TOLERANCE = 0.001;

/** The tolerance that fits the decimals of a sample of one file's faults, and the share of them that it would clear. */
export function roundingOf(sample: readonly Message[]): { tolerance: number; share: number } {
  const faults = sample.map(ringsOf).filter((rings) => rings.length > 0);
  if (faults.length === 0) return { tolerance: 0, share: 0 };
  const [x, y] = faults[0][0][0];
  const ruler = Ruler.for(/\d [kcm]?m²/.test(sample[0].message) ? 'degrees' : 'planar', [x, y, x, y]);
  const decimals = faults.map(([ring]) => writtenDecimals(ring)).sort((a, b) => a - b)[
    Math.floor(0.75 * faults.length)
  ];
  const tolerance = Math.max(MIN_TOLERANCE, Number((1.5 * ruler.yScale * 10 ** -decimals).toPrecision(1)));
  const slivers = faults.filter((rings) => rings.every((ring) => isSliver(ring, ruler, tolerance)));
  return { tolerance, share: slivers.length / sample.length };
}

function ringsOf({ geometry }: Message): Position[][] {
  if (geometry?.type === 'Polygon') return geometry.coordinates.slice(0, 1);
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates.map(([outer]) => outer) : [];
}

/** Crossings are computed, and have every digit; the vertex with the fewest comes from the file. */
const writtenDecimals = (ring: Position[]): number =>
  Math.min(...ring.slice(0, 16).map(([x, y]) => Math.max(decimalsOf(x), decimalsOf(y))));

function isSliver(ring: Position[], ruler: Ruler, tolerance: number): boolean {
  const [x0, y0] = ring[0];
  let twiceArea = 0;
  for (let i = 2; i < ring.length; i++)
    twiceArea += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  const perimeter = ruler.length(ring);
  // That of a triangle, whose widest place is twice its mean.
  const width = (2 * Math.abs(twiceArea) * ruler.xScale(y0) * ruler.yScale) / perimeter;
  return width <= tolerance && SLENDERNESS * width <= perimeter / 2;
}
