import type { FeatureRef, LayerFacts, LayerSource, Location, Place } from '../../formats/source.js';
import { quote } from '../../util/wording.js';
import { PLACEHOLDER } from './finding.js';
import type { Finding } from './finding.js';
import type { Message } from './message.js';

/** Turns findings into messages, in the order of the file, once a source has located the `places`. */
export class Rendering {
  readonly places: readonly Place[];
  readonly findings: readonly Finding[];

  constructor(
    findings: readonly Finding[],
    private readonly noun: LayerFacts['noun'],
  ) {
    this.findings = findings.toSorted(compareFindings);
    const others = findings.flatMap(({ data, related = [] }) => [
      ...related,
      ...Object.values(data).filter((value) => typeof value === 'object'),
    ]);
    this.places = [...this.findings, ...[...new Set(others)].map((ref) => ({ ref, pointer: '' }))];
  }

  messages(locations: readonly Location[]): Message[] {
    const names = new Map(this.places.map(({ ref }, i) => [ref, locations[i]]));
    const idOf = (ref: FeatureRef): Id => ref.id ?? names.get(ref)!.id;
    const label = (ref: FeatureRef): string => labelOf(ref, idOf(ref) ?? names.get(ref)!.name, this.noun);
    return this.findings.map((finding, i) => toMessage(finding, locations[i], idOf, label));
  }
}

export function renderFindings(
  findings: readonly Finding[],
  source: Pick<LayerSource, 'locate'>,
  noun: LayerFacts['noun'],
): Message[] {
  if (findings.length === 0) return [];
  const rendering = new Rendering(findings, noun);
  return rendering.messages(source.locate(rendering.places));
}

type Id = string | number | undefined;

function labelOf({ index, id }: FeatureRef, known: Id, noun: string): string {
  if (typeof id === 'string' && noun === 'feature') return quote(id);
  return `${noun} ${index}${known === undefined ? '' : ` (${typeof known === 'string' ? quote(known) : `id ${known}`})`}`;
}

function toMessage(
  finding: Finding,
  location: Location,
  idOf: (ref: FeatureRef) => Id,
  label: (ref: FeatureRef) => string,
): Message {
  const { ruleId, severity, fatal, messageId, template, data, ref, fixable, geometry, related } = finding;
  const text = template.replace(PLACEHOLDER, (placeholder, key: string, at: number) => {
    const value = Object.hasOwn(data, key) ? data[key] : key === 'feature' ? (ref ?? 'the file') : placeholder;
    if (typeof value === 'string') return value;
    return at === 0 ? label(value).replace(/^./, (first) => first.toUpperCase()) : label(value);
  });
  return withoutUndefined({
    ruleId,
    severity,
    fatal,
    messageId,
    message: text,
    featureIndex: ref?.index ?? finding.featureIndex,
    featureId: ref && idOf(ref),
    pointer: location.pointer,
    line: location.line,
    column: location.column,
    fixable,
    geometry,
    related: related?.length
      ? related.map((other) => withoutUndefined({ featureIndex: other.index, featureId: idOf(other) }))
      : undefined,
  });
}

function withoutUndefined<T extends object>(object: T): T {
  const kept = {} as T;
  for (const key in object) if (object[key] !== undefined) kept[key] = object[key];
  return kept;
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
const rankOf = ({ ref, featureIndex, fatal }: Finding): number =>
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
