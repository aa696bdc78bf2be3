// Writes fixes back as a new .shp and .shx. Every record keeps its number, and those without a fix their bytes.
import { boxOf, EMPTY_BOX, joinBoxes } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import { areaSign } from '../../geometry/winding.js';
import { Workspace } from '../../geometry/workspace.js';
import { groupBy } from '../../util/collections.js';
import { viewOf } from '../byte-cursor.js';
import { joinedSource, readHead } from '../bytes.js';
import type { BytePiece } from '../bytes.js';
import { fixedGeometry, withPathFixes } from '../fix.js';
import type { Fix, PathFix } from '../fix.js';
import type { Writer } from '../format.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { ReadError } from '../source.js';
import type { ByteSource, SourceGeometry } from '../source.js';
import { hasExtension } from '../store.js';
import { HEADER_BYTES, RECORD_HEADER_BYTES, Records } from './records.js';
import { layoutOf, MULTIPATCH, NULL_SHAPE, readShape } from './shapes.js';

const [TYPE_AT, BOX_AT, RANGES_AT] = [32, 36, 68];
/** What stands for a measure that a vertex lacks. */
const NO_DATA = -1e39;
const MIN_MEASURE = -1e38;

/** Not .sbn, .sbx or .qix, which are indexes of the old shapes. */
const KEPT_SIDECARS = ['dbf', 'prj', 'qpj', 'cpg', 'qmd', 'shp.xml'];

/** Only a .shp has them. The roads.dbf beside a roads.bak is that of another shapefile. */
export const hasSidecars = (path: string): boolean => hasExtension(path, ['shp']);

export const writer: Writer = {
  copiesOnly: 'a shapefile',
  async write({ path, bytes, store }, [{ fixes }]) {
    const index = hasSidecars(path) ? store.sibling(path, 'shx') : undefined;
    const rewrite = (shx?: ByteSource): ReturnType<typeof rewrittenShapes> => rewrittenShapes(bytes, shx, fixes);
    const files = index === undefined ? rewrite() : await store.withFile(index, rewrite);
    if (!files) return undefined;
    if (!hasSidecars(path)) return { content: files.shp };
    return { content: files.shp, sidecars: { shx: files.shx }, keptSidecars: KEPT_SIDECARS };
  },
};

export function isMultiPatch(shp: ByteSource): boolean {
  const header = readHead(shp, HEADER_BYTES);
  return header.length === HEADER_BYTES && viewOf(header).getInt32(TYPE_AT, true) === MULTIPATCH;
}

/** The new files of a shapefile that could all be read; undefined if the fixes change nothing in it. */
function rewrittenShapes(
  shp: ByteSource,
  shx: ByteSource | undefined,
  fixes: readonly Fix[],
): Record<'shp' | 'shx', ByteSource> | undefined {
  const byRecord = groupBy(fixes, ({ ref }) => ref.index);
  const [builder, workspace] = [new GeometryBuilder(), new Workspace()];
  const records = new Records(shp, shx, ({ message }) => {
    throw new ReadError(message);
  });
  const pieces: BytePiece[] = [];
  const index: number[] = [];
  let [size, box, isChanged] = [HEADER_BYTES, EMPTY_BOX, false];
  const ranges = { z: [Infinity, -Infinity], m: [Infinity, -Infinity] };
  while (records.next()) {
    const { cursor, at, length, start } = records;
    const old = cursor.bytes.subarray(at, at + length);
    const recordFixes = byRecord.get(records.index);
    const content = recordFixes
      ? fixedContent(old, recordFixes, readShape(cursor.view, at, length, builder, workspace, []) as SourceGeometry)
      : old;
    if (recordFixes) {
      isChanged ||= content.length !== length || content.some((byte, i) => byte !== old[i]);
      pieces.push(bigEndian([records.index + 1, content.length / 2]), content);
    } else pieces.push({ source: shp, start, length: RECORD_HEADER_BYTES + length });
    index.push(size / 2, content.length / 2);
    size += RECORD_HEADER_BYTES + content.length;
    box = joinBoxes(box, boxOfContent(viewOf(content)));
    widenRanges(ranges, viewOf(content));
  }
  const header = (fileSize: number): Uint8Array => {
    const bytes = readHead(shp, HEADER_BYTES);
    viewOf(bytes).setUint32(24, fileSize / 2);
    box.forEach((side, i) => viewOf(bytes).setFloat64(BOX_AT + 8 * i, side, true));
    [...ranges.z, ...ranges.m].forEach((end, i) =>
      viewOf(bytes).setFloat64(RANGES_AT + 8 * i, Number.isFinite(end) ? end : 0, true),
    );
    return bytes;
  };
  if (!isChanged) return undefined;
  return {
    shp: joinedSource([header(size), ...pieces]),
    shx: joinedSource([header(HEADER_BYTES + 4 * index.length), bigEndian(index)]),
  };
}

