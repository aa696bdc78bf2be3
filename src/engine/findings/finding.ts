import type { Geometry } from 'geojson';
import type { FeatureRef, Place } from '../../formats/source.js';
import type { FindingData } from './data.js';

/** A message before its features have names and its place a line. It holds on to no geometry but its own. */
export interface Finding extends Place {
  readonly ruleId: string | null;
  readonly severity: 1 | 2;
  readonly fatal?: true;
  readonly messageId?: string;
  readonly template: string;
  readonly data: FindingData;
  readonly geometry?: Geometry;
  readonly related?: readonly FeatureRef[];
  /** The same fault as it would be reported on the related feature. */
  readonly mirror?: { readonly messageId: string; readonly geometry: Geometry };
  /** For an unreadable record, which has no `ref`. */
  readonly featureIndex?: number;
  readonly summary?: { readonly messageId: string; readonly template: string };
  readonly fixable?: true;
  readonly repairable?: true;
  readonly isUnfinished?: boolean;
  /** Set if a rule threw. */
  readonly isThrow?: true;
  /** Listed after the feature's other findings. */
  readonly isLast?: boolean;
}

export const PLACEHOLDER = /\{\{\s*([^{}\s]+)\s*\}\}/g;

/** A finding for data that was not checked, which no config can turn off. */
export function fatalFinding(text: string, place: Partial<Place> & { featureIndex?: number }): Finding {
  const { ref, pointer, offset, endOffset, featureIndex } = place;
  const template = ref ? '{{text}}, in {{feature}}' : '{{text}}';
  return {
    ruleId: null,
    severity: 2,
    fatal: true,
    template,
    data: { text },
    ref,
    pointer,
    offset,
    endOffset,
    featureIndex,
  };
}

/** The same order for text, objects and a live session, so it rests on nothing but the findings themselves. */
export function compareFindings(a: Finding, b: Finding): number {
  return (
    rankOf(a) - rankOf(b) ||
    Number(a.isLast ?? false) - Number(b.isLast ?? false) ||
    comparePointers(a.pointer ?? '', b.pointer ?? '') ||
    compareText(a.ruleId ?? '', b.ruleId ?? '') ||
    (a.related?.[0]?.index ?? -1) - (b.related?.[0]?.index ?? -1)
  );
}

/** A file's own problems come before its features, and the point at which reading failed after them. */
export const rankOf = ({ ref, featureIndex, fatal }: Finding): number =>
  ref?.index ?? featureIndex ?? (fatal ? Number.MAX_SAFE_INTEGER : -1);

const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

function comparePointers(a: string, b: string): number {
  if (a === b) return 0;
  const [left, right] = [a.split('/'), b.split('/')];
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] !== right[i]) return Number(left[i]) - Number(right[i]) || compareText(left[i], right[i]);
  }
  return left.length - right.length;
}
