import type { Feature as GeoJsonFeature, Geometry } from 'geojson';
import type { FlatGeometry } from '../../geometry/flat-geometry.js';
import type { ValueReader } from '../../formats/source.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Diff } from '../findings/diff.js';
import { compareFindings } from '../findings/finding.js';
import type { Message } from '../findings/message.js';
import type { RepairStyle } from '../rule.js';
import type { Run } from '../run/run.js';
import type { LiveFinding, SessionFinding } from './entry.js';
import { LiveLayer } from './live-layer.js';
import type { Assignment, Plan } from './live-layer.js';
import { mendValues } from './mend-values.js';
import type { Affected } from './other-layer.js';

export type SessionFeature = GeoJsonFeature<Geometry | null>;

/** Keys with their new features; `undefined` erases one. */
export type Edit<Key> = Iterable<readonly [Key, SessionFeature | undefined]>;

export interface Verdict<Key> {
  readonly added: readonly SessionFinding<Key>[];
  readonly removed: readonly SessionFinding<Key>[];
  /** The added errors that make things worse, as opposed to old faults that were lessened, moved or uncovered. */
  readonly newErrors: readonly SessionFinding<Key>[];
}

export interface Proposal<Key> extends Verdict<Key> {
  commit(): void;
}

export interface SessionEvent<Key> extends Omit<Verdict<Key>, 'newErrors'> {
  readonly inserted: readonly Key[];
  readonly changed: readonly Key[];
  readonly erased: readonly Key[];
}

/** A table of features that keeps its findings up to date. */
export interface Session<Key = unknown> extends Iterable<[Key, SessionFeature]> {
  readonly size: number;
  has(key: Key): boolean;
  get(key: Key): SessionFeature | undefined;
  /** Adds a feature at the end. Throws if the key is taken. */
  insert(key: Key, feature: SessionFeature): void;
  /** Replaces a feature in its place, or adds it. */
  set(key: Key, feature: SessionFeature): void;
  /** Returns whether there was such a key. */
  erase(key: Key): boolean;
  clear(): void;
  /** Lints the changes that `change` makes as one, when it returns. If it throws, none of them happens. */
  batch<T>(change: () => T): T;
  /** Calls `listener` after each batch. Returns a function that stops that. */
  subscribe(listener: (event: SessionEvent<Key>) => void): () => void;
  /** The findings that a feature has a part in, or all. */
  getFindings(key?: Key): SessionFinding<Key>[];
  /** The messages for the faults that a feature has a part in; or all, just as `lint` would give them. */
  getMessages(key?: Key): Message[];
  /** What an edit would do, without making it. */
  judge(edit: Edit<Key>): Verdict<Key>;
  /** An estimate of that, quick enough for each step of a drag. */
  preview(edit: Edit<Key>): Verdict<Key>;
}

export class LiveSession<Key> implements Session<Key> {
  private readonly layer: LiveLayer<Key>;
  /** The table as users see it, with the changes of an open batch. */
  private readonly table = new Map<Key, SessionFeature>();
  /** The open batch's operations. An erasure has no feature. */
  private readonly log: (readonly [Key, SessionFeature | undefined])[] = [];
  private depth = 0;
  private commits = 0;
  private readonly listeners = new Set<{ listener: (event: SessionEvent<Key>) => void }>();
  private readonly events: SessionEvent<Key>[] = [];

  constructor(
    private readonly run: Run,
    private readonly config: ResolvedConfig,
    private readonly reader: ValueReader,
  ) {
    this.layer = new LiveLayer(run, config, reader);
  }

  get size(): number {
    return this.table.size;
  }

  has(key: Key): boolean {
    return this.table.has(key);
  }

  get(key: Key): SessionFeature | undefined {
    return this.table.get(key);
  }

  [Symbol.iterator](): Iterator<[Key, SessionFeature]> {
    return this.table.entries();
  }

  insert(key: Key, feature: SessionFeature): void {
    if (this.has(key)) throw new Error(`The key ${String(key)} is taken: use set() to replace its feature`);
    this.set(key, feature);
  }

  set(key: Key, feature: SessionFeature): void {
    if (key === undefined || feature === undefined) throw new TypeError('A key and a feature are needed');
    this.batch(() => this.record(key, feature));
  }

  erase(key: Key): boolean {
    if (!this.has(key)) return false;
    this.batch(() => this.record(key, undefined));
    return true;
  }

  clear(): void {
    this.batch(() => [...this.table.keys()].forEach((key) => this.record(key, undefined)));
  }

  batch<T>(change: () => T): T {
    const mark = this.log.length;
    let result: T;
    this.depth++;
    try {
      result = change();
      if (result instanceof Promise) throw new TypeError('A batch cannot be async');
    } catch (error) {
      this.rollBack(mark);
      throw error;
    } finally {
      this.depth--;
    }
    if (this.depth === 0) this.commit();
    return result;
  }

