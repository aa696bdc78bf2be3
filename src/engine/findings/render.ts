import { layerTitle, needsName } from '../../formats/names.js';
import type { FeatureName, FeatureRef, LayerRef, Location, Locator } from '../../formats/source.js';
import { capitalised, quote } from '../../util/wording.js';
import { compareFindings, PLACEHOLDER } from './finding.js';
import type { Finding } from './finding.js';
import type { Message, RelatedFeature } from './message.js';

/** Words the findings of a layer, in the order of the file. */
export function toMessages(findings: readonly Finding[], layer: LayerRef, source: Locator): Message[] {
  if (findings.length === 0) return [];
  const sorted = findings.toSorted(compareFindings);
  const others = new Set(
    sorted.flatMap(otherFeatures).filter((ref) => ref.layer === layer && needsName(ref) && !ref.known),
  );
  const places = [...sorted, ...Array.from(others, (ref) => ({ ref, pointer: '' }))];
  const locations = source.locate(places);
  const names = new Map(places.map(({ ref }, i) => [ref, locations[i]]));
  const naming = new Naming(layer, (ref) => names.get(ref) ?? ref.known);
  return sorted.map((finding, i) => toMessage(finding, locations[i], naming));
}

function otherFeatures({ data, related = [] }: Finding): FeatureRef[] {
  return [...related, ...Object.values(data).filter((value) => typeof value === 'object')];
}

/** How the messages of one layer refer to features. */
class Naming {
  constructor(
    readonly layer: LayerRef,
    private readonly namesOf: (ref: FeatureRef) => FeatureRef['known'],
  ) {}

  idOf(ref: FeatureRef): FeatureName | undefined {
    return ref.id ?? (ref.layer.idsInProperties ? this.namesOf(ref)?.id : undefined);
  }

  labelOf(ref: FeatureRef): string {
    const { index, id, layer } = ref;
    if (ref.isWholeFile) return 'the file as a whole';
    const alias = layer.alias === undefined ? '' : ` of layer ${quote(layer.alias)}`;
    const where = layer === this.layer || layer.fileName === undefined ? alias : `${alias} in ${layerTitle(layer)}`;
    if (typeof id === 'string' && layer.noun === 'feature') return quote(id) + where;
    const name = this.namesOf(ref)?.name;
    const known = id === undefined || typeof name === 'string' ? [id, name] : [id];
    const words = known.flatMap((own) => (own === undefined ? [] : typeof own === 'string' ? quote(own) : `id ${own}`));
    return `${layer.noun} ${index}${words.length > 0 ? ` (${words.join(', ')})` : ''}${where}`;
  }

  relatedEntry(ref: FeatureRef): RelatedFeature {
    const { filePath, alias, name } = ref.layer;
    const elsewhere = ref.layer !== this.layer && { filePath, layer: alias ?? name };
    return withoutUndefined({ featureIndex: ref.index, featureId: this.idOf(ref), ...elsewhere });
  }
}

function toMessage(finding: Finding, location: Location, naming: Naming): Message {
  const { ruleId, severity, fatal, messageId, template, data, ref, fixable, geometry, related } = finding;
  const text = template.replace(PLACEHOLDER, (placeholder, key: string, at: number) => {
    const value = Object.hasOwn(data, key) ? data[key] : key === 'feature' ? (ref ?? 'the file') : placeholder;
    if (typeof value === 'string') return value;
    return at === 0 ? capitalised(naming.labelOf(value)) : naming.labelOf(value);
  });
  return withoutUndefined({
    ruleId,
    severity,
    fatal,
    messageId,
    message: text,
    data: fatal ? undefined : dataOf(finding, naming),
    featureIndex: ref?.isWholeFile ? undefined : (ref?.index ?? finding.featureIndex),
    featureId: ref && naming.idOf(ref),
    pointer: location.pointer,
    line: location.line,
    column: location.column,
    endLine: location.endLine,
    endColumn: location.endColumn,
    fixable,
    repairable: fixable ? undefined : finding.repairable,
    geometry,
    related: related?.length ? related.map((other) => naming.relatedEntry(other)) : undefined,
  });
}

function dataOf({ data, values }: Finding, naming: Naming): Message['data'] {
  const words: Message['data'] = {};
  for (const key in data) words[key] = typeof data[key] === 'string' ? data[key] : naming.labelOf(data[key]);
  return Object.assign(words, values);
}

function withoutUndefined<T extends object>(object: T): T {
  const kept = {} as T;
  for (const key in object) if (object[key] !== undefined) kept[key] = object[key];
  return kept;
}
