import type { SchemaTree } from 'hyparquet';
import { groupBy, isRecord, rangeHolding } from '../../util/collections.js';
import { quote } from '../../util/wording.js';
import { namesIn } from '../names.js';
import type { Encoded } from '../simple-features/encoded.js';
import { Feed } from '../simple-features/feed.js';
import { wkbGeometry } from '../simple-features/wkb.js';
import { ReadError } from '../source.js';
import type { DeclaredBox, FeatureRef, LayerSink, LayerSource, Location, Place } from '../source.js';
import { asJson, AttributeColumns, Attributes, isAttribute } from './attributes.js';
import { Column } from './column.js';
import type { RowGroup } from './footer.js';
import { jsonIn } from './geometry-columns.js';
import type { GeometryColumn } from './geometry-columns.js';
import { NESTED_TYPES, NestedGeometry } from './nested.js';
import type { ParquetFile } from './pages.js';

const isPlain = ({ children, element }: SchemaTree): boolean =>
  children.length === 0 && element.repetition_type !== 'REPEATED' && element.converted_type !== 'JSON';

/** One geometry column, with the file's other columns as its attributes. */
export class ParquetSource implements LayerSource {
  readonly noun = 'feature';
  readonly idsInProperties: boolean;
  private readonly attributes: readonly SchemaTree[];
  /** Where GDAL has kept the ids of the layer that it copied. */
  private readonly ids: SchemaTree | undefined;

  constructor(
    private readonly file: ParquetFile,
    private readonly geometry: GeometryColumn,
    allGeometry: readonly GeometryColumn[],
  ) {
    this.ids = this.columnCalled(jsonIn(file.notes.get('gdal:schema'))?.fid);
    this.idsInProperties = !this.ids;
    const others = [this.ids, ...allGeometry.flatMap(({ schema, covering }) => [schema, this.columnCalled(covering)])];
    this.attributes = file.columns.filter((column) => !others.includes(column) && isAttribute(column));
  }

  read(sink: LayerSink): void {
    const { facts, encoding, isSpherical, bounds } = this.geometry;
    sink.begin(facts);
    if (encoding !== 'WKB' && !NESTED_TYPES.has(encoding))
      return sink.failure({ message: `The geometry has the unknown encoding ${quote(encoding)}` });
    if (isSpherical) sink.remark?.('Edges are declared to be spherical, but the verdicts are for straight ones');
    const feed = new Feed(sink);
    for (const group of this.file.groups) feed.run(() => this.readGroup(group, sink, feed));
    if (bounds) sink.endGroup?.({ bounds, name: '"bbox" in the metadata', mayWrap: true });
  }

  locate(places: readonly Place[]): Location[] {
    const { groups } = this.file;
    const starts = [...groups.map(({ firstRow }) => firstRow), Infinity];
    const indexes = [...new Set(places.flatMap(({ ref }) => ref?.index ?? []))].sort((a, b) => a - b);
    const names = new Map<number, Location>();
    for (const [group, inGroup] of groupBy(indexes, (index) => groups[rangeHolding(starts, index)])) {
      // Findings can do without names.
      const attributes = new AttributeColumns(this.open(group, this.attributes.filter(isPlain)), () => {});
      for (const index of inGroup) names.set(index, namesIn(attributes.read(index - group.firstRow)));
    }
    return places.map(({ ref }) => (ref ? names.get(ref.index)! : {}));
  }

  private readGroup(group: RowGroup, sink: LayerSink, feed: Feed): void {
    const { layer, wantsBoxes } = sink;
    const optional = (schema: SchemaTree | undefined): Column | undefined =>
      schema && new Column(this.file, group, schema);
    const shapes = new Column(this.file, group, this.geometry.schema);
    const ids = optional(this.ids);
    const boxes = wantsBoxes ? optional(this.columnCalled(this.geometry.covering)) : undefined;
    const attributes = new AttributeColumns(this.open(group, this.attributes), ({ message }) =>
      sink.failure({ message }),
    );
    const areFlat = this.attributes.every(isPlain);
    for (let row = 0; row < group.rowCount; row++) {
      const [shape, box] = [shapes.valueAt(row), boxes?.valueAt(row)];
      const ref = { layer, index: group.firstRow + row, id: ids && idOf(ids.valueAt(row)), start: 0, end: 0 };
      feed.add(ref, new Attributes(attributes, row, areFlat), (feature) => {
        if (shape !== null) feature.decode(this.encoded(shape));
        // Writers fill in the box of an empty geometry with anything.
        if (isRecord(box) && feature.geometries.some(({ xy }) => xy.length > 0)) feature.boxes = [rowBox(box)];
      });
    }
    shapes.checkEnd();
  }

  private encoded(value: unknown): Encoded {
    const { encoding } = this.geometry;
    if (encoding !== 'WKB') return new NestedGeometry(NESTED_TYPES.get(encoding)!, value);
    if (!(value instanceof Uint8Array)) throw new ReadError('its geometry is not well-known binary');
    return wkbGeometry(value);
  }

  private open(group: RowGroup, schemas: readonly SchemaTree[]): Column[] {
    return schemas.map((schema) => new Column(this.file, group, schema));
  }

  private columnCalled(name: unknown): SchemaTree | undefined {
    return this.file.columns.find(({ element }) => element.name === name);
  }
}

function idOf(value: unknown): FeatureRef['id'] {
  const id = asJson(value);
  return typeof id === 'number' || typeof id === 'string' ? id : undefined;
}

const rowBox = ({ xmin, ymin, xmax, ymax }: Readonly<Record<string, unknown>>): DeclaredBox => ({
  bounds: [xmin, ymin, xmax, ymax].map((side) => (isRecord(side) ? NaN : Number(side))),
  name: 'covering box',
  mayWrap: true,
});
