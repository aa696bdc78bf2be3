import type Feature from 'ol/Feature.js';
import type Circle from 'ol/geom/Circle.js';
import type Geometry from 'ol/geom/Geometry.js';
import type GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import { layoutOf, membersOf } from './convert.js';

/** A feature's geometry as it was at one time. */
export class Snapshot {
  readonly saved: Geometry | undefined;
  private readonly geometry: Geometry | undefined;
  private readonly revision: number | undefined;

  constructor(private readonly feature: Feature) {
    this.geometry = feature.getGeometry();
    this.revision = this.geometry?.getRevision();
    this.saved = this.geometry?.clone();
  }

  get hasChanged(): boolean {
    const geometry = this.feature.getGeometry();
    return geometry !== this.geometry || (geometry?.getRevision() !== this.revision && !areEqual(geometry, this.saved));
  }

  /** Changes the geometry in place, since the app and other interactions hold on to it. */
  restore(): void {
    const { feature, geometry, saved } = this;
    if (geometry && !areEqual(geometry, saved)) overwrite(geometry, saved!);
    if (feature.getGeometry() !== geometry) feature.setGeometry(geometry);
  }
}

/** Gives a feature this shape: in place, if its geometry is of that type. */
export function reshape(feature: Feature, shape: Geometry): void {
  const geometry = feature.getGeometry();
  if (geometry?.getType() === shape.getType()) overwrite(geometry, shape);
  else feature.setGeometry(shape.clone());
}

export function areEqual(a: Geometry | undefined, b: Geometry | undefined): boolean {
  const [members, others] = [a, b].map(membersOf);
  const numbersOf = (member: SimpleGeometry): number[][] => [member.getFlatCoordinates(), pathEnds(member)];
  const isSame = (x: number[], y: number[]): boolean => x.length === y.length && x.every((n, i) => Object.is(n, y[i]));
  return (
    members.length === others.length &&
    members.every((member, i) => {
      const theirs = numbersOf(others[i]);
      const isAlike = member.getType() === others[i].getType() && layoutOf(member) === layoutOf(others[i]);
      return isAlike && numbersOf(member).every((numbers, j) => isSame(numbers, theirs[j]));
    })
  );
}

/** Where each line, ring or point of a geometry ends in its flat coordinates. */
export function pathEnds(geometry: SimpleGeometry): number[] {
  const { length } = geometry.getFlatCoordinates();
  const parted = geometry as { getEnds?(): number[]; getEndss?(): number[][] };
  if (geometry.getType() !== 'MultiPoint') return parted.getEndss?.().flat() ?? parted.getEnds?.() ?? [length];
  return Array.from({ length: length / geometry.getStride() }, (_, i) => (i + 1) * geometry.getStride());
}

function overwrite(geometry: Geometry, shape: Geometry): void {
  const [members, shapes] = [geometry, shape].map(membersOf);
  if (members.length !== shapes.length || members.some((member, i) => member.getType() !== shapes[i].getType()))
    return (geometry as GeometryCollection).setGeometries((shape as GeometryCollection).getGeometriesArray());
  for (const [i, member] of members.entries()) {
    // Without the layout, XYM would come back as XYZ.
    const [circle, layout] = [shapes[i] as Circle, shapes[i].getLayout()];
    if (member.getType() === 'Circle')
      (member as Circle).setCenterAndRadius(circle.getCenter(), circle.getRadius(), layout);
    else member.setCoordinates(shapes[i].getCoordinates()!, layout);
  }
}