function bigEndian(numbers: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * numbers.length));
  numbers.forEach((number, i) => view.setUint32(4 * i, number));
  return new Uint8Array(view.buffer);
}

const isPointType = (type: number): boolean => type % 10 === 1;

function boxOfContent(view: DataView): Box {
  const type = view.getInt32(0, true);
  if (type === NULL_SHAPE || (!isPointType(type) && layoutOf(view, 0, view.byteLength, type).pointCount === 0))
    return EMPTY_BOX;
  const [a, b, c, d] = (isPointType(type) ? [4, 12, 4, 12] : [4, 12, 20, 28]).map((at) => view.getFloat64(at, true));
  return Number.isFinite(a + b + c + d) ? [a, b, c, d] : EMPTY_BOX;
}

function widenRanges(ranges: Record<'z' | 'm', number[]>, view: DataView): void {
  const type = view.getInt32(0, true);
  if (type === NULL_SHAPE) return;
  const layout = layoutOf(view, 0, view.byteLength, type);
  for (const axis of ['z', 'm'] as const) {
    for (let i = 0; layout[axis] >= 0 && i < layout.pointCount; i++) {
      const value = view.getFloat64(layout[axis] + 8 * i, true);
      if (value >= MIN_MEASURE) ranges[axis] = [Math.min(ranges[axis][0], value), Math.max(ranges[axis][1], value)];
    }
  }
}

function fixedContent(old: Uint8Array, fixes: readonly Fix[], geometry: SourceGeometry): Uint8Array {
  const type = viewOf(old).getInt32(0, true);
  const layout = layoutOf(viewOf(old), 0, old.length, type);
  const change = fixes.find((fix) => fix.altersShape) ?? withPathFixes(geometry, fixes as PathFix[]);
  const { xy, z, m, pathStarts } = wound(fixedGeometry(geometry, change));
  const count = xy.length / 2;
  const withRange = (values: Float64Array | undefined, missing: number): number[][] => {
    const known = values?.filter((value) => !Number.isNaN(value)).sort() ?? [];
    const all = Array.from({ length: count }, (_, i) => (Number.isNaN(values?.[i] ?? NaN) ? missing : values![i]));
    return isPointType(type) ? [all] : [[known[0] ?? missing, known.at(-1) ?? missing], all];
  };
  const counts = isPointType(type)
    ? []
    : type % 10 === 8
      ? [count]
      : [pathStarts.length - 1, count, ...pathStarts.slice(0, -1)];
  const box = isPointType(type) ? [] : boxOf(xy);
  const ordinates = [xy, ...(layout.z < 0 ? [] : withRange(z, 0)), ...(layout.m < 0 ? [] : withRange(m, NO_DATA))];

  const view = new DataView(
    new ArrayBuffer(4 + 4 * counts.length + 8 * ordinates.reduce((sum, { length }) => sum + length, box.length)),
  );
  let at = 4;
  view.setInt32(0, type, true);
  const addDouble = (value: number): void => {
    view.setFloat64(at, value, true);
    at += 8;
  };
  box.forEach(addDouble);
  counts.forEach((number, i) => view.setInt32(at + 4 * i, number, true));
  at += 4 * counts.length;
  for (const values of ordinates) for (const value of values) addDouble(value);
  return new Uint8Array(view.buffer);
}

/** Only their winding tells holes from shells in a shapefile, so it is kept whatever a rule asks for. */
function wound(geometry: SourceGeometry): SourceGeometry {
  if (!geometry.type.endsWith('Polygon')) return geometry;
  const { xy, pathStarts } = geometry;
  const shells = new Set(geometry.partStarts);
  const turns = pathStarts.slice(1).flatMap((end, path) => {
    const length = end - pathStarts[path];
    const isWrong = areaSign(xy, pathStarts[path], end) === (shells.has(path) ? 1 : -1);
    return isWrong ? { path, vertices: Array.from({ length }, (_, i) => length - 1 - i) } : [];
  });
  return fixedGeometry(geometry, withPathFixes(geometry, turns));
}
