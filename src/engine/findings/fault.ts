import type { Geometry } from 'geojson';
import { Outline } from '../../geometry/areas/outline.js';
import type { Box } from '../../geometry/box.js';
import { Ruler } from '../../geometry/ruler.js';
import { boxOfGeoJson } from '../../geometry/to-geojson.js';
import type { Finding } from './finding.js';
import { identityKey, partyOf } from './identity.js';

export type Scope = 'feature' | 'neighbors' | 'layer';

/** A finding, with what it takes to follow it from one state of a layer to the next. */
export class Fault {
  /** How many times larger it is than it has been at its least. */
  growth = 1;
  private knownSignature: string | undefined;
  private knownBox: Box | undefined;
  private knownSize: number | undefined;

  constructor(
    public finding: Finding,
    readonly scope: Scope,
  ) {}

  get box(): Box {
    return (this.knownBox ??= boxOfGeoJson(this.finding.geometry));
  }

  get size(): number {
    return (this.knownSize ??= sizeOf(this.finding.geometry));
  }

  /** The feature that it is reported on. */
  get subject(): string | undefined {
    return this.finding.ref && partyOf(this.finding.ref);
  }

  /** The other features of its layer that have a part in it. */
  get neighbours(): string[] {
    return (this.finding.related ?? []).filter(({ layer }) => layer.alias === undefined).map(partyOf);
  }

  /** Its rule and the features in it, whichever of them it is reported on. */
  get parties(): string {
    const { ruleId, related = [] } = this.finding;
    return `${ruleId} ${[this.subject, ...related.map(partyOf)].sort().join()}`;
  }

  /** Equal for the same fault, on the same features and in the same words. Those may have other indexes. */
  get signature(): string {
    const { finding } = this;
    return (this.knownSignature ??= JSON.stringify(
      { ...finding, geometry: identityKey(finding), cached: undefined },
      (_, value: Finding['ref'] | null) =>
        typeof value?.layer === 'object' && 'index' in value ? [partyOf(value), value.id] : value,
    ));
  }
}

/** A length or an area in the coordinates' unit; `NaN` for a shape that has neither. */
function sizeOf(geometry: Geometry | undefined): number {
  const ruler = Ruler.planar;
  switch (geometry?.type) {
    case 'LineString':
      return ruler.length(geometry.coordinates);
    case 'MultiLineString':
      return geometry.coordinates.reduce((sum, line) => sum + ruler.length(line), 0);
    case 'Polygon':
      return geometry.coordinates.length > 0 ? Outline.of(geometry.coordinates, ruler).area : 0;
    case 'MultiPolygon':
      return geometry.coordinates.reduce((sum, coordinates) => sum + sizeOf({ type: 'Polygon', coordinates }), 0);
    default:
      return NaN;
  }
}
