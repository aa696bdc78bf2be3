import { convertArea, convertLength } from '@turf/helpers';
import type { LineNode, RingNode, Size } from '../engine/rule.js';
import type { Units } from '../formats/source.js';
import { withDigits } from '../util/decimals.js';
import { capitalised, counted } from '../util/wording.js';
import type { Site } from './results.js';
import { rulerFor } from './units.js';

const rounded = (value: number): number => withDigits(value, 3);

/** Such as `715 m`, `1.2 km` or `6 units`. */
export function formatLength(length: number, units: Units): string {
  if (!rulerFor(units).inDegrees) return `${rounded(length)} units`;
  if (length >= 1000) return `${rounded(convertLength(length, 'meters', 'kilometers'))} km`;
  return length < 0.001 ? 'under 0.001 m' : `${rounded(length)} m`;
}

/** Such as `12 m²`, `68 km²` or `4 square units`. */
export function formatArea(area: number, units: Units): string {
  if (!rulerFor(units).inDegrees) return area > 0 ? `${rounded(area)} square units` : 'a rounding error';
  if (area >= 1e6) return `${rounded(convertArea(area, 'meters', 'kilometers'))} km²`;
  return area < 0.0001 ? 'under 0.0001 m²' : `${rounded(area)} m²`;
}

/** A length for a report's data, which keeps its number beside its words. */
export function asLength(value: number, units: Units): Size {
  return { value, unit: rulerFor(units).inDegrees ? 'm' : 'units', text: formatLength(value, units) };
}

export function asArea(value: number, units: Units): Size {
  return { value, unit: rulerFor(units).inDegrees ? 'm²' : 'square units', text: formatArea(value, units) };
}

/** The size of a result between layers: an area, a length, or such as `3 points`. */
export function asSize({ dimension, size, units }: { dimension: number; size: number; units: Units }): Size {
  if (dimension === 0) return { value: size, unit: 'points', text: counted(size, 'point') };
  return (dimension === 1 ? asLength : asArea)(size, units);
}

/**
 * A line or ring in words, such as `hole 1 of part 2`. A site is `3 of polygon 2`, to follow "vertex" or "edge".
 * Numbers are indexes into the file's arrays, so a first hole is hole 1.
 */
export function nameOf(subject: LineNode | RingNode | Site): string {
  if ('vertex' in subject) {
    const { node, vertex } = subject;
    if (node.kind === 'Line') return `${vertex} of line ${node.index}`;
    return `${vertex} of ${node.isHole ? `hole ${node.index} of ` : ''}polygon ${node.polygon.index}`;
  }
  const isMulti = subject.geometry.type.startsWith('Multi');
  if (subject.kind === 'Line') return isMulti ? `line ${subject.index}` : 'line';
  const ring = subject.isHole ? `hole ${subject.index}` : 'outer ring';
  return isMulti ? `${ring} of ${subject.geometry.isSurface ? 'polygon' : 'part'} ${subject.polygon.index}` : ring;
}

/** The name of a line or ring, to start a sentence. */
export const titleOf = (path: LineNode | RingNode): string => capitalised(nameOf(path));
