import type { FlatGeometry } from './flat-geometry.js';

/** Text that is the same for geometries that differ only in start vertex, direction, repeats or order of parts. */
export function canonicalForm(geometries: readonly FlatGeometry[]): string {
  return geometries.flatMap(partForms).sort().join('|');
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
