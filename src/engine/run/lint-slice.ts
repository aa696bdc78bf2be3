// Lints a file in slices, with the same result as in one pass. Whatever a slice cannot do alone, it declines.
import type { Slice, Slicer } from '../../formats/format.js';
import type { FeatureRef, LayerFacts, LayerRef, Location, SourceFeature } from '../../formats/source.js';
import { ensure } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Finding } from '../findings/finding.js';
import type { Message } from '../findings/message.js';
import { Pipeline } from '../findings/pipeline.js';
import { sumCounts } from './counts.js';
import type { FeatureCounts } from './counts.js';
import { LayerLint } from './lint-layer.js';
import type { Run } from './run.js';

/** What a thread sends back. */
export interface LintedSlice {
  readonly facts: LayerFacts;
  readonly layer: LayerRef;
  readonly counts: FeatureCounts;
  readonly findings: Finding[];
  /** Of each finding. */
  readonly locations: Location[];
  readonly bounds: Location;
}

/** One pass folds and packs findings as they come, where slices would have to hold them all. */
const MAX_SLICE_FINDINGS = 2000;

class Declined extends Error {}

function decline(): never {
  throw new Declined();
}

class SliceLint extends LayerLint {
  override feature(source: SourceFeature): void {
    super.feature(source);
    if (this.kept.length > 0) decline();
  }

  override problem(): void {
    decline();
  }

  override remark(): void {
    decline();
  }

  override failure(): void {
    decline();
  }
}

export function lintSlice(run: Run, slice: Slice, config: ResolvedConfig): LintedSlice | undefined {
  const findings: Finding[] = [];
  const hold = (finding: Finding): void => void findings.push(finding);
  const lint = new SliceLint(run, slice, config, { hold });
  try {
    slice.read(lint);
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
  const { facts, layer, counts } = lint;
  if (counts.all === 0 || findings.length > MAX_SLICE_FINDINGS || findings.some(({ ref }) => !ref)) return undefined;
  const [bounds, ...locations] = slice.locate([slice.bounds, ...findings]);
  return { facts, layer, counts, findings, locations, bounds };
}

/** The messages of the whole file. */
export function joinSlices(slices: readonly LintedSlice[], slicer: Slicer): Iterable<Message> {
  const [{ layer }] = slices;
  let featureCount = 0;
  const numbered = slices.map((slice) => ({
    ...slice,
    firstIndex: (featureCount += slice.counts.all) - slice.counts.all,
  }));
  const locations = slicer.join(numbered);
  const located = new Map<FeatureRef, Map<string | undefined, Location>>();
  const pipeline = new Pipeline(layer);
  numbered.forEach(({ findings, firstIndex }, slice) =>
    findings.forEach((finding, i) => {
      const ref = finding.ref!;
      if (!located.has(ref)) Object.assign(ref, { layer, index: firstIndex + ref.index });
      ensure(located, ref, () => new Map<string | undefined, Location>()).set(finding.pointer, locations[slice][i]);
      pipeline.add(finding);
    }),
  );
  return pipeline.messages(
    { locate: (places) => places.map(({ ref, pointer }) => located.get(ref!)!.get(pointer)!) },
    sumCounts(slices.map(({ counts }) => counts)).withCoordinates,
  );
}
