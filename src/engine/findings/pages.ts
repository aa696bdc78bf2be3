// Keeps a million findings small until they are worded: once there are many, they are compressed.
import type { FeatureRef } from '../../formats/source.js';
import { ensure } from '../../util/collections.js';
import { isRef } from './data.js';
import type { Value } from './data.js';
import { compareFindings, rankOf } from './finding.js';
import type { Finding } from './finding.js';

/** Compresses JSON, which the platform has to supply. */
export interface Compressor {
  compress(json: string): Uint8Array;
  expand(bytes: Uint8Array): string;
  /** Fewer findings than this take little memory, and are not worth the time. */
  readonly threshold: number;
}

const PAGE_FINDINGS = 1 << 14;
const BUCKET_FEATURES = 1 << 11;

type Stored = Omit<Finding, 'ref' | 'related' | 'data'> & {
  readonly ref: number | undefined;
  readonly related: readonly number[] | undefined;
  readonly data: Readonly<Record<string, Value | { readonly ref: number }>>;
};

/** The findings on a range of features, in the order in which they came. */
interface Bucket {
  readonly closed: (() => Finding[])[];
  open: Finding[];
}

/** Takes findings in any order, and gives them back in that of the file. */
export class Pages {
  /** The features that findings mention beside their own. */
  readonly mentioned = new Set<FeatureRef>();
  /** Whether any finding has a fix, and whether any has only a repair. */
  readonly mendable = { fix: false, repair: false };
  private readonly buckets = new Map<number, Bucket>();
  /** How many more may come before those that are open are compressed. */
  private room: number;

  constructor(private readonly compressor?: Compressor) {
    this.room = compressor?.threshold ?? Infinity;
  }

  add(finding: Finding): void {
    const { data, related } = finding;
    if (finding.fixable) this.mendable.fix = true;
    else if (finding.repairable) this.mendable.repair = true;
    if (related) for (const ref of related) this.mentioned.add(ref);
    for (const key in data) if (isRef(data[key])) this.mentioned.add(data[key]);
    ensure(this.buckets, Math.floor(rankOf(finding) / BUCKET_FEATURES), newBucket).open.push(finding);
    if (--this.room <= 0) this.compress(this.compressor!);
  }

  private compress(compressor: Compressor): void {
    for (const bucket of this.buckets.values()) {
      if (bucket.open.length > 0) bucket.closed.push(compressed(bucket.open, compressor));
      bucket.open = [];
    }
    this.room = Math.min(PAGE_FINDINGS, compressor.threshold);
  }

  /** Gives up the findings in order, a page at a time. Those of one feature are on one page. */
  *drain(): Generator<Finding[]> {
    let page: Finding[] = [];
    for (const key of [...this.buckets.keys()].sort((a, b) => a - b)) {
      const { closed, open } = this.buckets.get(key)!;
      this.buckets.delete(key);
      page = page.concat(
        closed.flatMap((expand) => expand()),
        open,
      );
      if (page.length < PAGE_FINDINGS && this.buckets.size > 0) continue;
      yield page.sort(compareFindings);
      page = [];
    }
  }
}

const newBucket = (): Bucket => ({ closed: [], open: [] });

/** References stay as they are, since other findings may have the same ones. */
function compressed(findings: readonly Finding[], compressor: Compressor): () => Finding[] {
  const numbers = new Map<FeatureRef, number>();
  const numberOf = (ref: FeatureRef): number => ensure(numbers, ref, () => numbers.size);
  const stored = findings.map((finding): Stored => ({
    ...finding,
    ref: finding.ref && numberOf(finding.ref),
    related: finding.related?.map(numberOf),
    data: mapValues(finding.data, (value) => (isRef(value) ? { ref: numberOf(value) } : value)),
  }));
  return expander(compressor.compress(JSON.stringify(stored)), [...numbers.keys()], compressor);
}

/** Apart from `compressed`, so that it holds on to nothing else. */
function expander(bytes: Uint8Array, refs: readonly FeatureRef[], compressor: Compressor): () => Finding[] {
  return () =>
    (JSON.parse(compressor.expand(bytes)) as Stored[]).map((stored) => ({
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
