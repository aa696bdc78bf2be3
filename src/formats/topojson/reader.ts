import { readHead } from '../bytes.js';
import { asUtf8 } from '../encoding.js';
import type { DataFile, LayerVisitor } from '../format.js';
import { locateInText, SecondPass } from '../geojson/locate.js';
import { geojsonFacts } from '../geojson/structure.js';
import { identify } from '../identify.js';
import { explainJsonError } from '../json/explain.js';
import { LineCounter } from '../json/line-counter.js';
import { JsonError, LimitError } from '../json/syntax.js';
import { Window } from '../json/window.js';
import { MAX_FEATURE_BYTES, maxExpansion } from '../limits.js';
import { ReadError } from '../source.js';
import type { ByteSource, Failure, LayerSource } from '../source.js';
import { ObjectSource } from './source.js';
import { readTopology } from './topology.js';
import type { Topology } from './topology.js';

export async function visitLayers({ bytes }: DataFile, visitor: LayerVisitor): Promise<void> {
  const head = readHead(bytes, 64);
  const other = head.length === 0 ? 'The file is empty' : identify(head);
  if (other) throw new ReadError(other);
  const text = asUtf8(bytes);
  // Only the size of a plain file is sure.
  const window = new Window(text, bytes.isSequential ? undefined : MAX_FEATURE_BYTES);
  let topology: Topology;
  try {
    topology = readTopology(window);
  } catch (error) {
    if (!(error instanceof JsonError || error instanceof LimitError)) throw error;
    const cause = error instanceof JsonError ? explainJsonError(window, error) : error.message;
    const message = `${cause.replace(/^One feature or value/, 'The file')}. Nothing in the file was checked`;
    return visitor.read({ source: unreadable(text, { message, offset: error.at }) });
  }

  const counter = new LineCounter();
  let counted = 0;
  let room = maxExpansion(window.end);
  for (const [name, { start, end }] of topology.objects) {
    const origin = (): LineCounter => {
      counted = counter.count(window.bytes, counted, start);
      return counter;
    };
    const source = new ObjectSource(topology, name, window.bytes.subarray(start, end), origin, room);
    await visitor.read({ name, source });
    room -= source.decodedBytes;
  }
}

/** As a layer, a failure gets its line and column. */
const unreadable = (text: ByteSource, failure: Failure): LayerSource => ({
  noun: 'feature',
  read(sink) {
    sink.begin(geojsonFacts(undefined));
    sink.failure(failure);
  },
  locate: (places) => locateInText(new SecondPass(() => new Window(text)), places),
});
