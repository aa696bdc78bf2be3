// Writes shapefiles, sound or not, for the reader's tests.
import { lintContent } from './in-memory.js';

const pack =
  (size, write) =>
  (...values) =>
    Buffer.concat(
      values.flat().map((value) => {
        const bytes = Buffer.alloc(size);
        bytes[write](value);
        return bytes;
      }),
    );
const [big, little, doubles] = [pack(4, 'writeInt32BE'), pack(4, 'writeInt32LE'), pack(8, 'writeDoubleLE')];

/** A record's content. Positions are `[x, y, z, m]`, or `[x, y, m]` in an M type. */
export function shape(type, parts = [], partTypes = []) {
  const points = parts.flat();
  if (type === 0) return little(0);
  if ([1, 11, 21].includes(type)) return Buffer.concat([little(type), doubles(points[0])]);
  const starts = parts.map((_, i) => parts.slice(0, i).flat().length);
  const counts = type % 10 === 8 ? little(points.length) : little(parts.length, points.length, starts, partTypes);
  const extra = [2, 3]
    .filter((axis) => points[0]?.length > axis)
    .map((axis) =>
      doubles(
        0,
        0,
        points.map((point) => point[axis]),
      ),
    );
  return Buffer.concat([
    little(type),
    doubles(0, 0, 0, 0),
    counts,
    doubles(points.flatMap(([x, y]) => [x, y])),
    ...extra,
  ]);
}

const withHeader = (type, body) =>
  Buffer.concat([big(9994, 0, 0, 0, 0, 0, 50 + body.length / 2), little(1000, type), Buffer.alloc(64), body]);

/** The .shp and .shx of some records, which `order` may store out of turn. */
export function shapes(type, contents, order = [...contents.keys()]) {
  const records = contents.map((content, i) => Buffer.concat([big(i + 1, content.length / 2), content]));
  const offsetOf = (i) => 50 + order.slice(0, order.indexOf(i)).reduce((sum, j) => sum + records[j].length / 2, 0);
  return {
    shp: withHeader(type, Buffer.concat(order.map((i) => records[i]))),
    shx: withHeader(type, big(contents.flatMap((content, i) => [offsetOf(i), content.length / 2]))),
  };
}

/** A .dbf with fields such as `{ name: 'C' }`, all of one width. A row is its values, as text or bytes. */
export function table(fields, rows, deleted = [], width = 12) {
  const cell = (value) => Buffer.concat([Buffer.from(value), Buffer.alloc(width, ' ')], width);
  const header = Buffer.alloc(33 + 32 * Object.keys(fields).length);
  header[0] = 3;
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + width * Object.keys(fields).length, 10);
  Object.entries(fields).forEach(([name, type], i) =>
    header.write(`${name.padEnd(11, '\0')}${type}\0\0\0\0${String.fromCharCode(width)}`, 32 + 32 * i),
  );
  header[header.length - 1] = 0x0d;
  return Buffer.concat([
    header,
    ...rows.flatMap((row, i) => [Buffer.from(deleted.includes(i) ? '*' : ' '), ...row.map(cell)]),
  ]);
}

/** Files by extension, as files by name. */
export const named = (stem, files) =>
  Object.fromEntries(Object.entries(files).map(([extension, bytes]) => [`${stem}.${extension}`, bytes]));

export async function lintShapefile(files, config = { extends: ['recommended'] }) {
  const present = Object.entries(files).filter(([, bytes]) => bytes !== undefined);
  const all = Object.fromEntries(present.map(([extension, bytes]) => [`a.${extension}`, Buffer.from(bytes)]));
  return (await lintContent('a.shp', all['a.shp'], config, all)).messages;
}