  subscribe(listener: (event: SessionEvent<Key>) => void): () => void {
    const subscription = { listener };
    this.listeners.add(subscription);
    return () => void this.listeners.delete(subscription);
  }

  getFindings(key?: Key): SessionFinding<Key>[] {
    return viewsOf(this.layer.findings(key).sort((a, b) => compareFindings(a.finding, b.finding)));
  }

  getMessages(key?: Key): Message[] {
    return this.layer.messagesOf(
      this.layer.findings(key).map(({ finding }) => finding),
      key === undefined,
    );
  }

  judge(edit: Edit<Key>): Verdict<Key> {
    return verdictOf(this.layer.plan(this.changesOf(edit)).diff);
  }

  preview(edit: Edit<Key>): Verdict<Key> {
    return verdictOf(this.layer.preview(this.changesOf(edit)));
  }

  /** Judges an edit, which can then be made without linting it again. */
  propose(edit: readonly (readonly [Key, SessionFeature | undefined])[]): Proposal<Key> {
    const [plan, { commits }] = [this.layer.plan(this.changesOf(edit)), this];
    return {
      ...verdictOf(plan.diff),
      commit: () => {
        for (const [key, feature] of edit) this.record(key, feature);
        this.commit(commits === this.commits ? plan : undefined);
      },
    };
  }

  /** The new geometries of each feature that mending this one would change. Nothing is changed yet. */
  mend(key: Key, style?: Partial<RepairStyle>): Map<Key, readonly FlatGeometry[]> {
    const keys = this.has(key) ? this.layer.keysAround(key) : [];
    const values = keys.map((other) => this.get(other));
    const mended = mendValues(this.run, this.config, this.reader, { values, index: keys.indexOf(key), style });
    return new Map(mended.map(({ index, geometries }) => [keys[index], geometries]));
  }

  /** Lints again the features that a change to another layer concerns. */
  recheck(affected: Affected): void {
    this.batch(() => this.layer.keysIn(affected).forEach((key) => this.record(key, this.table.get(key))));
  }

  private record(key: Key, feature: SessionFeature | undefined): void {
    this.log.push([key, feature]);
    if (feature === undefined) this.table.delete(key);
    else this.table.set(key, feature);
  }

  private rollBack(mark: number): void {
    const kept = this.log.splice(0).slice(0, mark);
    this.table.clear();
    for (const [key, { ref }] of this.layer.entries) this.table.set(key, ref.value as SessionFeature);
    for (const [key, feature] of kept) this.record(key, feature);
  }

  /** What a run of operations comes to, with new keys in the order that they will have. */
  private changesOf(edit: Edit<Key>): Assignment<Key>[] {
    const changes = new Map<Key, Assignment<Key>>();
    for (const [key, value] of edit) {
      const earlier = changes.get(key);
      const wasErased = earlier !== undefined && earlier.value === undefined;
      if (wasErased) changes.delete(key);
      changes.set(key, { key, value, movesToEnd: wasErased || earlier?.movesToEnd });
    }
    return [...changes.values()].filter(({ key, value }) => value !== undefined || this.layer.entries.has(key));
  }

  private commit(known?: Plan<Key>): void {
    const changes = this.changesOf(this.log.splice(0));
    if (changes.length === 0) return;
    const keys = { inserted: [] as Key[], changed: [] as Key[], erased: [] as Key[] };
    for (const { key, value } of changes)
      keys[value === undefined ? 'erased' : this.layer.entries.has(key) ? 'changed' : 'inserted'].push(key);
    const plan = known ?? this.layer.plan(changes);
    plan.apply();
    this.commits++;
    // A listener may change the session. Every listener still hears of the batches in order, even if one throws.
    if (this.events.push({ ...keys, added: viewsOf(plan.diff.added), removed: viewsOf(plan.diff.removed) }) > 1) return;
    const errors: unknown[] = [];
    for (; this.events.length > 0; this.events.shift()) {
      for (const { listener } of [...this.listeners]) {
        try {
          listener(this.events[0]);
        } catch (error) {
          errors.push(error);
        }
      }
    }
    if (errors.length > 0) throw errors[0];
  }
}

const viewsOf = <Key>(findings: readonly LiveFinding<Key>[]): SessionFinding<Key>[] => findings.map(({ view }) => view);

const verdictOf = <Key>(diff: Diff<LiveFinding<Key>>): Verdict<Key> => ({
  added: viewsOf(diff.added),
  removed: viewsOf(diff.removed),
  newErrors: viewsOf(diff.worse(2)),
});
