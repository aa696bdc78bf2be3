import type Feature from 'ol/Feature.js';
import type Circle from 'ol/geom/Circle.js';
import type Geometry from 'ol/geom/Geometry.js';
import type GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';

/** A geometry as it was when an edit began. */
export class Snapshot {
  private readonly parts: { live: SimpleGeometry; saved: SimpleGeometry }[];

  private readonly geometry: Geometry | undefined;

  constructor(private readonly feature: Feature) {
    const geometry = (this.geometry = feature.getGeometry());
    const isCollection = geometry?.getType() === 'GeometryCollection';
    const parts = isCollection
      ? (geometry as GeometryCollection).getGeometriesArrayRecursive()
      : geometry
        ? [geometry]
        : [];
    this.parts = parts.map((part) => ({ live: part as SimpleGeometry, saved: part.clone() as SimpleGeometry }));
  }

  get hasChanged(): boolean {
    if (this.feature.getGeometry() !== this.geometry) return true;
    return this.parts.some(({ live, saved }) => {
      const [now, then] = [live.getFlatCoordinates(), saved.getFlatCoordinates()];
      return now.length !== then.length || now.some((ordinate, i) => !Object.is(ordinate, then[i]));
    });
  }

  /** Changes the geometry in place, since the app and other interactions hold on to it. */
  restore(): void {
    for (const { live, saved } of this.parts) {
      // Without the layout, XYM would come back as XYZ.
      if (live.getType() !== 'Circle') live.setCoordinates(saved.getCoordinates()!, saved.getLayout());
      else
        (live as Circle).setCenterAndRadius(
          (saved as Circle).getCenter(),
          (saved as Circle).getRadius(),
          saved.getLayout(),
        );
    }
    if (this.feature.getGeometry() !== this.geometry) this.feature.setGeometry(this.geometry);
  }
}
