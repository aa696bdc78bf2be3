import type { ByteCursor } from '../byte-cursor.js';
import { notOfFormat } from '../identify.js';
import { MAX_FEATURE_BYTES, megabytes } from '../limits.js';
import { storedFacts } from '../simple-features/stored-system.js';
import type { StoredSystem } from '../simple-features/stored-system.js';
import { ReadError } from '../source.js';
import type { LayerFacts } from '../source.js';
import { columnsOf } from './attributes.js';
import type { Column } from './attributes.js';
import { FlatBuffer } from './table.js';
import type { Table } from './table.js';

export interface Header {
  readonly facts: LayerFacts;
  /** 0 if each feature has its own. */
  readonly geometryType: number;
  readonly columns: readonly Column[];
  readonly bounds: readonly number[] | undefined;
  /** 0 if it is not known. */
  readonly count: number;
  /** Where the index has the box of the first feature, if there is an index. */
  readonly leavesStart: number | undefined;
  readonly featuresStart: number;
}

const [ENVELOPE, GEOMETRY_TYPE, COLUMNS, COUNT, NODE_SIZE, CRS] = [1, 2, 7, 8, 9, 10];
const [CRS_AUTHORITY, CRS_CODE, CRS_WKT, CRS_CODE_TEXT] = [0, 1, 4, 5];
const [MAGIC_BYTES, VERSION, DEFAULT_NODE_SIZE] = [8, 3, 16];
export const NODE_BYTES = 40;

/** The header or a feature, which has its length in front. It lasts until the cursor moves. */
export function recordAt(cursor: ByteCursor, position: number, what: string): { buffer: FlatBuffer; end: number } {
  const cutShort = (): ReadError => new ReadError(`The file is cut short or damaged in ${what}`);
  const prefix = cursor.load(position, 4);
  if (prefix < 0) throw cutShort();
  const length = cursor.view.getUint32(prefix, true);
  if (length > MAX_FEATURE_BYTES)
    throw new ReadError(`The file is damaged in ${what}, or that is over the limit of ${megabytes(MAX_FEATURE_BYTES)}`);
  const at = cursor.load(position + 4, length);
  if (at < 0) throw cutShort();
  return { buffer: new FlatBuffer(cursor.view, at, at + length), end: position + 4 + length };
}

export function readHeader(cursor: ByteCursor, head: Uint8Array): Header {
  if (!/^fgb.fgb/s.test(String.fromCharCode(...head))) throw notOfFormat(head, 'FlatGeobuf');
  if (head[3] !== VERSION) throw new ReadError(`This is version ${head[3]} of FlatGeobuf, and only ${VERSION} is read`);
  const { buffer, end } = recordAt(cursor, MAGIC_BYTES, 'its header');
  try {
    const header = buffer.root;
    const count = header.integer(COUNT, 8);
    const nodes = indexNodes(count, header.integer(NODE_SIZE, 2, DEFAULT_NODE_SIZE));
    const { at, length } = header.vector(ENVELOPE, 8);
    return {
      facts: storedFacts(systemIn(header.table(CRS)), 'the header'),
      geometryType: header.integer(GEOMETRY_TYPE, 1),
      columns: columnsOf(header, COLUMNS),
      bounds: length === 4 ? [0, 8, 16, 24].map((offset) => buffer.view.getFloat64(at + offset, true)) : undefined,
      count,
      leavesStart: nodes > 0 ? end + NODE_BYTES * (nodes - count) : undefined,
      featuresStart: end + NODE_BYTES * nodes,
    };
  } catch (error) {
    throw error instanceof ReadError ? new ReadError(`The header is damaged: ${error.message}`) : error;
  }
}

/** The index is a full tree with a leaf for each feature, and always has a root above them. */
function indexNodes(count: number, nodeSize: number): number {
  if (count === 0 || nodeSize === 0) return 0;
  let [nodes, level] = [count, count];
  do {
    level = Math.ceil(level / Math.max(2, nodeSize));
    nodes += level;
  } while (level > 1);
  return nodes;
}

function systemIn(crs: Table | undefined): StoredSystem {
  if (!crs) return {};
  const code = crs.integer(CRS_CODE, 4) || crs.string(CRS_CODE_TEXT);
  const authority = crs.string(CRS_AUTHORITY).toUpperCase() || 'EPSG';
  return { code: code ? `${authority}:${code}` : undefined, definition: crs.string(CRS_WKT) };
}
