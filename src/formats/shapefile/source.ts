import { Workspace } from '../../geometry/workspace.js';
import { readHead } from '../bytes.js';
import { systemFacts } from '../crs.js';
import { asUtf8 } from '../encoding.js';
import { Failures } from '../failures.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { namesIn } from '../names.js';
import { LazyProperties, ReadError } from '../source.js';
import type {
  ByteSource,
  Failure,
  LayerSink,
  LayerSource,
  Location,
  Place,
  Problem,
  Properties,
  SourceFeature,
} from '../source.js';
import { decodeText } from '../text.js';
import { Records } from './records.js';
import { boundsAt, checkSurplus, NULL_SHAPE, readShape, shapeTypeName } from './shapes.js';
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
    readonly files: Shapefile,
    private readonly missingFiles: readonly string[],
    private readonly table: Table | undefined,
    private readonly tableFailure?: string,
  ) {}

  static async open(files: Shapefile, missingFiles: readonly string[]): Promise<ShapefileSource> {
    try {
      return new ShapefileSource(files, missingFiles, files.dbf && (await Table.open(files.dbf, textOf(files.cpg))));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      return new ShapefileSource(
        files,
        missingFiles,
        undefined,
        `The .dbf cannot be read, so no record has attributes. ${error.message}`,
      );
    }
  }

  /** The same attributes with other shapes. */
  withShapes(shapes: Pick<Shapefile, 'shp' | 'shx'>): ShapefileSource {
    const missingFiles = this.missingFiles.filter((extension) => extension !== 'shx');
    return new ShapefileSource({ ...this.files, ...shapes }, missingFiles, this.table, this.tableFailure);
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
    sink.begin({ ...systemFacts(textOf(prj), 'the .prj'), missingFiles: this.missingFiles, shellWinding: 'clockwise' });
    const failures = new Failures(sink);
    const fail = (failure: Failure): void => failures.report(failure);
    const records = failures.attempt(() => new Records(shp, shx, fail));
    if (!records) return;
    if (table?.remark) sink.remark?.(table.remark);
    if (this.tableFailure) fail({ message: this.tableFailure });
    while (records.next()) {
      const { index } = records;
      if (records.at >= 0 && !table?.isDeleted(index)) {
        const feature = failures.attempt(
          () => this.featureAt(records, sink),
          index,
          `Record ${index} cannot be read: `,
        );
        if (feature) sink.feature(feature);
      }
      if (failures.areTooMany) return fail({ message: failures.tooMany('record', index) });
    }
    sink.endGroup?.({ bounds: records.bounds, name: 'box in the header', mayWrap: false });

    if (table && table.rows < table.declaredRows) {
      fail({ message: `The .dbf is cut short: it has ${table.rows} of its ${table.declaredRows} rows` });
    } else if (table && table.rows !== records.index && !records.isBroken) {
      fail({
        message: `The .shp has ${records.index} records, but the .dbf has ${table.rows} rows, so attributes may be on the wrong shapes`,
      });
    }
  }

  private featureAt(
    { index, cursor, at, length, shapeType }: Records,
    { layer, wantsBoxes }: LayerSink,
  ): SourceFeature {
    const type = cursor.view.getInt32(at, true);
    if (type !== NULL_SHAPE && type !== shapeType) {
      throw new ReadError(
        `it is of type ${shapeTypeName(type) ?? type}, in a file of type ${shapeTypeName(shapeType)}`,
      );
    }
    if (type === NULL_SHAPE) checkSurplus(length, 4);
    const problems: Problem[] = [];
    const shape =
      type === NULL_SHAPE ? undefined : readShape(cursor.view, at, length, this.builder, this.workspace, problems);
    const hasBox = wantsBoxes && shape && shape.type !== 'Point';
    return {
      ref: { layer, index, id: undefined, start: 0, end: 0 },
      geometries: shape ? [shape] : [],
      problems,
      boxes: hasBox ? [{ bounds: boundsAt(cursor.view, at + 4), name: 'box', mayWrap: false }] : undefined,
      isCollection: false,
      properties: this.table ? new Row(this.table, index) : {},
    };
  }
}
