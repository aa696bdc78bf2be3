import type { DataFile, LayerVisitor } from '../format.js';
import { ReadError } from '../source.js';
import type { LayerSource } from '../source.js';
import { featureTables } from './catalogue.js';
import { withDatabase } from './open.js';
import { TableSource } from './source.js';

/** A file of tiles or of plain tables is sound, but a pass must not be taken to cover it. */
const NO_FEATURES: LayerSource = {
  noun: 'feature',
  read(sink) {
    sink.begin({ units: undefined, shellWinding: undefined });
    sink.remark?.('There is no layer of features, so nothing was checked');
  },
  locate: (places) => places.map(() => ({})),
};

export async function visitLayers(file: DataFile, visitor: LayerVisitor): Promise<void> {
  if (file.formats.isSidecar(file.path))
    throw new ReadError('This is part of a GeoPackage, but there is no .gpkg beside it');
  await withDatabase(file, async (database) => {
    const tables = featureTables(database);
    if (tables.length === 0) await visitor.read({ source: NO_FEATURES });
    for (const table of tables) {
      if ('failure' in table) visitor.fail(table.failure, table.name);
      else await visitor.read({ name: table.name, source: new TableSource(database, table) });
    }
  });
}
