import { counted } from '../../util/wording.js';
import { ByteCursor } from '../byte-cursor.js';
import { readHead } from '../bytes.js';
import type { DataFile, LayerVisitor } from '../format.js';
import { namesIn } from '../names.js';
import { Feed } from '../simple-features/feed.js';
import { ReadError } from '../source.js';
import type { ByteSource, DeclaredBox, LayerSink, LayerSource, Location, Place } from '../source.js';
import { Attributes } from './attributes.js';
import { geometryOf } from './geometry.js';
import { NODE_BYTES, readHeader, recordAt } from './header.js';
import type { Header } from './header.js';

const FEATURE_GEOMETRY = 0;

export async function visitLayers({ bytes }: DataFile, visitor: LayerVisitor): Promise<void> {
  await visitor.read({ source: new FlatGeobufSource(bytes, readHeader(new ByteCursor(bytes), readHead(bytes, 64))) });
}

class FlatGeobufSource implements LayerSource {
  readonly noun = 'feature';
  readonly idsInProperties = true;

  constructor(
    private readonly bytes: ByteSource,
    private readonly header: Header,
  ) {}

  read(sink: LayerSink): void {
    const { bytes } = this;
    const { facts, geometryType, columns, bounds, count, leavesStart, featuresStart } = this.header;
    sink.begin(facts);
    const cursor = new ByteCursor(bytes);
    const leaves = sink.wantsBoxes && leavesStart !== undefined ? new ByteCursor(bytes) : undefined;
    const feed = new Feed(sink);
    feed.run(() => {
      if (featuresStart > bytes.size) throw new ReadError('The file is cut short or damaged in its index');
      let index = 0;
      for (let start = featuresStart; start < bytes.size; index++) {
        const { buffer, end } = recordAt(cursor, start, `feature ${index}`);
        const attributes = new Attributes(columns);
        feed.add({ layer: sink.layer, index, id: undefined, start, end }, attributes, (feature) => {
          const { root } = buffer;
          attributes.load(root);
          const geometry = root.table(FEATURE_GEOMETRY);
          if (geometry) feature.decode(geometryOf(geometry, geometryType));
          if (leaves && index < count) feature.boxes = [leafBox(leaves, leavesStart! + NODE_BYTES * index)];
        });
        start = end;
      }
      if (index < count) throw new ReadError(`The file is cut short: it has ${index} of its ${count} features`);
      if (count > 0 && index > count)
        throw new ReadError(`The file has ${counted(index, 'feature')}, but its header says ${count}`);
      if (bounds) sink.endGroup?.({ bounds, name: 'envelope in the header', mayWrap: false });
    });
  }

  locate(places: readonly Place[]): Location[] {
    const cursor = new ByteCursor(this.bytes);
    const starts = [...new Set(places.flatMap(({ ref }) => ref?.start ?? []))].sort((a, b) => a - b);
    const namesAt = (start: number): Location =>
      namesIn(new Attributes(this.header.columns).load(recordAt(cursor, start, 'a feature').buffer.root).read());
    const names = new Map(starts.map((start) => [start, namesAt(start)]));
    return places.map(({ ref }) => (ref ? names.get(ref.start)! : {}));
  }
}

function leafBox(leaves: ByteCursor, position: number): DeclaredBox {
  const at = leaves.load(position, NODE_BYTES);
  const bounds = [0, 8, 16, 24].map((offset) => leaves.view.getFloat64(at + offset, true));
  return { bounds, name: 'box in the index', mayWrap: false };
}
