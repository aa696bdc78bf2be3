// Tells a mended copy of a file, or of an earlier state of it, from another file of the same name.
import type { Formats } from '../formats/format.js';
import { readProperties } from '../formats/source.js';
import type { SourceFeature } from '../formats/source.js';
import type { Store } from '../formats/store.js';
import { layerRef } from '../engine/run/whole-layer.js';
import { ensure } from '../util/collections.js';

const MAX_FEATURES = 1000;
const VERTICES_PER_FEATURE = 16;
/** The original may have been edited since, and have up to this many times more features, or fewer. */
const MAX_FEATURE_RATIO = 2;
/** Crossings add vertices. A file with over this many times the original's is a more detailed map of the same things. */
const MAX_VERTEX_RATIO = 4;

interface Located {
  readonly path: string;
  readonly store: Store;
}

/**
 * A copy has about as many features as the original, and no column or kind of geometry of its own. Most of its vertices
 * are the original's, or most of its features have attributes that name one of the original's.
 */
export async function isCopyOf(original: Located, copy: Located, formats: Formats): Promise<boolean> {
  const sample = new Sample();
  if (!(await readFeatures(copy, formats, (feature) => sample.add(feature)))) return false;
  await readFeatures(original, formats, (feature) => sample.match(feature));
  return sample.isMatched;
}

/** The first features of a file, with what another file has been seen to share with them. */
class Sample {
  private features = 0;
  private othersFeatures = 0;
  private vertexCount = 0;
  private othersVertexCount = 0;
  private readonly kinds = new Map<string, boolean>();
  private readonly rows = new Map<string, boolean>();
  private readonly columns = new Map<string, boolean>();
  /** By y and then x, which a repair may have moved by a turn of the globe. */
  private readonly vertices = new Map<number, Map<number, boolean>>();

  add({ geometries, properties }: SourceFeature): void {
    this.vertexCount += vertexCountOf(geometries);
    if (this.features++ >= MAX_FEATURES) return;
    const values = readProperties(properties) ?? {};
    if (tellsApart(values)) this.rows.set(rowOf(values), false);
    for (const name of Object.keys(values)) this.columns.set(name, false);
    for (const { type, xy } of geometries) {
      this.kinds.set(kindOf(type), false);
      const step = 2 * Math.ceil(xy.length / 2 / VERTICES_PER_FEATURE);
      for (let i = 0; i < xy.length; i += step)
        ensure(this.vertices, xy[i + 1], () => new Map()).set(keyOf(xy[i]), false);
    }
  }

  match({ geometries, properties }: SourceFeature): void {
    const values = readProperties(properties) ?? {};
    this.othersFeatures++;
    this.othersVertexCount += vertexCountOf(geometries);
    for (const { type } of geometries) tick(this.kinds, kindOf(type));
    tick(this.rows, rowOf(values));
    for (const name of Object.keys(values)) tick(this.columns, name);
    for (const { xy } of geometries)
      for (let i = 0; i < xy.length; i += 2) tick(this.vertices.get(xy[i + 1]), keyOf(xy[i]));
  }

  get isMatched(): boolean {
    const vertices = [...this.vertices.values()].flatMap((row) => [...row.values()]);
    const counts = [this.features, this.othersFeatures];
    if (Math.max(...counts) > MAX_FEATURE_RATIO * Math.min(...counts)) return false;
    if ([...this.columns.values(), ...this.kinds.values()].includes(false)) return false;
    if (areMost(vertices, vertices.length)) return true;
    // Equal rows count once, since a style or a category that all features have names none of them.
    const hasSameRows = areMost([...this.rows.values()], Math.min(this.features, MAX_FEATURES));
    return hasSameRows && this.vertexCount <= MAX_VERTEX_RATIO * this.othersVertexCount;
  }
}

/** Any two layers may have a column of the numbers from 1 up, and nothing else. */
const tellsApart = (values: object): boolean =>
  Object.values(values).some((value) => value !== null && value !== '' && !Number.isInteger(value));
const rowOf = (values: object): string =>
  JSON.stringify(values, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
const keyOf = (x: number): number => Math.round((((x % 360) + 360) % 360) * 1e9);
const areMost = (flags: readonly boolean[], total: number): boolean => 2 * flags.filter(Boolean).length > total;
const kindOf = (type: string): string => type.replace('Multi', '');
const vertexCountOf = (geometries: SourceFeature['geometries']): number =>
  geometries.reduce((sum, { xy }) => sum + xy.length / 2, 0);

function tick<K>(seen: Map<K, boolean> | undefined, key: K): void {
  if (seen?.has(key)) seen.set(key, true);
}

/** False if some of the file cannot be read. */
async function readFeatures(
  { path, store }: Located,
  formats: Formats,
  feature: (one: SourceFeature) => void,
): Promise<boolean> {
  let isWhole = true;
  const fail = (): void => void (isWhole = false);
  await formats.visitLayers(path, store, {
    read: ({ source }) => source.read({ layer: layerRef(source), begin() {}, problem() {}, feature, failure: fail }),
    fail,
  });
  return isWhole;
}
