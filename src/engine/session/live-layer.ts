import type { LayerRef, Location, Locator, Place, ValueReader } from '../../formats/source.js';
import { boxesMeet, isEmptyBox } from '../../geometry/box.js';
import type { Box } from '../../geometry/box.js';
import { DynamicIndex } from '../../geometry/index/dynamic-index.js';
import { Ruler } from '../../geometry/ruler.js';
import { ensure } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import { Diff } from '../findings/diff.js';
import type { Finding } from '../findings/finding.js';
import { partyOf } from '../findings/identity.js';
import type { Message } from '../findings/message.js';
import { Pipeline } from '../findings/pipeline.js';
import { toMessages } from '../findings/render.js';
import { Driver } from '../run/driver.js';
import { FeatureSet, isOfKinds } from '../run/feature-set.js';
import type { Search } from '../run/feature-set.js';
import type { Feature } from '../run/nodes.js';
import type { RuleRunner } from '../run/rule-runner.js';
import type { Run } from '../run/run.js';
import { blocksOf } from './blocks.js';
import { changedBox } from './changed-box.js';
import { live, LiveFinding } from './entry.js';
import type { Entry, LiveRef } from './entry.js';
import type { Affected } from './other-layer.js';

/** A key, and its new value or undefined to erase it. A key that is erased and then set again moves to the end. */
export interface Assignment<Key> {
  readonly key: Key;
  readonly value: unknown;
  readonly movesToEnd?: boolean;
}

interface Step<Key> {
  readonly before: Entry<Key> | undefined;
  readonly after: Entry<Key> | undefined;
}

/** What some changes would do. Nothing has happened until `apply` is called. */
export interface Plan<Key> {
  readonly diff: Diff<LiveFinding<Key>>;
  apply(): void;
}

/** A fault that is moved by hand never keeps quite the same size. */
const MAX_GROWTH = 1.25;

const byIndex = (a: Feature, b: Feature): number => a.index - b.index;
const hasBox = ({ kinds }: Feature): boolean => kinds !== 0;

/** Features with their findings, which a change updates for its own neighbourhood alone. */
export class LiveLayer<Key> {
  /** In the order of their indexes. */
  readonly entries = new Map<Key, Entry<Key>>();
  /** Their features, by index. */
  private features: Feature[] = [];
  /** From the rules that need the whole layer. */
  private whole: LiveFinding<Key>[] = [];
  private readonly tree = new DynamicIndex<Feature>();
  private readonly ref: LayerRef = { noun: 'feature' };
  private driver!: Driver;
  private nearRules!: RuleRunner[];
  private reach!: number;
  private blocks: FeatureSet[] = [];
  private readonly emitted: Finding[] = [];
  private readonly word = (finding: Finding): Message => this.messagesOf([finding], false)[0];
  private serials = 0;
  /** From rules that threw before they saw any feature. */
  private readonly failures: LiveFinding<Key>[];

  constructor(
    private readonly run: Run,
    private readonly config: ResolvedConfig,
    private readonly reader: ValueReader,
  ) {
    this.failures = this.startRules();
  }

  /** The features that a change to another layer concerns, which have to be set again. */
  keysIn(affected: Affected): Key[] {
    if (affected !== 'everywhere')
      return [...new Set(affected.flatMap((box) => this.tree.search(box)))].map(({ ref }) => live<Key>(ref).key);
    // A rule may have kept what it saw.
    this.startRules();
    return [...this.entries.keys()];
  }

  /** The keys of a feature, of those that it may have a fault with, and of theirs, in order. */
  keysAround(key: Key): Key[] {
    const search = this.searchAfter([]);
    const around = ({ box }: Feature): Feature[] => search(this.widen(box));
    const { feature } = this.entries.get(key)!;
    const features = new Set([feature, ...around(feature).flatMap(around)]);
    return [...features].sort(byIndex).map(({ ref }) => live<Key>(ref).key);
  }

  /** Returns the findings of the rules that throw at once. */
  private startRules(): LiveFinding<Key>[] {
    const pipeline = new Pipeline(this.ref, { hold: (finding) => this.emitted.push(finding) });
    this.driver = new Driver(this.run, this.config, this.reader.facts, pipeline);
    this.nearRules = this.driver.crossFeature.filter(({ scope }) => scope === 'neighbors');
    // Twice over, since a distance in degrees is not quite the same from both ends.
    this.reach = 2 * Math.max(0, ...this.nearRules.map(({ needs }) => needs.reach ?? 0));
    return this.collect('layer');
  }

