import type { Geometry } from 'geojson';
import type { FeatureRef, Place } from '../../formats/source.js';

/** A message before its features have names and its place a line. It holds on to no geometry but its own. */
export interface Finding extends Place {
  readonly ruleId: string | null;
  readonly severity: 1 | 2;
  readonly fatal?: true;
  readonly messageId?: string;
  readonly template: string;
  /** Features are named last of all, since a name may have to be read and an index may change. */
  readonly data: Readonly<Record<string, string | FeatureRef>>;
  readonly geometry?: Geometry;
  readonly related?: readonly FeatureRef[];
  /** For an unreadable record, which has no `ref`. */
  readonly featureIndex?: number;
  readonly summary?: { readonly messageId: string; readonly template: string };
  readonly fixable?: true;
  /** For a finding on a whole path or feature: what tells that from another that starts at the same place. */
  readonly extent?: string;
  /** Listed after the feature's other findings. */
  readonly isLast?: boolean;
}

export const PLACEHOLDER = /\{\{\s*([^{}\s]+)\s*\}\}/g;

/** A finding for data that was not checked, which no config can turn off. */
export function fatalFinding(
  text: string,
  place: Partial<Place> & { featureIndex?: number },
  ruleId: string | null = null,
): Finding {
  const { ref, pointer, offset, featureIndex } = place;
  const template = ref ? '{{text}}, in {{feature}}' : '{{text}}';
  return { ruleId, severity: 2, fatal: true, template, data: { text }, ref, pointer, offset, featureIndex };
}
