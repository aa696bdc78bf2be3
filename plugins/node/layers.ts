import { geojsonSource } from '../../src/formats/geojson/text-source.js';
import type { Shapefile } from '../../src/formats/shapefile/source.js';
import { ReadError } from '../../src/formats/source.js';
import type { AsyncLayerSource, ByteSource, LayerSource } from '../../src/formats/source.js';
import { messageOf } from '../../src/util/wording.js';
import { codeOf } from './file-bytes.js';
import { kindOf, SIDECARS } from './file-kinds.js';
import type { Store } from './store.js';

export type AnySource = LayerSource | AsyncLayerSource;

export interface LayerVisitor {
  /** `layer` is its name in an archive, and `text` its bytes if it is GeoJSON. */
  read(opened: { source: AnySource; layer: string | undefined; text?: ByteSource }): Promise<void>;
  fail(cause: string, layer: string | undefined): void;
}

const CAUSES: Record<string, string> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'it is a symbolic link that leads in a circle',
  ENOENT: 'it is gone, or is a symbolic link to nothing',
};

/** Opens each layer of a file in turn. Whatever goes wrong with one is reported, and no reason to stop the others. */
export async function visitLayers(path: string, store: Store, visitor: LayerVisitor, layer?: string): Promise<void> {
  const kind = kindOf(path);
  try {
    if (kind === 'sidecar') throw new ReadError('This is part of a shapefile, but there is no .shp beside it');
    if (kind === 'zip' && layer !== undefined)
      throw new ReadError('An archive inside an archive is not read: unpack it first');
    await store.withFile(path, async (bytes) => {
      if (kind === 'zip') return visitArchive(bytes, visitor);
      if (kind !== 'shp')
        return visitor.read({ source: geojsonSource(bytes, { isSequence: kind === 'sequence' }), layer, text: bytes });
      const { ShapefileSource } = await import('../../src/formats/shapefile/source.js');
      const withSidecars = async (files: Shapefile, [extension, ...rest]: readonly string[]): Promise<void> => {
        if (extension === undefined) return visitor.read({ source: new ShapefileSource(files), layer });
        const sidecar = store.sibling(path, extension);
        if (sidecar === undefined) return withSidecars(files, rest);
        let isOpen = false;
        try {
          await store.withFile(sidecar, (own) => ((isOpen = true), withSidecars({ ...files, [extension]: own }, rest)));
        } catch (error) {
          if (isOpen) throw error;
          visitor.fail(causeOf(error, `its .${extension}`), layer);
          await withSidecars(files, rest);
        }
      };
      return withSidecars({ shp: bytes }, SIDECARS);
    });
  } catch (error) {
    visitor.fail(causeOf(error, 'this'), layer);
  }
}

async function visitArchive(bytes: ByteSource, visitor: LayerVisitor): Promise<void> {
  const { openArchive } = await import('./archive.js');
  const { layers, store } = openArchive(bytes);
  if (layers.length === 0) throw new ReadError('The archive holds no shapefile or GeoJSON');
  for (const layer of layers) await visitLayers(layer, store, visitor, layer);
}

function causeOf(error: unknown, what: string): string {
  return error instanceof ReadError
    ? error.message
    : `Cannot read ${what}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}`;
}
