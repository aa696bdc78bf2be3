// An oracle that shares no code with the source: all pairs, in integers.

function toInteger(value) {
  let places = 0n;
  for (; !Number.isInteger(value); value *= 2) places++;
  return BigInt(value) << (1100n - places);
}

const sign = (value) => (value > 0 ? 1 : value < 0 ? -1 : 0);
const order = (a, b) => sign(a[0] - b[0]) || sign(a[1] - b[1]);

export function turn(...points) {
  const small = points.flat().every((value) => Number.isInteger(value) && Math.abs(value) < 1e6);
  const [a, b, c] = small ? points : points.map((point) => point.map(toInteger));
  return sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
}

/** `cross`, `touch`, `overlap` or undefined. */
export function meeting(first, second) {
  const [a, b] = first.toSorted(order);
  const [c, d] = second.toSorted(order);
  const turns = [turn(a, b, c), turn(a, b, d), turn(c, d, a), turn(c, d, b)];
  if (turns.every((value) => value === 0)) {
    const room = order(order(a, c) > 0 ? a : c, order(b, d) < 0 ? b : d);
    return room < 0 ? 'overlap' : room === 0 ? 'touch' : undefined;
  }
  if (turns[0] * turns[1] > 0 || turns[2] * turns[3] > 0) return undefined;
  return turns.includes(0) ? 'touch' : 'cross';
}

export function allMeetings(segments) {
  return segments.flatMap((a, i) =>
    segments.flatMap((b, j) => {
      const type = i < j && meeting(a, b);
      return type ? [{ i, j, type }] : [];
    }),
  );
}

export const segmentsOf = (path) => path.slice(1).map((point, i) => [path[i], point]);
export const hasLength = ([a, b]) => order(a, b) !== 0;

const minus = (a, b) => a.map((value, i) => value - b[i]);
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** Whether the convex hulls of two sets of small integer points in space meet; with `inVolume`, more than touch. */
export function hullsMeet(first, second, inVolume = false) {
  const edges = [first, second].flatMap((points) =>
    points.flatMap((a, i) => points.slice(0, i).map((b) => minus(a, b))),
  );
  const spans = [...edges, [1, 0, 0], [0, 1, 0], [0, 0, 1]];
  return !spans.some((a) =>
    spans
      .map((b) => cross(a, b))
      .filter((axis) => axis.some(Boolean))
      .some((axis) => {
        const [own, other] = [first, second].map((points) =>
          points.map((point) => point[0] * axis[0] + point[1] * axis[1] + point[2] * axis[2]),
        );
        return Math.max(...own) < Math.min(...other) + (inVolume ? 1 : 0);
      }),
  );
}

export const volumeOf = ([a, b, c, d]) =>
  cross(minus(b, a), minus(c, a)).reduce((sum, value, i) => sum + value * (d[i] - a[i]), 0);
