import type { DataFile, LayerVisitor } from '../format.js';
import { isReadFault } from '../read-faults.js';
import { ReadError } from '../source.js';
import { causeOf } from '../store.js';
import { ShapefileSource } from './source.js';
import type { Shapefile } from './source.js';
import { hasSidecars, isMultiPatch, writer } from './writer.js';

const EXPECTED_SIDECARS = ['shx', 'dbf', 'prj'];
const READ_SIDECARS = [...EXPECTED_SIDECARS, 'cpg'];

export async function visitLayers({ path, bytes, store, formats }: DataFile, visitor: LayerVisitor): Promise<void> {
  if (formats.isSidecar(path)) throw new ReadError('This is part of a shapefile, but there is no .shp beside it');
  const sidecarOf = (extension: string): string | undefined =>
    hasSidecars(path) ? store.sibling(path, extension) : undefined;
  const missing = EXPECTED_SIDECARS.filter((extension) => sidecarOf(extension) === undefined);
  async function withSidecars(files: Shapefile, [extension, ...rest]: readonly string[]): Promise<void> {
    if (extension === undefined) {
      const source = await ShapefileSource.open(files, missing);
      return visitor.read(
        isMultiPatch(bytes) ? { source, whyReadOnly: 'a MultiPatch is only read' } : { source, writer },
      );
    }
    const sidecar = sidecarOf(extension);
    if (sidecar === undefined) return withSidecars(files, rest);
    let isOpen = false;
    try {
      await store.withFile(sidecar, (sidecarBytes) => {
        isOpen = true;
        return withSidecars({ ...files, [extension]: sidecarBytes }, rest);
      });
    } catch (error) {
      if (isOpen || !isReadFault(error)) throw error;
      visitor.fail(causeOf(error, `its .${extension}`));
      await withSidecars(files, rest);
    }
  }
  return withSidecars({ shp: bytes }, READ_SIDECARS);
}
