// Keeps a million findings small until they are worded: all but the first few pages of them are packed.
import type { FeatureRef } from '../../formats/source.js';
import { ensure, firstWhere } from '../../util/collections.js';
import { isRef } from './data.js';
import type { Value } from './data.js';
import { compareFindings, rankOf } from './finding.js';
import type { Finding } from './finding.js';

/** Compresses JSON, which the platform has to supply. */
export interface Packer {
  pack(json: string): Uint8Array;
  unpack(bytes: Uint8Array): string;
}

export const PAGE_FINDINGS = 1 << 14;
/** So many pages take little memory, and are not worth the time that packing takes. */
const UNPACKED_PAGES = 8;

type Stored = Omit<Finding, 'ref' | 'related' | 'data'> & {
  readonly ref: number;
  readonly related: readonly number[] | undefined;
  readonly data: Readonly<Record<string, Value | { readonly ref: number }>>;
};

/** The findings of features that are done with, in the order of those features. */
export class Pages {
  private readonly pages: (() => Finding[])[] = [];

  constructor(private readonly packer: Packer | undefined) {}

  /** Takes findings that will not change again, and whose features come after those of the last page. */
  add(findings: Finding[]): void {
    const { packer, pages } = this;
    pages.push(packer && pages.length >= UNPACKED_PAGES ? packed(findings, packer) : () => findings);
  }

  /** All the findings in order, with the `rest` in their places, a page at a time. A feature's are on one page. */
  *drain(rest: readonly Finding[]): Generator<Finding[]> {
    const sorted = rest.toSorted(compareFindings);
    let taken = 0;
    const takeThrough = (rank: number): Finding[] =>
      sorted.slice(taken, (taken = firstWhere(sorted.length, (i) => rankOf(sorted[i]) > rank)));
    for (let page = this.pages.shift()?.(); page; page = this.pages.shift()?.())
      yield page.concat(takeThrough(rankOf(page.at(-1)!))).sort(compareFindings);
    while (taken < sorted.length) yield takeThrough(rankOf(sorted[Math.min(taken + PAGE_FINDINGS, sorted.length) - 1]));
  }
}

/** References stay as they are, since other findings may share them. */
function packed(findings: readonly Finding[], packer: Packer): () => Finding[] {
  const numbers = new Map<FeatureRef, number>();
  const numberOf = (ref: FeatureRef): number => ensure(numbers, ref, () => numbers.size);
  const stored = findings.map((finding): Stored => ({
    ...finding,
    ref: numberOf(finding.ref!),
    related: finding.related?.map(numberOf),
    data: mapValues(finding.data, (value) => (isRef(value) ? { ref: numberOf(value) } : value)),
  }));
  return unpacker(packer.pack(JSON.stringify(stored)), [...numbers.keys()], packer);
}

/** Apart from `packed`, so that it holds on to nothing else. */
function unpacker(bytes: Uint8Array, refs: readonly FeatureRef[], packer: Packer): () => Finding[] {
  return () =>
    (JSON.parse(packer.unpack(bytes)) as Stored[]).map((stored) => ({
      ...stored,
      ref: refs[stored.ref],
      related: stored.related?.map((number) => refs[number]),
      data: mapValues(stored.data, (value) => (typeof value === 'object' && 'ref' in value ? refs[value.ref] : value)),
    }));
}

function mapValues<A, B>(object: Readonly<Record<string, A>>, map: (value: A) => B): Record<string, B> {
  const mapped: Record<string, B> = {};
  for (const key in object) mapped[key] = map(object[key]);
  return mapped;
}
