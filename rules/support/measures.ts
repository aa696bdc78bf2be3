import { convertArea, convertLength, lineString, multiLineString } from '@turf/helpers';
import type { Geometry, Position } from 'geojson';
import type { FeatureNode, Settings } from '../../src/engine/rule.js';
import { Ruler } from '../../src/geometry/ruler.js';

export const rulerFor = ({ units }: Pick<Settings, 'units'>, { box }: FeatureNode): Ruler => Ruler.for(units, box);

const rounded = (value: number): number => Number(value.toPrecision(3));

export function formatLength(length: number, { inDegrees }: Ruler): string {
  if (!inDegrees) return `${rounded(length)} units`;
  if (length >= 1000) return `${rounded(convertLength(length, 'meters', 'kilometers'))} km`;
  return length < 0.001 ? 'under 0.001 m' : `${rounded(length)} m`;
}

export function formatArea(area: number, { inDegrees }: Ruler): string {
  if (!inDegrees) return area > 0 ? `${rounded(area)} square units` : 'a rounding error';
  if (area >= 1e6) return `${rounded(convertArea(area, 'meters', 'kilometers'))} km²`;
  return area < 0.0001 ? 'under 0.0001 m²' : `${rounded(area)} m²`;
}

export const linesGeometry = (lines: Position[][]): Geometry =>
  (lines.length === 1 ? lineString(lines[0]) : multiLineString(lines)).geometry;
