// Keeps a million findings small until they are worded: once there are many, they are packed.
import type { FeatureRef } from '../../formats/source.js';
import { ensure } from '../../util/collections.js';
import { isRef } from './data.js';
import type { Value } from './data.js';
import { compareFindings, rankOf } from './finding.js';
import type { Finding } from './finding.js';

/** Compresses JSON, which the platform has to supply. */
export interface Packer {
  pack(json: string): Uint8Array;
  unpack(bytes: Uint8Array): string;
}

const PAGE_FINDINGS = 1 << 14;
/** So many take little memory, and are not worth the time that packing takes. */
export const MAX_UNPACKED = 8 * PAGE_FINDINGS;
const BUCKET_FEATURES = 1 << 11;

type Stored = Omit<Finding, 'ref' | 'related' | 'data'> & {
  readonly ref: number | undefined;
  readonly related: readonly number[] | undefined;
  readonly data: Readonly<Record<string, Value | { readonly ref: number }>>;
};

/** The findings on a range of features, in the order in which they came. */
interface Bucket {
  readonly packs: (() => Finding[])[];
  open: Finding[];
}

/** Takes findings in any order, and gives them back in that of the file. */
export class Pages {
  /** The features that findings mention beside their own. */
  readonly mentioned = new Set<FeatureRef>();
  private readonly buckets = new Map<number, Bucket>();
  private room = MAX_UNPACKED;

  constructor(private readonly packer?: Packer) {}

  add(finding: Finding): void {
    const { data, related } = finding;
    if (related) for (const ref of related) this.mentioned.add(ref);
    for (const key in data) if (isRef(data[key])) this.mentioned.add(data[key]);
    ensure(this.buckets, Math.floor(rankOf(finding) / BUCKET_FEATURES), newBucket).open.push(finding);
    this.room--;
  }

  /** Call now and then, when none of the findings so far will change again. */
  settle(): void {
    if (this.room > 0 || !this.packer) return;
    for (const bucket of this.buckets.values()) {
      if (bucket.open.length > 0) bucket.packs.push(packed(bucket.open, this.packer));
      bucket.open = [];
    }
    this.room = PAGE_FINDINGS;
  }

  /** Gives up the findings in order, a page at a time. Those of one feature are on one page. */
  *drain(): Generator<Finding[]> {
    let page: Finding[] = [];
    for (const key of [...this.buckets.keys()].sort((a, b) => a - b)) {
      const { packs, open } = this.buckets.get(key)!;
      this.buckets.delete(key);
      page = page.concat(
        packs.flatMap((unpack) => unpack()),
        open,
      );
      if (page.length < PAGE_FINDINGS && this.buckets.size > 0) continue;
      yield page.sort(compareFindings);
      page = [];
    }
  }
}

const newBucket = (): Bucket => ({ packs: [], open: [] });

/** References stay as they are, since other findings may share them. */
function packed(findings: readonly Finding[], packer: Packer): () => Finding[] {
  const numbers = new Map<FeatureRef, number>();
  const numberOf = (ref: FeatureRef): number => ensure(numbers, ref, () => numbers.size);
  const stored = findings.map((finding): Stored => ({
    ...finding,
    ref: finding.ref && numberOf(finding.ref),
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
      ref: stored.ref === undefined ? undefined : refs[stored.ref],
      related: stored.related?.map((number) => refs[number]),
      data: mapValues(stored.data, (value) => (typeof value === 'object' && 'ref' in value ? refs[value.ref] : value)),
    }));
}

function mapValues<A, B>(object: Readonly<Record<string, A>>, map: (value: A) => B): Record<string, B> {
  const mapped: Record<string, B> = {};
  for (const key in object) mapped[key] = map(object[key]);
  return mapped;
}
