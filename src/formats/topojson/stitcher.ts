import { equalAt } from '../../geometry/predicates.js';
import { isRecord } from '../../util/collections.js';
import { describeValue } from '../../util/wording.js';
import { DEPTHS, knownType, ScannedCoordinates } from '../geojson/members.js';
import { GeometryBuilder } from '../geometry-builder.js';
import { MAX_FEATURE_BYTES, megabytes } from '../limits.js';
import { ReadError } from '../source.js';
import type { Problem } from '../source.js';
import type { Topology } from './topology.js';

const VERTEX_BYTES = 16;

class ArcError extends Error {
  constructor(
    message: string,
    readonly pointer: string,
  ) {
    super(message);
  }
}

/** Turns TopoJSON's geometry objects into GeoJSON's, with the coordinates that topojson-client gives them. */
export class Stitcher {
  /** What is wrong with the arcs of the geometries so far. */
  readonly problems: Problem[] = [];
  /** The size of their coordinates. */
  bytes = 0;
  private readonly builder = new GeometryBuilder();

  constructor(
    private readonly topology: Topology,
    /** An arc can be used any number of times, so a small file could stand for endless data. */
    private readonly maxBytes: number,
  ) {}

  /** What is malformed in a way that GeoJSON can be too is passed on, for its reader to report. */
  geometry(object: unknown, pointer: string): unknown {
    if (!isRecord(object)) return object;
    const { type, arcs, coordinates, geometries } = object;
    const known = knownType(type);
    if (type === null) return null;
    if (known === 'GeometryCollection' && Array.isArray(geometries)) {
      const members = geometries.map((member, i) => this.geometry(member, `${pointer}/geometries/${i}`) ?? NOTHING);
      return { type, geometries: members };
    }
    if (known === 'Point') return { type, coordinates: this.transformed(coordinates) };
    if (known === 'MultiPoint')
      return { type, coordinates: Array.isArray(coordinates) ? coordinates.map(this.transformed) : coordinates };
    if (!known || !(known in DEPTHS)) return { type, geometries };
    const depth = DEPTHS[known as keyof typeof DEPTHS];
    try {
      this.builder.clear();
      this.addArcs(arcs, depth, known.endsWith('Polygon'), `${pointer}/arcs`);
      return { type, coordinates: new ScannedCoordinates(depth, this.builder.finish(), undefined) };
    } catch (error) {
      if (!(error instanceof ArcError)) throw error;
      this.problems.push({ message: error.message, pointer: error.pointer, losesData: true });
      return null;
    }
  }

  private readonly transformed = (position: unknown): unknown => {
    const { transform } = this.topology;
    if (!transform || !Array.isArray(position)) return position;
    return position.map((value: unknown, axis) =>
      axis < 2 && typeof value === 'number' ? value * transform.scale[axis] + transform.translate[axis] : value,
    );
  };

  /** `depth` is that of the coordinates which they stand for. */
  private addArcs(value: unknown, depth: number, areRings: boolean, pointer: string): void {
    if (!Array.isArray(value)) {
      const wanted = `an array of ${'arrays of '.repeat(depth - 2)}arc indexes`;
      throw new ArcError(`Expected ${wanted} in "arcs", not ${describeValue(value)}`, pointer);
    }
    if (depth === 2) return this.addPath(value, areRings ? 4 : 2, pointer);
    for (const [i, item] of value.entries()) {
      this.addArcs(item, depth - 1, areRings, `${pointer}/${i}`);
      if (depth === 4) this.builder.endPart();
    }
  }

  private addPath(indexes: readonly unknown[], leastVertices: number, pointer: string): void {
    const { builder } = this;
    const { xy, pathStarts } = this.topology.arcs;
    const start = builder.count;
    let [first, last] = [-1, -1];
    for (let i = 0; i < indexes.length; i++) {
      const arc = this.arcOf(indexes[i], pointer, i);
      const step = arc === indexes[i] ? 1 : -1;
      const [low, high] = [pathStarts[arc], pathStarts[arc + 1] - 1];
      const from = step > 0 ? low : high;
      if (i === 0) first = from;
      else if (!equalAt(xy, last, from)) this.noteGap(indexes, i, last, from, pointer);
      last = step > 0 ? high : low;
      this.makeRoom(high - low);
      // An arc's last vertex gives way to the first of the next.
      for (let vertex = from; vertex !== last; vertex += step) this.addVertex(vertex);
    }
    if (last >= 0) this.addVertex(last);
    while (first >= 0 && builder.count - start < leastVertices) this.addVertex(first);
    // An empty line has no path, as in GeoJSON.
    if (first >= 0 || !pointer.endsWith('/arcs')) builder.endPath();
  }

  private arcOf(index: unknown, pointer: string, i: number): number {
    const { pathStarts } = this.topology.arcs;
    const fail = (message: string): never => {
      throw new ArcError(message, `${pointer}/${i}`);
    };
    if (typeof index !== 'number' || !Number.isInteger(index))
      return fail(`An arc index must be a whole number, not ${describeValue(index)}`);
    const arc = index < 0 ? -index - 1 : index;
    if (arc >= pathStarts.length - 1) fail(`There is no arc ${index}: the file has ${pathStarts.length - 1}`);
    if (pathStarts[arc] === pathStarts[arc + 1]) fail(`Arc ${arc} has no positions`);
    return arc;
  }

  private noteGap(indexes: readonly unknown[], i: number, end: number, start: number, pointer: string): void {
    const place = (vertex: number): string =>
      `(${this.topology.arcs.xy.subarray(2 * vertex, 2 * vertex + 2).join(', ')})`;
    const [before, after] = [String(indexes[i - 1]), String(indexes[i])];
    const message = `Arcs ${before} and ${after} do not join: one ends at ${place(end)}, and the next starts at ${place(start)}`;
    if (this.problems.length < MAX_GAPS) this.problems.push({ message, pointer: `${pointer}/${i}`, losesData: true });
  }

  private makeRoom(vertices: number): void {
    this.bytes += VERTEX_BYTES * vertices;
    if (this.bytes > this.maxBytes)
      throw new ReadError('The arcs are used so often that the coordinates pass the limit for a file of this size');
    if (VERTEX_BYTES * (this.builder.count + vertices) > MAX_FEATURE_BYTES)
      throw new ReadError(`One feature is larger than the limit of ${megabytes(MAX_FEATURE_BYTES)}`);
  }

  private addVertex(vertex: number): void {
    const { builder } = this;
    const { xy, z, m } = this.topology.arcs;
    builder.add(xy[2 * vertex], xy[2 * vertex + 1]);
    if (z && !Number.isNaN(z[vertex])) builder.setZ(builder.count - 1, z[vertex]);
    if (m && !Number.isNaN(m[vertex])) builder.setM(builder.count - 1, m[vertex]);
  }
}

/** Holds the place of a null geometry in a collection. */
const NOTHING = { type: 'GeometryCollection', geometries: [] };
/** For one feature: more than a rule lists. */
const MAX_GAPS = 128;
