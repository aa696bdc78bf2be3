import type { DecodedArray, SchemaTree } from 'hyparquet';
import { assembleNested } from 'hyparquet/src/assemble.js';
import { quote } from '../../util/wording.js';
import { ReadError } from '../source.js';
import { decoding } from './damage.js';
import { keyOf } from './footer.js';
import type { RowGroup } from './footer.js';
import { Pages, PARSERS } from './pages.js';
import type { ParquetFile } from './pages.js';

const ROOT: SchemaTree = { element: { name: '' }, children: [], count: 0, path: [] };

/** The way to each plain column within a column of lists or structures. */
const leavesOf = (tree: SchemaTree): SchemaTree[][] =>
  tree.children.length === 0 ? [[tree]] : tree.children.flatMap(leavesOf).map((rest) => [tree, ...rest]);

/** A column in one row group. Rows are asked for in order, and only the pages that hold those are decoded. */
export class Column {
  private leaves: (readonly [key: string, pages: Pages])[] | undefined = undefined;

  constructor(
    private readonly file: ParquetFile,
    private readonly group: RowGroup,
    readonly schema: SchemaTree,
  ) {}

  /** By the row's number in the group. Ask once for each. */
  valueAt(row: number): unknown {
    try {
      this.leaves ??= this.open();
      const { leaves } = this;
      if (this.schema.children.length === 0) return leaves[0][1].valueAt(row);
      const values = new Map<string, DecodedArray>(leaves.map(([key, pages]) => [key, [pages.valueAt(row)]]));
      decoding(() => assembleNested(values, this.schema, PARSERS));
      return values.get(this.schema.element.name)![0];
    } catch (error) {
      throw this.damaged(error, row);
    }
  }

  /** Once every row has been read. */
  checkEnd(): void {
    const { rowCount } = this.group;
    try {
      for (const [, pages] of this.leaves ?? this.open()) pages.checkEnd(rowCount);
    } catch (error) {
      throw this.damaged(error, rowCount);
    }
  }

  private open(): [string, Pages][] {
    return leavesOf(this.schema).map((way) => {
      const key = keyOf(way.at(-1)!.path);
      const chunk = this.group.chunks.get(key);
      if (!chunk) throw new ReadError('its pages are not within the file');
      return [key, new Pages(this.file, chunk, [ROOT, ...way])];
    });
  }

  private damaged(error: unknown, row: number): unknown {
    if (!(error instanceof ReadError)) return error;
    const place = `from feature ${this.group.firstRow + row} to the end of its row group`;
    return new ReadError(`The column ${quote(this.schema.element.name)} cannot be read ${place}: ${error.message}`);
  }
}
