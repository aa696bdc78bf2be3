// What --init learns of a file by looking at it. These are estimates for choosing rules, never verdicts.
import type { Position } from 'geojson';
import { defineRule } from '../../../src/engine/rule.js';
import type { AnyRule, FeatureNode, GeometryNode, PathNode } from '../../../src/engine/rule.js';
import type { Winding } from '../../../src/formats/source.js';
import { joinVertices } from '../../../src/geometry/flat-geometry.js';
import { Ruler } from '../../../src/geometry/ruler.js';
import { areaSign } from '../../../src/geometry/winding.js';
import { firstWhere } from '../../../src/util/collections.js';
import { decimalsOf } from '../../../src/util/decimals.js';
import { percentile, stepOf } from '../advice/rounding.js';
import type { WindingCounts } from '../advice/winding.js';

export interface Profile {
  /** The polygon features whose first shell runs as the format prescribes, and those whose runs the other way. */
  winding: WindingCounts;
  /** The ways that they run in a format that prescribes none. */
  readonly freeWindings: Set<Winding>;
  /** The codes of the harmless breaches of the format, with how often each occurs. */
  readonly breaches: Map<string, number>;
  hasPoints: boolean;
  polygons: number;
  /** The polygons that have vertices in common with another. */
  adjoining: number;
  lines: number;
  /** The lines of which an end is a vertex of another. */
  connected: number;
  /** A property that tells bridges and tunnels from the ground. */
  levelProperty?: string;
  /** A typical feature's size, and the step to which coordinates are rounded, in the unit of options. */
  size: number;
  step: number;
  inDegrees: boolean;
}

const LEVEL_PROPERTIES = ['layer', 'level', 'LAYER', 'LEVEL', 'z_order', 'zlevel', 'ZLEVEL'];
const SAMPLE = 1000;

export const emptyProfile = (): Profile => ({
  winding: { prescribed: 0, clockwise: 0, counterclockwise: 0 },
  freeWindings: new Set(),
  breaches: new Map(),
  hasPoints: false,
  polygons: 0,
  adjoining: 0,
  lines: 0,
  connected: 0,
  size: Infinity,
  step: 0,
  inDegrees: true,
});

/** A rule that reports nothing, and adds what it sees to a profile. */
export function profiler(profile: Profile): AnyRule {
  return defineRule({
    meta: { messages: {}, needs: () => ({ kinds: ['Point', 'Line', 'Polygon'], properties: LEVEL_PROPERTIES }) },
    create: ({ shellWinding }) => ({
      Problem({ code }) {
        if (code) profile.breaches.set(code, (profile.breaches.get(code) ?? 0) + 1);
      },
      Layer(layer) {
        const features = layer.features.filter(({ geometries }) => geometries.some(({ holds }) => holds !== 'Point'));
        profile.hasPoints ||= features.length < layer.features.length;
        if (features.length === 0) return;
        noteWindings(profile, features, shellWinding);
        noteContacts(profile, features);
        noteScale(profile, features);
        profile.levelProperty ??= LEVEL_PROPERTIES.find((name) => holdsLevels(features, name));
      },
    }),
  });
}

const isArea = ({ holds, isSurface, xy }: GeometryNode): boolean => holds === 'Polygon' && !isSurface && xy.length > 0;

function noteWindings(
  { winding, freeWindings }: Profile,
  features: readonly FeatureNode[],
  prescribed?: Winding,
): void {
  for (const { geometries } of features) {
    const area = geometries.find(isArea);
    const sign = area ? areaSign(area.xy, 0, area.pathStarts[1]) : 0;
    const way = sign > 0 ? 'counterclockwise' : 'clockwise';
    if (sign === 0) continue;
    if (prescribed) winding[way === prescribed ? 'prescribed' : way]++;
    else freeWindings.add(way);
  }
}

function noteContacts(profile: Profile, features: readonly FeatureNode[]): void {
  const isShared = sharedVertices(features);
  for (const { geometries } of features) {
    const [areas, lines] = [geometries.filter(isArea), geometries.filter(({ holds }) => holds === 'Line')];
    const hasSharedEdge = ({ xy }: GeometryNode): boolean =>
      xy.some((_, i) => i % 2 === 0 && i > 0 && isShared(xy[i], xy[i + 1]) && isShared(xy[i - 2], xy[i - 1]));
    const endsOf = (path: PathNode): Position[] =>
      path.length > 0 ? [path.position(0), path.position(path.length - 1)] : [];
    if (areas.length > 0) profile.polygons++;
    if (areas.some(hasSharedEdge)) profile.adjoining++;
    if (lines.length > 0) profile.lines++;
    if (lines.flatMap(({ paths }) => paths.flatMap(endsOf)).some(([x, y]) => isShared(x, y))) profile.connected++;
  }
}

/** Tells the points that are a vertex of two features or more. */
function sharedVertices(features: readonly FeatureNode[]): (x: number, y: number) => boolean {
  const keyOf = (x: number, y: number): number => x + Math.PI * y;
  const distinct = features.map(({ geometries }) => {
    const { xy } = joinVertices(geometries);
    const ofFeature = Float64Array.from({ length: xy.length / 2 }, (_, i) => keyOf(xy[2 * i], xy[2 * i + 1])).sort();
    return ofFeature.filter((key, i) => key !== ofFeature[i - 1]);
  });
  const keys = new Float64Array(distinct.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const ofFeature of distinct) {
    keys.set(ofFeature, at);
    at += ofFeature.length;
  }
  keys.sort();
  return (x, y) => keys[firstWhere(keys.length, (i) => keys[i] >= keyOf(x, y)) + 1] === keyOf(x, y);
}

function noteScale(profile: Profile, features: readonly FeatureNode[]): void {
  const sample = features.filter((_, i) => i % Math.ceil(features.length / SAMPLE) === 0);
  const ruler = Ruler.for(sample[0].units, sample[0].box);
  const sizes = sample.map(({ box }) => ruler.distance(...box) / Math.SQRT2);
  const decimals = sample.flatMap(({ geometries }) =>
    Array.from(joinVertices(geometries).xy.subarray(0, 16), decimalsOf),
  );
  profile.size = Math.min(profile.size, percentile(sizes, 0.5));
  profile.step = Math.max(profile.step, stepOf(decimals, ruler));
  profile.inDegrees = ruler.inDegrees;
}

function holdsLevels(features: readonly FeatureNode[], name: string): boolean {
  const levels = new Set(features.map(({ properties }) => Number(properties?.[name] ?? 0)));
  return levels.size > 1 && [...levels].every((level) => Number.isInteger(level) && Math.abs(level) < 10);
}
