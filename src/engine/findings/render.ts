import { layerTitle, needsName } from '../../formats/names.js';
import type { FeatureName, FeatureRef, LayerRef, Location, Locator, Place } from '../../formats/source.js';
import { ensure } from '../../util/collections.js';
import { capitalised, quote } from '../../util/wording.js';
import { digitsFor, isRef, wordsFor } from './data.js';
import type { FindingData } from './data.js';
import { PLACEHOLDER } from './finding.js';
import type { Finding } from './finding.js';
import type { Message, RelatedFeature } from './message.js';
import { Pages } from './pages.js';

export interface WordingOptions {
  /** Whether a message may say that a fix, or a repair, would mend it. By default both. */
  readonly promises?: { readonly fix: boolean; readonly repair: boolean };
}

/** Words the findings of a layer, in the order of the file. */
export function toMessages(findings: readonly Finding[], layer: LayerRef, source: Locator): Message[] {
  const pages = new Pages();
  for (const finding of findings) pages.add(finding);
  return [...wordPages(pages, layer, source)];
}

/** The same a page at a time. All the features that are mentioned are looked up first, so the source goes back only once. */
export function* wordPages(
  pages: Pages,
  layer: LayerRef,
  source: Locator,
  options: WordingOptions = {},
): Generator<Message> {
  const wording = new Wording(layer, options);
  const unnamed = [...pages.mentioned].filter((ref) => ref.layer === layer && needsName(ref) && !ref.known);
  for (const page of pages.drain()) {
    const places = (page as Place[]).concat(unnamed.splice(0).map((ref) => ({ ref, pointer: '' })));
    const locations = source.locate(places);
    for (let i = page.length; i < places.length; i++) wording.names.set(places[i].ref!, locations[i]);
    for (let i = 0; i < page.length; i++) yield wording.toMessage(page[i], locations[i]);
  }
}

/** Words the findings of one layer. */
class Wording {
  /** Of the features that findings mention, other than their own. */
  readonly names = new Map<FeatureRef, FeatureRef['known']>();
  /** Each template's texts, placeholders and their keys in turn. */
  private readonly templates = new Map<string, string[]>();
  private current: [ref: FeatureRef | undefined, location: Location] = [undefined, {}];

  constructor(
    private readonly layer: LayerRef,
    private readonly options: WordingOptions,
  ) {}

  toMessage(finding: Finding, location: Location): Message {
    const { ruleId, severity, fatal, messageId, ref, geometry, related } = finding;
    const { promises } = this.options;
    const { name: layer } = this.layer;
    const fixable = promises?.fix === false ? undefined : finding.fixable;
    this.current = [ref, location];
    return withoutUndefined({
      ruleId,
      severity,
      fatal,
      messageId,
      message: inLayer(this.textOf(finding), layer),
      data: fatal ? undefined : this.dataOf(finding.data),
      featureIndex: ref?.isWholeFile ? undefined : (ref?.index ?? finding.featureIndex),
      featureId: ref && idOf(ref, this.namesOf(ref)),
      pointer: location.pointer,
      line: location.line,
      column: location.column,
      endLine: location.endLine,
      endColumn: location.endColumn,
      fixable,
      repairable: fixable || promises?.repair === false ? undefined : finding.repairable,
      geometry,
      related: related?.length ? related.map((other) => this.relatedEntry(other)) : undefined,
      layer,
    });
  }

  private textOf({ template, data, ref }: Finding): string {
    const parts = ensure(this.templates, template, () => template.split(new RegExp(`(${PLACEHOLDER.source})`)));
    const digits = digitsFor(data);
    let text = parts[0];
    for (let i = 1; i < parts.length; i += 3) {
      const key = parts[i + 1];
      const value = Object.hasOwn(data, key) ? data[key] : key === 'feature' ? (ref ?? 'the file') : parts[i];
      if (!isRef(value)) text += wordsFor(value, digits);
      else text += i === 1 && text === '' ? capitalised(this.labelOf(value)) : this.labelOf(value);
      text += parts[i + 2];
    }
    return text;
  }

  private dataOf(held: FindingData): Message['data'] {
    const data: Message['data'] = {};
    for (const key in held) {
      const value = held[key];
      if (isRef(value)) data[key] = this.labelOf(value);
      else if (typeof value !== 'object' || Array.isArray(value)) data[key] = value;
      else [data[key], data.unit] = [value.value, data.unit ?? value.unit];
    }
    return data;
  }

  private namesOf(ref: FeatureRef): FeatureRef['known'] {
    return ref === this.current[0] ? this.current[1] : (this.names.get(ref) ?? ref.known);
  }

  private labelOf(ref: FeatureRef): string {
    return labelOf(ref, this.namesOf(ref), this.layer);
  }

  private relatedEntry(ref: FeatureRef): RelatedFeature {
    const { filePath, alias, name } = ref.layer;
    const elsewhere = ref.layer !== this.layer && { filePath, layer: alias ?? name };
    return withoutUndefined({ featureIndex: ref.index, featureId: idOf(ref, this.namesOf(ref)), ...elsewhere });
  }
}

/** A message starts with the name of its layer, in a file that can hold several. */
export const inLayer = (text: string, layer: string | undefined): string =>
  layer === undefined ? text : `${layer}: ${text}`;

export const idOf = (ref: FeatureRef, names: FeatureRef['known']): FeatureName | undefined =>
  ref.id ?? (ref.layer.idsInProperties ? names?.id : undefined);

/** A feature as the messages of the layer `from` call it. */
export function labelOf(ref: FeatureRef, names: FeatureRef['known'], from: LayerRef): string {
  const { index, id, layer } = ref;
  if (ref.isWholeFile) return 'the file as a whole';
  const alias = layer.alias === undefined ? '' : ` of layer ${quote(layer.alias)}`;
  const where = layer === from || layer.fileName === undefined ? alias : `${alias} in ${layerTitle(layer)}`;
  if (typeof id === 'string' && layer.noun === 'feature') return quote(id) + where;
  const known = id === undefined || typeof names?.name === 'string' ? [id, names?.name] : [id];
  const words = known.flatMap((name) =>
    name === undefined ? [] : typeof name === 'string' ? quote(name) : `id ${name}`,
  );
  return `${layer.noun} ${index}${words.length > 0 ? ` (${words.join(', ')})` : ''}${where}`;
}

function withoutUndefined<T extends object>(object: T): T {
  const kept = {} as T;
  for (const key in object) if (object[key] !== undefined) kept[key] = object[key];
  return kept;
}
