import type { DataFile, LayerVisitor } from '../format.js';
import { ReadError } from '../source.js';
import { codecsOf } from './codecs.js';
import { readFooter } from './footer.js';
import { geometryColumns } from './geometry-columns.js';
import { ParquetSource } from './source.js';

/** One whose footer cannot be read may have had geometry, so it is taken and then reported. */
export function recognises({ bytes }: DataFile): boolean {
  try {
    return geometryColumns(readFooter(bytes)).length > 0;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return true;
  }
}

export async function visitLayers({ bytes, formats: { host } }: DataFile, visitor: LayerVisitor): Promise<void> {
  const footer = readFooter(bytes);
  const columns = geometryColumns(footer);
  if (columns.length === 0)
    throw new ReadError('This is Parquet, but no column is marked as geometry: write it as GeoParquet');
  const file = { ...footer, bytes, crc32: host.crc32, codecs: codecsOf(host) };
  for (const column of columns) {
    const name = columns.length > 1 ? column.name : undefined;
    await visitor.read({ name, source: new ParquetSource(file, column, columns) });
  }
}
