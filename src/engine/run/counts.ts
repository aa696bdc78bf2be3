import { KIND_BITS } from './nodes.js';

/** How many features were read. */
export interface FeatureCounts {
  all: number;
  withCoordinates: number;
  withLines: number;
  withPolygons: number;
}

export const noCounts = (): FeatureCounts => ({ all: 0, withCoordinates: 0, withLines: 0, withPolygons: 0 });

export function countFeature(counts: FeatureCounts, kinds: number): void {
  counts.all++;
  if (kinds !== 0) counts.withCoordinates++;
  if (kinds & KIND_BITS.Line) counts.withLines++;
  if (kinds & KIND_BITS.Polygon) counts.withPolygons++;
}

export function sumCounts(list: readonly FeatureCounts[]): FeatureCounts {
  const total = noCounts();
  for (const counts of list) for (const key of Object.keys(total) as (keyof FeatureCounts)[]) total[key] += counts[key];
  return total;
}
