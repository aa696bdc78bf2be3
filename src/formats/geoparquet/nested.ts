// GeoArrow's encodings: a structure of ordinates, in as many lists as the type needs.
import { isRecord } from '../../util/collections.js';
import type { GeometryBuilder } from '../geometry-builder.js';
import * as Type from '../simple-features/encoded.js';
import type { Encoded } from '../simple-features/encoded.js';
import { ReadError } from '../source.js';

export const NESTED_TYPES: ReadonlyMap<string, number> = new Map([
  ['point', Type.POINT],
  ['linestring', Type.LINE_STRING],
  ['polygon', Type.POLYGON],
  ['multipoint', Type.MULTI_POINT],
  ['multilinestring', Type.MULTI_LINE_STRING],
  ['multipolygon', Type.MULTI_POLYGON],
]);

export class NestedGeometry implements Encoded {
  constructor(
    readonly type: number,
    private readonly value: unknown,
  ) {}

  memberCount(): number {
    return this.items.length;
  }

  member(index: number): Encoded {
    const { type } = this;
    const inner =
      type === Type.MULTI_POLYGON ? Type.POLYGON : type === Type.MULTI_POINT ? Type.POINT : Type.LINE_STRING;
    return new NestedGeometry(inner, this.items[index]);
  }

  addVertices(builder: GeometryBuilder): void {
    for (const vertex of this.type === Type.POINT ? [this.value] : this.items) {
      if (!isRecord(vertex) || typeof vertex.x !== 'number' || typeof vertex.y !== 'number') throw this.misfit();
      builder.add(vertex.x, vertex.y);
      if (typeof vertex.z === 'number') builder.setZ(builder.count - 1, vertex.z);
      if (typeof vertex.m === 'number') builder.setM(builder.count - 1, vertex.m);
    }
  }

  private get items(): unknown[] {
    if (!Array.isArray(this.value)) throw this.misfit();
    return this.value as unknown[];
  }

  private misfit(): ReadError {
    return new ReadError(`its geometry is not laid out as a ${Type.typeName(this.type)}`);
  }
}
