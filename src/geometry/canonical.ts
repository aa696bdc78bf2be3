import type { FlatGeometry } from './flat-geometry.js';

/** Text that is the same for geometries that differ only in start vertex, direction, repeats or order of parts. */
export function canonicalForm(geometries: readonly FlatGeometry[]): string {
  return geometries.flatMap(partForms).sort().join('|');
}

/** A checksum of all the coordinates. Baselines store it. */
export function checksumOf(geometries: readonly FlatGeometry[]): number {
  let sum = 0;
  for (const { xy } of geometries) {
    const words = new Int32Array(xy.buffer, xy.byteOffset, 2 * xy.length);
    for (let i = 0; i < words.length; i++) sum = (Math.imul(sum ^ (sum >>> 15) ^ words[i], 0x9e3779b1) + 1) | 0;
  }
  return sum;
}

export function areIdentical(first: readonly FlatGeometry[], second: readonly FlatGeometry[]): boolean {
  const isSame = (a: FlatGeometry, b: FlatGeometry): boolean =>
    a.type === b.type &&
    areEqual(a.xy, b.xy) &&
    areEqual(a.z, b.z) &&
    areEqual(a.pathStarts, b.pathStarts) &&
    areEqual(a.partStarts, b.partStarts);
  return first.length === second.length && first.every((geometry, i) => isSame(geometry, second[i]));
}

function areEqual(a: ArrayLike<number> = [], b: ArrayLike<number> = []): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return true;
}

function partForms({ type, xy, z, pathStarts, partStarts }: FlatGeometry): string[] {
  const paths = pathStarts.slice(1).map((end, path) => {
    const positions: string[] = [];
    for (let vertex = pathStarts[path]; vertex < end; vertex++) {
      const position = `${xy[2 * vertex]} ${xy[2 * vertex + 1]} ${z?.[vertex] ?? NaN}`;
      if (position !== positions.at(-1)) positions.push(position);
    }
    return positions;
  });
  if (type.endsWith('Point')) return [...new Set(paths.flat())].map((position) => `point ${position}`);
  if (type.endsWith('LineString'))
    return paths.filter(({ length }) => length > 0).map((path) => `line ${pathForm(path)}`);
  return partStarts.slice(1).flatMap((end, part) => {
    const [shell, ...holes] = paths.slice(partStarts[part], end).map(pathForm).filter(Boolean);
    return shell ? `polygon ${[shell, ...holes.sort()].join(';')}` : [];
  });
}

function pathForm(positions: string[]): string {
  const isClosed = positions.length > 1 && positions[0] === positions.at(-1);
  const forms = [positions, positions.toReversed()].map((path) =>
    isClosed ? `closed ${leastRotation(path.slice(1)).join()}` : path.join(),
  );
  return forms.sort()[0];
}

/** The rotation that sorts first, in linear time even if the least item comes often. */
function leastRotation(items: string[]): string[] {
  const { length } = items;
  let [i, j, matched] = [0, 1, 0];
  while (i < length && j < length && matched < length) {
    const [a, b] = [items[(i + matched) % length], items[(j + matched) % length]];
    if (a === b) {
      matched++;
      continue;
    }
    if (a > b) i += matched + 1;
    else j += matched + 1;
    if (i === j) j++;
    matched = 0;
  }
  const start = Math.min(i, j);
  return [...items.slice(start), ...items.slice(0, start)];
}

/** An order of geometries that goes by their coordinates alone, for choices that a file's order must not sway. */
export function compareShapes({ xy: a }: FlatGeometry, { xy: b }: FlatGeometry): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return a[i] - b[i] || a.length - b.length;
}
