import type { Position } from 'geojson';

export type FaultKind =
  | 'selfCrossing'
  | 'selfTouch'
  /** A self-touch that only encloses a hole, or splits one in two: valid in Esri's model, but not in OGC's. */
  | 'holeFormingTouch'
  | 'retrace'
  | 'ringsCross'
  | 'ringsShareEdge'
  | 'holeOutside'
  | 'nestedHole'
  | 'splitInterior'
  | 'partsOverlap'
  | 'partsShareEdge'
  | 'nestedPart'
  /** The ring meets rings of its own polygon, or of another part, too often to follow it to its end. */
  | 'tooTangled'
  | 'partsTooTangled';

/** Where a fault is on one ring. Rings are numbered through the whole geometry, and so are vertices. */
export interface Site {
  readonly ring: number;
  /** The vertex at the fault, or the first of the segment that it lies on. */
  readonly vertex: number;
}

export interface Fault {
  readonly kind: FaultKind;
  /** Where to report it: the later of the two rings, or the one that is out of place. */
  readonly site: Site;
  readonly other: Site;
  readonly place: Position;
  /** The stretch, if the fault is one. */
  readonly lines?: Position[][];
}

export interface Validity {
  readonly faults: readonly Fault[];
  /** For each ring 1 if counter-clockwise and -1 if clockwise; 0 if a fault leaves it without a winding. */
  readonly windings: ArrayLike<number>;
}
