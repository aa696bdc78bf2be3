import { viewOf } from '../byte-cursor.js';
import { MAX_FEATURE_BYTES, megabytes } from '../limits.js';
import { nameAmong } from '../names.js';
import type { DecodedFeature } from '../simple-features/decode.js';
import { Feed, fromBigInt } from '../simple-features/feed.js';
import { wkbGeometry } from '../simple-features/wkb.js';
import { LazyProperties, ReadError } from '../source.js';
import type { FeatureRef, LayerSink, LayerSource, Location, Place, Properties } from '../source.js';
import type { FeatureTable } from './catalogue.js';
import { identifier } from './sqlite/database.js';
import type { Database, Row } from './sqlite/database.js';

class Attributes extends LazyProperties {
  override readonly areFlat = true;
  private known: Properties | undefined = undefined;

  constructor(private readonly load: () => Properties) {
    super();
  }

  read(): Properties {
    return (this.known ??= this.load());
  }
}

/** A table or view of features. */
export class TableSource implements LayerSource {
  readonly noun = 'feature';
  /** A table's attributes are looked up by key when they are needed. Those of a view come with each row. */
  private readonly lookUp: string | undefined;
  private readonly scan: string;

  constructor(
    private readonly database: Database,
    private readonly table: FeatureTable,
  ) {
    const [name, geometry] = [identifier(table.name), identifier(table.geometry)];
    const id = table.id === undefined ? 'NULL' : identifier(table.id);
    const attributes = table.attributes.map((column, i) => `, ${identifier(column.name)} AS a${i}`).join('');
    if (table.id !== undefined && !table.isView) this.lookUp = `SELECT 1${attributes} FROM ${name} WHERE ${id} = ?`;
    // SQLite knows a blob's length without loading it.
    const shape = `CASE WHEN length(${geometry}) > ${MAX_FEATURE_BYTES} THEN 'too large' ELSE ${geometry} END`;
    this.scan = `SELECT ${id} AS id, ${shape} AS shape${this.lookUp ? '' : attributes} FROM ${name} NOT INDEXED`;
  }

  read(sink: LayerSink): void {
    const { database, table } = this;
    sink.begin(table.facts);
    const { layer, wantsBoxes = false } = sink;
    const feed = new Feed(sink);
    const lookUp = (ref: FeatureRef): Row | undefined => feed.failures.attempt(() => this.rowOf(ref), ref.index);
    feed.run(() => {
      let index = 0;
      for (const row of database.rows(this.scan)) {
        const ref = { layer, index: index++, id: idOf(row.id), start: 0, end: 0 };
        const attributes = new Attributes(() => this.attributesOf(this.lookUp ? lookUp(ref) : row));
        feed.add(ref, attributes, (feature) => decodeBlob(row.shape, feature, wantsBoxes));
        if (feed.failures.areTooMany) throw new ReadError(feed.failures.tooMany('feature', ref.index));
      }
      // The full check reads every page again, so a count that agrees stands in for it.
      if (index !== table.count && !table.isView) database.checkPages(table.name);
      if (table.bounds) sink.endGroup?.({ bounds: table.bounds, name: 'extent in gpkg_contents', mayWrap: false });
    });
  }

  locate(places: readonly Place[]): Location[] {
    const refs = new Map(places.flatMap(({ ref }) => (ref ? [[ref.index, ref]] : [])));
    const locations = new Map<number, Location>();
    const note = ({ index, id }: FeatureRef, row: Row | undefined): void =>
      void locations.set(index, { id, name: nameAmong(this.attributesOf(row)) });
    try {
      if (this.lookUp) for (const ref of refs.values()) note(ref, this.rowOf(ref));
      else if (refs.size > 0) {
        let index = 0;
        for (const row of this.database.rows(this.scan)) {
          const ref = refs.get(index++);
          if (ref) note(ref, row);
          if (locations.size === refs.size) break;
        }
      }
    } catch (error) {
      // Findings can do without names.
      if (!(error instanceof ReadError)) throw error;
    }
    return places.map(({ ref }) => (ref && locations.get(ref.index)) ?? {});
  }

  private rowOf({ id }: FeatureRef): Row | undefined {
    return this.database.get(this.lookUp!, id!);
  }

  /** Blobs are left out, as they have no form in GeoJSON. */
  private attributesOf(row: Row = {}): Properties {
    return Object.fromEntries(
      this.table.attributes.flatMap(({ name, type }, i): [string, unknown][] => {
        const value = row[`a${i}`] ?? null;
        if (value instanceof Uint8Array) return [];
        if (typeof value === 'bigint') return [[name, fromBigInt(value)]];
        return [[name, type === 'BOOLEAN' && typeof value === 'number' ? value !== 0 : value]];
      }),
    );
  }
}

const idOf = (value: Row[string]): FeatureRef['id'] =>
  typeof value === 'number' ? value : typeof value === 'bigint' ? fromBigInt(value) : undefined;

const HEADER_BYTES = 8;
/** By the kind of envelope: none, in x and y, with Z, with M, with both. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const [LITTLE_ENDIAN, EXTENDED] = [1, 1 << 5];

/** A blob is the letters GP, a version, flags, the id of a coordinate system, an envelope, and well-known binary. */
function decodeBlob(blob: Row[string], feature: DecodedFeature, wantsBox: boolean): void {
  if (blob === null) return;
  if (blob === 'too large') throw new ReadError(`its geometry is over the limit of ${megabytes(MAX_FEATURE_BYTES)}`);
  if (!(blob instanceof Uint8Array) || blob[0] !== 0x47 || blob[1] !== 0x50 || blob[2] !== 0)
    throw new ReadError('its geometry is not in the encoding of GeoPackage');
  const flags = blob[3];
  const kind = (flags >> 1) & 7;
  if (flags & EXTENDED) throw new ReadError("its geometry is in a vendor's own encoding");
  if (kind >= ENVELOPE_BYTES.length) throw new ReadError(`its envelope is of the unknown kind ${kind}`);
  const geometry = wkbGeometry(blob, HEADER_BYTES + ENVELOPE_BYTES[kind]);
  const envelope =
    wantsBox && kind > 0 ? viewOf(blob.slice(HEADER_BYTES, HEADER_BYTES + ENVELOPE_BYTES[kind])) : undefined;
  feature.decodeInPlace(geometry, blob);
  if (!envelope) return;
  const hasZ = (kind === 2 || kind === 4) && feature.geometries.some(({ z }) => z?.some(Number.isFinite));
  // The envelope has the least and the greatest of one axis, then of the next.
  const order = hasZ ? [0, 2, 4, 1, 3, 5] : [0, 2, 1, 3];
  const bounds = order.map((i) => envelope.getFloat64(8 * i, (flags & LITTLE_ENDIAN) !== 0));
  feature.boxes = [{ bounds, name: 'envelope', mayWrap: false }];
}
