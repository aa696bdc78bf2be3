import type { GeometryBuilder } from '../geometry-builder.js';
import * as Type from '../simple-features/encoded.js';
import type { Encoded } from '../simple-features/encoded.js';
import { ReadError } from '../source.js';
import type { Table, Vector } from './table.js';

const [ENDS, XY, Z, M, TYPE, PARTS] = [0, 1, 2, 3, 6, 7];

/** The types whose members are runs of their own vertices, with the type of such a run. The others have parts. */
const RUNS: Partial<Record<number, number>> = {
  [Type.POLYGON]: Type.LINE_STRING,
  [Type.TRIANGLE]: Type.LINE_STRING,
  [Type.MULTI_LINE_STRING]: Type.LINE_STRING,
  [Type.MULTI_POINT]: Type.POINT,
  [Type.TIN]: Type.TRIANGLE,
};

/** `type` is the one that the header or the parent implies, or 0. */
export const geometryOf = (table: Table, type: number): Encoded => new Geometry(table, type || table.integer(TYPE, 1));

class Geometry implements Encoded {
  readonly view: DataView;
  readonly xy: Vector;
  readonly z: Vector;
  readonly m: Vector;
  private readonly ends: Vector;
  private readonly parts: Vector;
  private readonly size: number;

  constructor(
    private readonly table: Table,
    readonly type: number,
  ) {
    this.view = table.buffer.view;
    const xy = (this.xy = table.vector(XY, 8));
    const z = (this.z = table.vector(Z, 8));
    const m = (this.m = table.vector(M, 8));
    const ends = (this.ends = table.vector(ENDS, 4));
    const parts = (this.parts = table.vector(PARTS, 4));
    table.buffer.claim(8 * xy.length + 4 * (ends.length + parts.length));
    const size = (this.size = xy.length / 2);
    if (xy.length % 2 !== 0 || (z.length > 0 && z.length !== size) || (m.length > 0 && m.length !== size))
      throw new ReadError('its lists of ordinates differ in length');
    if (ends.length > 0 && this.endOf(ends.length - 1) !== size) throw badEnds();
  }

  memberCount(): number {
    const hasRuns = RUNS[this.type] !== undefined;
    if ((hasRuns ? this.parts.length : this.size) > 0) throw this.misfit();
    if (!hasRuns) return this.parts.length;
    return this.type === Type.MULTI_POINT ? this.size : this.ends.length || Math.min(1, this.size);
  }

  member(index: number): Encoded {
    const type = RUNS[this.type];
    if (type === undefined) {
      const isPolygon = this.type === Type.MULTI_POLYGON || this.type === Type.POLYHEDRAL_SURFACE;
      return geometryOf(this.table.item(this.parts, index), isPolygon ? Type.POLYGON : 0);
    }
    if (type === Type.POINT) return new Run(this, type, index, index + 1);
    const [from, to] = [index > 0 ? this.endOf(index - 1) : 0, this.endOf(index)];
    if (from > to || to > this.size) throw badEnds();
    return new Run(this, type, from, to);
  }

  addVertices(builder: GeometryBuilder): void {
    if (this.parts.length > 0 || this.ends.length > 1 || (this.type === Type.POINT && this.size > 1))
      throw this.misfit();
    new Run(this, this.type, 0, this.size).addVertices(builder);
  }

  private endOf(index: number): number {
    return this.ends.length === 0 ? this.size : this.view.getUint32(this.ends.at + 4 * index, true);
  }

  private misfit(): ReadError {
    return new ReadError(`its geometry is not laid out as a ${Type.typeName(this.type)}`);
  }
}

const badEnds = (): ReadError => new ReadError('the ends of its lines or rings do not fit its vertices');

/** Some vertices of a geometry: a point, a line or ring, or a triangle of a TIN, whose one ring they are. */
class Run implements Encoded {
  constructor(
    private readonly owner: Geometry,
    readonly type: number,
    private readonly from: number,
    private readonly to: number,
  ) {}

  memberCount(): number {
    return 1;
  }

  member(): Encoded {
    return new Run(this.owner, Type.LINE_STRING, this.from, this.to);
  }

  addVertices(builder: GeometryBuilder): void {
    const { from, to } = this;
    const { view, xy, z, m } = this.owner;
    const shift = builder.count - from;
    builder.addFrom(view, xy.at + 16 * from, to - from, 16, true);
    for (let i = from; z.length > 0 && i < to; i++) builder.setZ(shift + i, view.getFloat64(z.at + 8 * i, true));
    for (let i = from; m.length > 0 && i < to; i++) builder.setM(shift + i, view.getFloat64(m.at + 8 * i, true));
  }
}
