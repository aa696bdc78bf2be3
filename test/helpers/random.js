import fc from 'fast-check';

export { randomNumbers } from './seeded.js';

/** Runs a property on seeded input. It fails by throwing or by returning false. `SEED` and `RUNS` widen the search by hand. */
export function forAll(arbitrary, check, runs = 500) {
  const numRuns = Number(process.env.RUNS ?? runs);
  fc.assert(fc.property(arbitrary, check), { seed: Number(process.env.SEED ?? 1), numRuns });
}

// On a small grid, touches and collinear points are common.
export const gridPoint = (size) => fc.tuple(fc.noBias(fc.nat(size)), fc.noBias(fc.nat(size)));
export const gridPath = (size, minLength, maxLength) => fc.array(gridPoint(size), { minLength, maxLength });
export const close = (points) => [...points, points[0]];
export const box = (x0, y0, x1, y1) =>
  close([
    [x0, y0],
    [x1, y0],
    [x1, y1],
    [x0, y1],
  ]);

const gridBox = (size) => fc.tuple(gridPoint(size), gridPoint(size)).map(([a, b]) => box(...a, ...b));
const smallTriangle = (size) =>
  fc
    .tuple(gridPoint(size - 2), gridPath(2, 3, 3))
    .map(([[x, y], path]) => close(path.map(([dx, dy]) => [x + dx, y + dy])));

export const gridRing = (size) =>
  fc.oneof(gridPath(size, 3, 3).map(close), gridPath(size, 4, 7).map(close), gridBox(size), smallTriangle(size));

export const gridPolygon = (size) =>
  fc.oneof(
    fc.array(gridRing(size), { minLength: 1, maxLength: 2 }),
    fc.tuple(smallTriangle(size)),
    fc
      .array(fc.oneof(smallTriangle(size), smallTriangle(size), gridRing(size)), { maxLength: 4 })
      .map((holes) => [box(0, 0, size, size), ...holes]),
  );

export const gridArea = (size) =>
  fc.oneof(
    gridPolygon(size).map((coordinates) => ({ type: 'Polygon', coordinates })),
    fc
      .array(gridPolygon(size), { minLength: 2, maxLength: 3 })
      .map((coordinates) => ({ type: 'MultiPolygon', coordinates })),
  );
