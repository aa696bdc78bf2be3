/** A corner of a lattice near Berlin, off its place by up to a fifth of a cell so that neighbours' boxes overlap. */
function corner(column, row) {
  const jitter = (seed) => 0.2 * Math.sin(column * 12.9898 * seed + row * 78.233);
  return [13 + (column + jitter(1)) / 2000, 52 + (row + jitter(2)) / 3000].map((value) => +value.toFixed(7));
}

/** Four-sided parcels that tile the plane, but for every `faultEvery`th, which has one corner out of place. */
export function* parcelGrid(count, faultEvery = Infinity) {
  const width = Math.ceil(Math.sqrt(count));
  for (let i = 0; i < count; i++) {
    const [column, row] = [i % width, Math.floor(i / width)];
    const ring = [corner(column, row), corner(column + 1, row), corner(column + 1, row + 1), corner(column, row + 1)];
    if ((i + 1) % faultEvery === 0) ring[2][0] += 0.00005;
    yield { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
  }
}

/** Streets from corner to corner with a bend in each, but for every `faultEvery`th, which retraces half of the last. */
export function* streetGrid(count, faultEvery = Infinity) {
  const width = Math.ceil(Math.sqrt(count / 2));
  let last;
  for (let i = 0; i < count; i++) {
    const [column, row] = [(i >> 1) % width, Math.floor((i >> 1) / width)];
    const [from, to] = [corner(column, row), i % 2 ? corner(column + 1, row) : corner(column, row + 1)];
    const bend = from.map((value, axis) => +((value + to[axis]) / 2 + 0.00001).toFixed(7));
    last = (i + 1) % faultEvery === 0 ? last.slice(0, 2) : [from, bend, to];
    yield { type: 'LineString', coordinates: last };
  }
}

/** Rolling ground as a mesh of about so many triangles. */
export function terrain(count) {
  const width = Math.round(Math.sqrt(count / 2)) + 1;
  const points = Array.from({ length: width * width }, (_, i) => [i % width, Math.floor(i / width)]).map(([x, y]) => [
    x,
    y,
    +(9 * Math.sin(x / 11) * Math.cos(y / 7)).toFixed(2),
  ]);
  const cells = [...points.keys()].filter((i) => i % width < width - 1 && i < width * (width - 1));
  return {
    points,
    triangles: cells.flatMap((i) => [
      [i, i + 1, i + width + 1],
      [i, i + width + 1, i + width],
    ]),
  };
}
