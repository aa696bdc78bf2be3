// What makes two findings the same fault. Baselines and SARIF fingerprints store strings that are made from this.
import type { Geometry } from 'geojson';
import type { FeatureRef } from '../../formats/source.js';
import { positionsOf } from '../../geometry/to-geojson.js';

/** What a fault is and where, in terms that neither the order of features nor the layout of the file can change. */
export interface Identity {
  readonly ruleId: string | null;
  readonly messageId: string | undefined;
  /** Each vertex of its shape once, sorted. None if it has no place on the map. */
  readonly places: readonly string[];
}

interface Identifiable {
  readonly ruleId: string | null;
  readonly messageId?: string;
  readonly geometry?: Geometry;
}

/** Of a finding or a message. `ordinates` is how many of a position count; by default all. */
export function identityOf({ ruleId, messageId, geometry }: Identifiable, ordinates?: number): Identity {
  const places = new Set(positionsOf(geometry).map((position) => position.slice(0, ordinates).join()));
  return { ruleId, messageId, places: [...places].sort() };
}

export const identityKey = (finding: Identifiable): string => JSON.stringify(identityOf(finding));

/** The same for every version of a feature. A session numbers its own, since their indexes change. */
export function partyOf({ serial, index, layer }: FeatureRef & { readonly serial?: number }): string {
  return serial === undefined ? JSON.stringify([index, layer.alias, layer.filePath, layer.name]) : String(serial);
}