  /** The findings that a feature has a part in, or all; in no order. */
  findings(key: Key | undefined): LiveFinding<Key>[] {
    if (key === undefined)
      return [
        ...this.failures,
        ...this.whole,
        ...[...this.entries.values()].flatMap(({ alone, near }) => [...alone, ...near]),
      ];
    const entry = this.entries.get(key);
    if (!entry) return [];
    const others = this.near(entry.feature.box, this.searchAfter([])).filter((other) => other !== entry.feature);
    const candidates = [...this.whole, ...entry.near, ...others.map(this.entriesAfter([])).flatMap(({ near }) => near)];
    return [
      ...entry.alone,
      ...candidates.filter((finding) => finding.key === key || finding.relatedKeys.includes(key)),
    ];
  }

  /** The messages of some findings. If they are all that there are, they are folded as `lint` folds them. */
  messagesOf(findings: readonly Finding[], areAll: boolean): Message[] {
    const locate = ({ ref, pointer }: Place): Location =>
      ref ? this.reader.locate(live(ref).value, ref, pointer) : { pointer };
    const source: Locator = { locate: (places) => places.map(locate) };
    if (!areAll) return toMessages(findings, this.ref, source);
    const pipeline = new Pipeline(this.ref);
    for (const finding of findings) pipeline.add(finding);
    return [...pipeline.messages(source, [...this.entries.values()].filter(({ feature }) => hasBox(feature)).length)];
  }

  plan(changes: readonly Assignment<Key>[]): Plan<Key> {
    const diff = new Diff<LiveFinding<Key>>(this.config.guards, () => MAX_GROWTH);
    const steps = this.stepsOf(changes, diff);
    const search = this.searchAfter(steps);
    const entryOf = this.entriesAfter(steps);
    const subjects = this.around(steps, (step) => [step.before?.feature.box, step.after?.feature.box], search);
    const context = new Set(subjects);
    if (this.entries.size > 0)
      for (const { box } of subjects) for (const other of this.near(box, search)) context.add(other);

    const { byKey, ofLayer } = this.runNear(context, subjects, search);
    const near = [...subjects].map(entryOf).map((entry) => {
      const { key, serial } = entry.ref;
      const old = this.entries.get(key);
      return [entry, diff.compare(old?.ref.serial === serial ? old.near : [], byKey.get(key) ?? [])] as const;
    });
    for (const { before, after } of steps)
      if (before && !(after && subjects.has(after.feature))) diff.compare(before.near, []);
    const whole = diff.compare(this.whole, [...ofLayer, ...this.runWhole(steps, search)]);
    return {
      diff,
      apply: () => {
        diff.apply();
        this.commit(steps);
        for (const [entry, findings] of near) entry.near = findings;
        this.whole = whole;
      },
    };
  }

  /** Quicker than a plan, by judging between features only where the geometry moved, and never the whole layer. */
  preview(changes: readonly Assignment<Key>[]): Diff<LiveFinding<Key>> {
    const diff = new Diff<LiveFinding<Key>>(this.config.guards, () => MAX_GROWTH);
    const steps = this.stepsOf(changes, diff);
    if (this.nearRules.length === 0) return diff;
    const boxes = new Map(steps.map((step) => [step, changedBox(step.before?.feature, step.after?.feature)]));
    const local = this.around(steps, (step) => [boxes.get(step)], this.searchAfter(steps));
    const { byKey } = this.runNear(local, local, undefined);

    const widened = [...boxes.values()].map((box) => this.widen(box));
    const isLocal = ({ box }: LiveFinding<Key>): boolean => widened.some((other) => boxesMeet(box, other));
    const keys = new Set([
      ...changes.map(({ key }) => key),
      ...Array.from(local, ({ ref }) => (ref as LiveRef<Key>).key),
    ]);
    for (const key of keys)
      diff.compare(this.entries.get(key)?.near.filter(isLocal) ?? [], byKey.get(key)?.filter(isLocal) ?? []);
    return diff;
  }

  /** Reads the new features, and runs the rules that need nothing else. */
  private stepsOf(changes: readonly Assignment<Key>[], diff: Diff<LiveFinding<Key>>): Step<Key>[] {
    let nextIndex = this.entries.size;
    return changes.flatMap(({ key, value, movesToEnd }): Step<Key>[] => {
      const old = this.entries.get(key);
      const isErased = old && (value === undefined || movesToEnd);
      if (isErased) diff.compare(old.alone, []);
      const erasure = isErased ? [{ before: old, after: undefined }] : [];
      if (value === undefined) return erasure;

      const before = isErased ? undefined : old;
      if (before) diff.formers.set(partyOf(before.ref), before.feature);
      const { index, serial } = before?.ref ?? { index: nextIndex++, serial: this.serials++ };
      const ref: LiveRef<Key> = { layer: this.ref, index, id: undefined, start: 0, end: 0, key, value, serial };
      const feature = this.driver.checkFeature(this.reader.read(value, ref));
      return [
        ...erasure,
        {
          before,
          after: { ref, feature, alone: diff.compare(before?.alone ?? [], this.collect('feature')), near: [] },
        },
      ];
    });
  }

