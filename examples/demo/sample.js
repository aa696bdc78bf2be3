// An invented neighbourhood with a few faults in it, laid out in metres.
const place = ([x, y]) =>
  [13.4 + (0.97 * x - 0.24 * y) / 67_700, 52.52 + (0.24 * x + 0.97 * y) / 111_200].map((value) => +value.toFixed(7));
const feature = (id, type, coordinates) => ({ type: 'Feature', id, properties: {}, geometry: { type, coordinates } });

const FAULTS = {
  'lot-1': ([a, b, c, d]) => [[a[0] - 8, a[1]], b, c, d, [a[0], a[1] - 8]],
  'lot-14': ([a, b, c, d]) => [a, b, [c[0] + 13, c[1] - 9], c, d],
  'lot-27': ([a, b, c, d]) => [a, b, [b[0] - 7, b[1] + 18], c, d],
};

function* lots() {
  let number = 0;
  for (const [left, bottom] of [
    [0, 0],
    [150, 0],
    [0, 100],
    [150, 100],
  ]) {
    const corner = (column, row) => [
      left + 10 + 32.5 * column + (column % 4 ? 5 * Math.sin(left + bottom + 5 * column + row) : 0),
      bottom + 10 + 40 * row,
    ];
    for (let i = 0; i < 8; i++) {
      const [id, column, row] = [`lot-${++number}`, i % 4, i >> 2];
      const corners = [
        corner(column, row),
        corner(column + 1, row),
        corner(column + 1, row + 1),
        corner(column, row + 1),
      ];
      const ring = FAULTS[id]?.(corners) ?? corners;
      yield feature(id, 'Polygon', [[...ring, ring[0]].map(place)]);
    }
  }
}

const streets = Object.entries({
  'Ring Road': [
    [0, 0],
    [150, 0],
    [300, 0],
    [300, 100],
    [300, 200],
    [150, 200],
    [0, 200],
    [0, 100],
    [0, 0],
  ],
  'Mill Lane': [
    [0, 100],
    [150, 100],
    [295, 100],
  ],
  'High Street': [
    [150, 0],
    [150, 100],
    [150, 200],
  ],
}).map(([id, points]) => feature(id, 'LineString', points.map(place)));

const shore = Array.from({ length: 28 }, (_, i) => {
  const angle = (i * Math.PI) / 14;
  return [
    350 + (32 + 5 * Math.sin(3 * angle)) * Math.cos(angle),
    95 + (62 + 7 * Math.cos(2 * angle + 1)) * Math.sin(angle),
  ];
});

export const lake = feature('Mill Pond', 'Polygon', [[...shore, shore[0]].map(place)]);

export default { type: 'FeatureCollection', features: [...lots(), ...streets] };
