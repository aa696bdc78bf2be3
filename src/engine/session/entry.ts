import type { Geometry } from 'geojson';
import type { FeatureRef } from '../../formats/source.js';
import { Outline } from '../../geometry/areas/outline.js';
import { EMPTY_BOX } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import { Ruler } from '../../geometry/ruler.js';
import { boxOfGeoJson } from '../../geometry/to-geojson.js';
import type { Finding } from '../findings/finding.js';
import type { Message } from '../findings/message.js';
import type { Feature } from '../run/nodes.js';

/** What a session knows of a feature's identity. Findings name features by this, as by any other ref. */
export interface LiveRef<Key> extends FeatureRef {
  readonly key: Key;
  readonly value: unknown;
  /** The same for every version of the feature under one key. */
  readonly serial: number;
}

export interface Entry<Key> {
  readonly ref: LiveRef<Key>;
  readonly feature: Feature;
  /** From the rules that need only the feature, and from those that need its neighbours. */
  own: LiveFinding<Key>[];
  near: LiveFinding<Key>[];
}

/** A finding that stays the same object for as long as the fault is there. */
export interface SessionFinding<Key> {
  /** The feature that it is reported on; undefined if it is the layer's. */
  readonly key: Key | undefined;
  /** The other features in the fault. */
  readonly relatedKeys: readonly Key[];
  /** As `lint` would give it for the session's features in order. */
  readonly message: Message;
}

export const live = <Key>(ref: FeatureRef): LiveRef<Key> => ref as LiveRef<Key>;
const isLive = (ref: FeatureRef): boolean => 'serial' in ref;
const identityOf = (ref: FeatureRef): string =>
  isLive(ref) ? `${live(ref).serial}` : `${ref.index} of ${ref.layer.alias}`;

export class LiveFinding<Key> {
  /** How many times larger the fault is than it has been at its least. */
  growth = 1;
  private knownSignature: string | undefined;
  private knownBox: Box | undefined;
  private knownSize: number | undefined;
  private knownView: SessionFinding<Key> | undefined;

  constructor(
    public finding: Finding,
    readonly scope: 'feature' | 'neighbors' | 'layer',
    private readonly word: (finding: Finding) => Message,
  ) {}

  get key(): Key | undefined {
    return this.finding.ref && live<Key>(this.finding.ref).key;
  }

  get relatedKeys(): Key[] {
    return (this.finding.related ?? []).filter(isLive).map((ref) => live<Key>(ref).key);
  }

  /** What users get: a plain object, whose fields are its own so that it can be spread and cloned. */
  get view(): SessionFinding<Key> {
    // A message may name a feature by its index, which changes as others go.
    const message = (): Message => this.word(this.finding);
    return (this.knownView ??= {
      key: this.key,
      relatedKeys: this.relatedKeys,
      get message() {
        return message();
      },
    });
  }

  get box(): Box {
    return (this.knownBox ??= boxOfGeoJson(this.finding.geometry));
  }

  get size(): number {
    return (this.knownSize ??= sizeOf(this.finding.geometry));
  }

  /** Its rule and the features in it, whichever of them it is reported on. */
  get parties(): string {
    const { ruleId, ref, related = [] } = this.finding;
    return `${ruleId} ${[ref, ...related]
      .map((party) => party && identityOf(party))
      .sort()
      .join()}`;
  }

  /** Equal for findings that differ in nothing but their features' indexes, and their shapes within one box. */
  get signature(): string {
    return (this.knownSignature ??= JSON.stringify(
      { ...this.finding, geometry: this.box },
      (_, value: Partial<LiveRef<Key>> | null) => (value?.serial === undefined ? value : [value.serial, value.id]),
    ));
  }

  hasShapeOf(other: LiveFinding<Key>): boolean {
    return JSON.stringify(this.finding.geometry) === JSON.stringify(other.finding.geometry);
  }
}

/** A length or an area in the coordinates' unit; `NaN` for a shape that has neither. */
function sizeOf(geometry: Geometry | undefined): number {
  const ruler = Ruler.for('planar', EMPTY_BOX);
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
