import { Workspace } from '../../geometry/workspace.js';
import { readHead } from '../bytes.js';
import { unitsOfWkt } from '../crs.js';
import { asUtf8 } from '../encoding.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { decodeText } from '../json/text.js';
import { MAX_FAILURES } from '../limits.js';
import { nameAmong } from '../names.js';
import { LazyProperties, ReadError } from '../source.js';
import type {
  AsyncLayerSource,
  ByteSource,
  Failure,
  LayerSink,
  Location,
  Place,
  Properties,
  SourceFeature,
} from '../source.js';
import { Records } from './records.js';
import { checkSurplus, NULL_SHAPE, readShape, shapeTypeName } from './shapes.js';
import { Table } from './table.js';

export type Shapefile = { readonly shp: ByteSource } & Partial<Record<'shx' | 'dbf' | 'prj' | 'cpg', ByteSource>>;

/** Parsing attributes is slow and asynchronous, so the first rule that asks for any has the file read again with them. */
class Unread extends LazyProperties {
  override readonly areFlat = true;
  isWanted = false;

  read(): Properties {
    this.isWanted = true;
    throw new ReadError('The attributes are not read yet');
  }
}

const BATCH_ROWS = 256;

function textOf(source: ByteSource | undefined): string {
  const bytes = source ? readHead(asUtf8(source), 1 << 14) : new Uint8Array(0);
  return decodeText(bytes, 0, bytes.length);
}

export class ShapefileSource implements AsyncLayerSource {
  private readonly builder = new GeometryBuilder();
  private readonly workspace = new Workspace();
  private table: Table | undefined;

  constructor(private readonly files: Shapefile) {}

  async read(sink: LayerSink): Promise<void> {
    const unread = new Unread();
    await this.pass(sink, unread);
    if (unread.isWanted) await this.pass(sink, undefined);
  }

  async locate(places: readonly Place[]): Promise<Location[]> {
    const names = new Map<number | undefined, string | number | undefined>();
    const rows = [...new Set(places.flatMap(({ ref }) => ref?.index ?? []))].sort((a, b) => a - b);
    for (let i = 0; i < rows.length; i += BATCH_ROWS) {
      for (const [row, properties] of (await this.table?.read(rows.slice(i, i + BATCH_ROWS))) ?? [])
        names.set(row, nameAmong(properties));
    }
    return places.map(({ ref }) => ({ id: names.get(ref?.index) }));
  }

  private async pass(sink: LayerSink, unread: Unread | undefined): Promise<void> {
    const { shp, shx, dbf, prj, cpg } = this.files;
    const name = textOf(prj).trim();
    sink.begin({
      crs: name ? { type: 'name', properties: { name } } : undefined,
      units: unitsOfWkt(name),
      shellWinding: 'clockwise',
      noun: 'record',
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
    const table = (this.table =
      dbf && attempt(() => new Table(dbf, textOf(cpg)), 'The .dbf cannot be read, so no record has attributes. '));
    let batch: Map<number, Properties> | undefined;
    while (records.next()) {
      const { index } = records;
      if (!unread && index % BATCH_ROWS === 0)
        batch = await table?.read(Array.from({ length: BATCH_ROWS }, (_, i) => index + i));
      if (records.at >= 0 && !table?.isDeleted(index)) {
        const properties = (table && unread) ?? batch?.get(index) ?? {};
        const feature = attempt(() => this.featureAt(records, properties), `Record ${index} cannot be read: `, index);
        try {
          if (feature) sink.feature(feature);
        } catch (error) {
          // The engine itself asks for attributes when it keeps them for later rules.
          if (!unread?.isWanted) throw error;
        }
      }
      if (unread?.isWanted) return;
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

  private featureAt(
    { index, cursor, at, length, shapeType }: Records,
    properties: SourceFeature['properties'],
  ): SourceFeature {
    const type = cursor.view.getInt32(at, true);
    if (type !== NULL_SHAPE && type !== shapeType) {
      throw new ReadError(
        `it is of type ${shapeTypeName(type) ?? type}, in a file of type ${shapeTypeName(shapeType)}`,
      );
    }
    if (type === NULL_SHAPE) checkSurplus(length, 4);
    const shape = type === NULL_SHAPE ? undefined : readShape(cursor.view, at, length, this.builder, this.workspace);
    return {
      ref: { index, id: undefined, start: 0, end: 0 },
      geometries: shape && 'xy' in shape ? [shape] : [],
      problems: shape && 'message' in shape ? [shape] : [],
      isCollection: false,
      properties,
    };
  }
}
