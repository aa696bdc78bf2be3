import { ensure, isRecord } from '../../util/collections.js';
import { bytesSource } from '../bytes.js';
import { locateInText, SecondPass } from '../geojson/locate.js';
import { DEPTHS, knownType } from '../geojson/members.js';
import { declaredBox, geojsonFacts, readFeature } from '../geojson/structure.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { excessOfScanned } from '../json/excess.js';
import { parseKeepingDigits } from '../json/long-integers.js';
import { escapeToken, PointerTree } from '../json/pointers.js';
import { Scanner } from '../json/scanner.js';
import { CLOSE_ARRAY, LimitError, OPEN_ARRAY } from '../json/syntax.js';
import { Window } from '../json/window.js';
import { ReadError } from '../source.js';
import type { DeclaredBox, FeatureRef, LayerSink, LayerSource, Location, Place, SourceFeature } from '../source.js';
import { decodeText } from '../text.js';
import { Stitcher } from './stitcher.js';
import type { Span, Topology } from './topology.js';

/** One member of a topology's `objects`. Offsets count from its start. */
export class ObjectSource implements LayerSource {
  readonly noun = 'feature';
  /** After `read`: the size of its coordinates. */
  decodedBytes = 0;
  private isCollection = false;
  private readonly secondPass = new SecondPass(() => new Window(bytesSource(this.bytes)));
  private readonly builder = new GeometryBuilder();

  constructor(
    private readonly topology: Topology,
    private readonly name: string,
    /** Its text, which is sound JSON. */
    private readonly bytes: Uint8Array,
    /** The line and column at which that starts. */
    private readonly origin: () => { line: number; column: number },
    private readonly maxBytes: number,
  ) {}

  read(sink: LayerSink): void {
    sink.begin({ ...geojsonFacts(this.topology.crs), shellWinding: undefined });
    const stitcher = new Stitcher(this.topology, this.maxBytes);
    let index = 0;
    try {
      for (const { start, end } of this.items()) {
        sink.feature(this.featureAt({ layer: sink.layer, index, id: undefined, start, end }, stitcher));
        index++;
      }
      sink.endGroup?.(this.boxOf(this.topology.bbox, { name: '"bbox" of the topology', pointer: undefined }));
    } catch (error) {
      if (!(error instanceof ReadError || error instanceof LimitError)) throw error;
      sink.failure({ message: `${error.message}. Nothing from feature ${index} on was checked`, featureIndex: index });
    }
    this.decodedBytes = stitcher.bytes;
  }

  locate(places: readonly Place[]): Location[] {
    const objects = new Map<FeatureRef, unknown>();
    const inObject = places.map((place) => {
      const { ref, pointer = '' } = place;
      return {
        ...place,
        pointer:
          ref &&
          objectPointer(
            pointer,
            ensure(objects, ref, () => this.parse(ref)),
          ),
      };
    });
    const origin = this.origin();
    const lineOf = (line?: number): number | undefined => line && origin.line + line - 1;
    const columnOf = (line?: number, column = 0): number | undefined =>
      line && (line === 1 ? origin.column + column - 1 : column);
    return locateInText(this.secondPass, inObject).map((location, i) => {
      const { ref, pointer = '' } = inObject[i];
      const item = ref && this.isCollection ? `/geometries/${ref.index}` : '';
      return {
        ...location,
        pointer: `/objects/${escapeToken(this.name)}${item}${pointer}`,
        line: lineOf(location.line),
        column: columnOf(location.line, location.column),
        endLine: lineOf(location.endLine),
        endColumn: columnOf(location.endLine, location.endColumn),
      };
    });
  }

  /** The geometries of a collection are features, and any other object is one itself. */
  private *items(): Generator<Span> {
    const scanner = new Scanner();
    scanner.bytes = this.bytes;
    const tree = new PointerTree();
    const [type, geometries] = [tree.add('/type'), tree.add('/geometries')];
    tree.find(scanner);
    this.isCollection =
      this.bytes[geometries.start] === OPEN_ARRAY && type.start >= 0 && this.parse(type) === 'GeometryCollection';
    if (!this.isCollection) return void (yield { start: 0, end: this.bytes.length });
    scanner.at = geometries.start;
    for (let more = scanner.enter(CLOSE_ARRAY, 0); more; more = scanner.hasMore(CLOSE_ARRAY)) {
      scanner.peek();
      const start = scanner.at;
      scanner.skipValue(0);
      yield { start, end: scanner.at };
    }
  }

  private parse({ start, end }: Span): unknown {
    const excess = excessOfScanned(this.bytes, start, end);
    if (excess) throw new ReadError(`One feature ${excess}`);
    return parseKeepingDigits(decodeText(this.bytes, start, end));
  }

  private featureAt(ref: FeatureRef, stitcher: Stitcher): SourceFeature {
    const object = this.parse(ref);
    const { id, properties, bbox } = isRecord(object) ? object : ({} as Record<string, unknown>);
    const geometry = stitcher.geometry(object, '/geometry');
    const value = { type: 'Feature', id: id ?? undefined, properties: properties ?? {}, geometry };
    const { geometries, isCollection, problems, properties: kept } = readFeature(value, ref, false, this.builder);
    const box = this.boxOf(bbox, { pointer: '/bbox' });
    return {
      ref,
      geometries,
      isCollection,
      properties: kept,
      problems: [...stitcher.problems.splice(0), ...problems],
      boxes: box && [box],
    };
  }

  /** A box is taken before the coordinates are quantized, which moves each by up to half a step. */
  private boxOf(bbox: unknown, names: Partial<DeclaredBox>): DeclaredBox | undefined {
    const box = declaredBox({ bbox }, '');
    const steps = this.topology.transform?.scale.slice(0, 2) ?? [];
    const axes = (box?.bounds.length ?? 0) / 2;
    const widened = (value: number, i: number): number =>
      value + (i < axes ? -0.5 : 0.5) * Math.abs(steps[i % axes] ?? 0);
    return box && { ...box, ...names, bounds: box.bounds.map(widened) };
  }
}

/** A pointer into a GeoJSON feature as one into its geometry object. A vertex becomes the list of arcs that it is in. */
function objectPointer(pointer: string, object: unknown): string {
  const inGeometry = pointer.replace(/^\/geometry\b/, '');
  const [path, indexes] = inGeometry.split('/coordinates') as [string, string?];
  if (indexes === undefined) return inGeometry;
  const owner = path
    .split('/')
    .slice(1)
    .reduce((value, key) => (value as Record<string, unknown>)[key], object);
  const type = knownType((owner as { type?: unknown }).type) as keyof typeof DEPTHS;
  return type.endsWith('Point') ? inGeometry : path + `/arcs${indexes}`.split('/', DEPTHS[type]).join('/');
}
