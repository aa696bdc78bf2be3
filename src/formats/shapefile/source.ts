import { Workspace } from '../../geometry/workspace.js';
import { readHead } from '../bytes.js';
import { unitsOfWkt } from '../crs.js';
import { asUtf8 } from '../encoding.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { MAX_FAILURES } from '../limits.js';
import { namesIn } from '../names.js';
import { LazyProperties, ReadError } from '../source.js';
import type {
  ByteSource,
  Failure,
  LayerRef,
  LayerSink,
  LayerSource,
  Location,
  Place,
  Properties,
  SourceFeature,
} from '../source.js';
import { decodeText } from '../text.js';
import { Records } from './records.js';
import { checkSurplus, NULL_SHAPE, readShape, shapeTypeName } from './shapes.js';
import { Table } from './table.js';

export type Shapefile = { readonly shp: ByteSource } & Partial<Record<'shx' | 'dbf' | 'prj' | 'cpg', ByteSource>>;

class Row extends LazyProperties {
  override readonly areFlat = true;

  constructor(
    private readonly table: Table,
    private readonly index: number,
  ) {
    super();
  }

  read(): Properties {
    return this.table.read(this.index);
  }
}

function textOf(source: ByteSource | undefined): string {
  const bytes = source ? readHead(asUtf8(source), 1 << 14) : new Uint8Array(0);
  return decodeText(bytes, 0, bytes.length);
}

export class ShapefileSource implements LayerSource {
  readonly noun = 'record';
  readonly idsInProperties = true;
  private readonly builder = new GeometryBuilder();
  private readonly workspace = new Workspace();

  private constructor(
    private readonly files: Shapefile,
    private readonly table: Table | undefined,
    private readonly tableFailure?: string,
  ) {}

  static async open(files: Shapefile): Promise<ShapefileSource> {
    try {
      return new ShapefileSource(files, files.dbf && (await Table.open(files.dbf, textOf(files.cpg))));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      return new ShapefileSource(
        files,
        undefined,
        `The .dbf cannot be read, so no record has attributes. ${error.message}`,
      );
    }
  }

  locate(places: readonly Place[]): Location[] {
    const rows = [...new Set(places.flatMap(({ ref }) => ref?.index ?? []))].sort((a, b) => a - b);
    const names = new Map(rows.map((row) => [row, namesIn(this.table?.read(row))]));
    return places.map(({ ref }) => (ref ? names.get(ref.index)! : {}));
  }

  read(sink: LayerSink): void {
    const {
      table,
      files: { shp, shx, prj },
    } = this;
    const name = textOf(prj).trim();
    sink.begin({
      crs: name ? { type: 'name', properties: { name } } : undefined,
      units: unitsOfWkt(name),
      shellWinding: 'clockwise',
    });
    let failures = 0;
    const fail = (failure: Failure): void => {
      failures++;
      sink.failure(failure);
    };
    const attempt = <T>(read: () => T, context: string, featureIndex?: number): T | undefined => {
      try {
        return read();
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        return void fail({ message: context + error.message, featureIndex });
      }
    };

    const records = attempt(() => new Records(shp, shx, fail), '');
    if (!records) return;
    if (this.tableFailure) fail({ message: this.tableFailure });
    while (records.next()) {
      const { index } = records;
      if (records.at >= 0 && !table?.isDeleted(index)) {
        const feature = attempt(() => this.featureAt(records, sink.layer), `Record ${index} cannot be read: `, index);
        if (feature) sink.feature(feature);
      }
      if (failures >= MAX_FAILURES)
        return fail({ message: `Too many records are damaged. Nothing after record ${index} was checked` });
    }

    if (table && table.rows < table.declaredRows) {
      fail({ message: `The .dbf is cut short: it has ${table.rows} of its ${table.declaredRows} rows` });
    } else if (table && table.rows !== records.index && !records.isBroken) {
      fail({
        message: `The .shp has ${records.index} records, but the .dbf has ${table.rows} rows, so attributes may be on the wrong shapes`,
      });
    }
  }

  private featureAt({ index, cursor, at, length, shapeType }: Records, layer: LayerRef): SourceFeature {
    const type = cursor.view.getInt32(at, true);
    if (type !== NULL_SHAPE && type !== shapeType) {
      throw new ReadError(
        `it is of type ${shapeTypeName(type) ?? type}, in a file of type ${shapeTypeName(shapeType)}`,
      );
    }
    if (type === NULL_SHAPE) checkSurplus(length, 4);
    const shape = type === NULL_SHAPE ? undefined : readShape(cursor.view, at, length, this.builder, this.workspace);
    return {
      ref: { layer, index, id: undefined, start: 0, end: 0 },
      geometries: shape && 'xy' in shape ? [shape] : [],
      problems: shape && 'message' in shape ? [shape] : [],
      isCollection: false,
      properties: this.table ? new Row(this.table, index) : {},
    };
  }
}
