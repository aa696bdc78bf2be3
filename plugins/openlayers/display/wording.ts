import { PLACEHOLDER } from '../../../src/engine/findings/finding.js';
import type { Datum, Message } from '../../../src/engine/findings/message.js';
import type { AnyRule } from '../../../src/engine/rule.js';
import { boxOfGeoJson } from '../../../src/geometry/to-geojson.js';
import { capitalised, quote } from '../../../src/util/wording.js';
import type { Frame } from '../frame.js';

/** The adapter's own words. */
export interface Labels {
  /** Before the reason why an edit was undone. */
  readonly undone: string;
  /** Before the reason why `finishCondition` refused. */
  readonly cannotFinish: string;
  /** After the first of several messages; `{{count}}` is how many others there are. */
  readonly more: string;
}

export const DEFAULT_LABELS: Labels = { undone: 'Undone', cannotFinish: 'Cannot finish', more: 'and {{count}} more' };

/** Giving nothing leaves the default text. */
export type FormatMessage = (message: Message) => string | undefined;

/** Words messages for the person at the map. */
export class Wording {
  constructor(
    private readonly rules: ReadonlyMap<string, AnyRule>,
    readonly labels: Labels,
    private readonly format: FormatMessage | undefined,
  ) {}

  textOf(message: Message): string {
    return this.format?.(message) ?? this.briefOf(message);
  }

  /** The first message, with a count of the others. */
  summaryOf([first, ...others]: readonly Message[]): string {
    const more = others.length > 0 ? ` (${fill(this.labels.more, { count: others.length })})` : '';
    return this.textOf(first) + more;
  }

  private briefOf({ ruleId, messageId = '', message, data, related = [] }: Message): string {
    const { brief, messages } = this.rules.get(ruleId ?? '')?.meta ?? {};
    const usual = messages?.[messageId];
    if (usual === undefined) return message;
    const [other] = related;
    const names = other && { other: 'another shape', ...(other.layer !== undefined && { layer: quote(other.layer) }) };
    const briefText = typeof brief === 'string' ? brief : brief?.[messageId];
    // The usual wording has no place for a size's unit.
    const template =
      briefText ??
      usual.replace(PLACEHOLDER, (whole, key: string) => (isSize(key, data) ? `${whole} {{unit}}` : whole));
    return capitalised(fill(template, { feature: 'this shape', ...inHandyUnits(data), ...names }));
  }
}

function fill(template: string, data: Readonly<Record<string, Datum>>): string {
  return template.replace(PLACEHOLDER, (whole, key: string) => {
    const value = Object.hasOwn(data, key) ? data[key] : whole;
    if (typeof value !== 'number') return Array.isArray(value) ? `(${value.join(', ')})` : value;
    if (value > 0 && value < 0.01) return 'under 0.01';
    return value.toLocaleString('en', { maximumFractionDigits: value < 1 ? 2 : value < 100 ? 1 : 0 });
  });
}

const SIZE_NAMES = ['area', 'length', 'distance', 'width', 'size', 'least'];

const isSize = (key: string, data: Message['data']): boolean =>
  SIZE_NAMES.includes(key) && typeof data?.[key] === 'number' && data.unit !== undefined;

/** Square kilometres and kilometres for what is large. */
function inHandyUnits(data: Message['data']): Message['data'] {
  const [sizes, factor] = [SIZE_NAMES.filter((key) => isSize(key, data)), data?.unit === 'm²' ? 1e6 : 1000];
  const isLarge = (data?.unit === 'm' || data?.unit === 'm²') && sizes.every((key) => (data[key] as number) >= factor);
  if (!isLarge) return data;
  const scaled = sizes.map((key) => [key, (data[key] as number) / factor] as const);
  return { ...data, ...Object.fromEntries(scaled), unit: `k${data.unit as string}` };
}

/** A message's data, with sizes in what the projection's units are on the ground. */
export function onTheGround({ data, geometry }: Message, frame: Frame): Message['data'] {
  if (!geometry || (data?.unit !== 'units' && data?.unit !== 'square units')) return data;
  const box = boxOfGeoJson(geometry);
  const [ground, sizes] = [frame.groundUnit((box[1] + box[3]) / 2), SIZE_NAMES.filter((key) => isSize(key, data))];
  if (!ground || sizes.length === 0) return data;
  const isArea = data.unit === 'square units';
  const scaled = sizes.map(
    (key) => [key, (data[key] as number) * ground.scale ** (isArea && key !== 'width' ? 2 : 1)] as const,
  );
  return { ...data, ...Object.fromEntries(scaled), unit: isArea ? `${ground.name}²` : ground.name };
}
