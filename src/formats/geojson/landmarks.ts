import { nameAmong } from '../names.js';
import { readProperties } from '../source.js';
import type { Pin, SourceFeature } from '../source.js';
import { DEPTHS } from './members.js';

/** Where in the scanner's bytes each position and path of the geometry last scanned begins. */
export class Landmarks {
  positions = new Int32Array(128);
  readonly paths: number[] = [];
  /** The coordinates that they are of, if they are of any. */
  xy: Float64Array | undefined = undefined;
}

/**
 * A fast path for large features: finds a path or a position by the landmarks, so that the second pass need not walk
 * through megabytes of coordinates to it. `base` is the source offset of the scanner's bytes.
 */
export function pinner(
  { ref, geometries, properties }: SourceFeature,
  landmarks: Landmarks,
  base: number,
): (pointer: string) => Pin | undefined {
  const [{ type, xy, pathStarts, partStarts }] = geometries;
  let named: { name: Pin['name'] } | undefined;
  return (pointer) => {
    // A rule may have linted other text in the meantime.
    if (landmarks.xy !== xy) return undefined;
    named ??= { name: ref.id === undefined ? nameAmong(readProperties(properties)) : undefined };
    if (pointer === '') return { ...named, offset: ref.start };
    const { positions, paths } = landmarks;
    const [, geometry, coordinates, ...rest] = pointer.split('/');
    const pathDepth = DEPTHS[type] - 2;
    if (
      geometry !== 'geometry' ||
      coordinates !== 'coordinates' ||
      pathDepth < 0 ||
      rest.length < pathDepth ||
      rest.length > pathDepth + 1
    )
      return undefined;
    const indexes = rest.map(Number);
    const path = pathDepth === 2 ? partStarts[indexes[0]] + indexes[1] : pathDepth === 1 ? indexes[0] : 0;
    return {
      ...named,
      offset: base + (rest.length > pathDepth ? positions[pathStarts[path] + indexes[pathDepth]] : paths[path]),
    };
  };
}