  private searchAfter(steps: readonly Step<Key>[]): Search {
    const gone = new Set(steps.map(({ before }) => before?.feature));
    const fresh = new FeatureSet(
      this.run,
      steps.flatMap(({ after }) => after?.feature ?? []),
    );
    return (box) => {
      const kept = this.tree.search(box).filter((other) => !gone.has(other));
      return kept.concat(fresh.search(box));
    };
  }

  private entriesAfter(steps: readonly Step<Key>[]): (feature: Feature) => Entry<Key> {
    const fresh = new Map(steps.map(({ after }) => [after?.feature, after]));
    return (feature) => fresh.get(feature) ?? this.entries.get((feature.ref as LiveRef<Key>).key)!;
  }

  private widen(box: Box): Box {
    return Ruler.for(this.driver.settings.units, box).widen(box, this.reach);
  }

  private isWanted(feature: Feature | undefined): feature is Feature {
    return feature !== undefined && this.nearRules.some(({ kinds }) => isOfKinds(feature, kinds));
  }

  private near(box: Box | undefined, search: Search): Feature[] {
    return !box || isEmptyBox(box) ? [] : search(this.widen(box)).filter((other) => this.isWanted(other));
  }

  /** The changed features that some rule between neighbours wants, and those around their boxes. */
  private around(
    steps: readonly Step<Key>[],
    boxesOf: (step: Step<Key>) => (Box | undefined)[],
    search: Search,
  ): Set<Feature> {
    const found = new Set<Feature>();
    for (const step of steps) {
      if (!this.isWanted(step.before?.feature) && !this.isWanted(step.after?.feature)) continue;
      if (this.isWanted(step.after?.feature)) found.add(step.after.feature);
      if (this.entries.size > 0)
        for (const box of boxesOf(step)) for (const other of this.near(box, search)) found.add(other);
    }
    return found;
  }

  private runNear(
    context: ReadonlySet<Feature>,
    subjects: ReadonlySet<Feature>,
    search: Search | undefined,
  ): { byKey: Map<Key | undefined, LiveFinding<Key>[]>; ofLayer: LiveFinding<Key>[] } {
    const features = new FeatureSet(this.run, [...context].sort(byIndex), search);
    if (subjects.size > 0) this.driver.checkTogether(features, 'neighbors', subjects);
    const byKey = new Map<Key | undefined, LiveFinding<Key>[]>();
    const ofLayer: LiveFinding<Key>[] = [];
    for (const finding of this.collect('neighbors'))
      (finding.finding.ref ? ensure(byKey, finding.key, () => []) : ofLayer).push(finding);
    return { byKey, ofLayer };
  }

  private runWhole(steps: readonly Step<Key>[], search: Search): LiveFinding<Key>[] {
    if (this.nearRules.length === this.driver.crossFeature.length) return [];
    const features: (Feature | undefined)[] = this.features.slice();
    for (const { before, after } of steps) features[(after ?? before)!.ref.index] = after?.feature;
    const hasHoles = steps.some(({ after }) => !after);
    const remaining = (hasHoles ? features.filter((feature) => feature !== undefined) : features) as Feature[];
    this.blocks = blocksOf(this.run, remaining, this.blocks);
    this.driver.checkTogether(new FeatureSet(this.run, remaining, search, this.blocks), 'layer');
    return this.collect('layer');
  }

  private collect(scope: LiveFinding<Key>['scope']): LiveFinding<Key>[] {
    return this.emitted.splice(0).map((finding) => new LiveFinding(finding, scope, this.word));
  }

  private commit(steps: readonly Step<Key>[]): void {
    for (const { before, after } of steps) {
      if (after) this.entries.set(after.ref.key, after);
      else this.entries.delete(before!.ref.key);
      if (after) this.features[after.ref.index] = after.feature;
    }
    if (steps.some(({ after }) => !after)) {
      let index = 0;
      for (const { ref } of this.entries.values()) ref.index = index++;
      this.features = Array.from(this.entries.values(), ({ feature }) => feature);
    }
    // Taking most of a tree apart one by one is slower than building it again.
    const isRebuilt = 4 * steps.length > this.entries.size;
    if (isRebuilt) this.tree.clear();
    else for (const { before } of steps) if (before && hasBox(before.feature)) this.tree.remove(before.feature);
    const fresh = isRebuilt ? [...this.entries.values()] : steps.flatMap(({ after }) => after ?? []);
    this.tree.load(fresh.map(({ feature }) => feature).filter(hasBox));
  }
}
