// Lints a file in parts, with the same result as in one pass. Whatever a part cannot do alone, it declines.
import type { LayerFacts, LayerSource, Location, Place } from '../../formats/source.js';
import { ensure } from '../../util/collections.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Finding } from '../findings/finding.js';
import { Summaries } from '../findings/folding.js';
import type { Message } from '../findings/message.js';
import { renderFindings } from '../findings/render.js';
import { RuleSet } from './driver.js';
import { isOfKinds } from './feature-set.js';
import { Feature } from './nodes.js';

export interface Part {
  readonly facts: LayerFacts;
  readonly featureCount: number;
  readonly withCoordinates: number;
  readonly findings: Finding[];
  /** Of each finding, then of the part's start and its end. */
  readonly locations: Location[];
}

class Declined extends Error {}

const MAX_SUMMARISED = 10_000;

/** `start` and `end` are where the part's own bytes lie in its source. After them, all but the last have a feature as a mark. */
export function lintPart(
  source: LayerSource,
  config: ResolvedConfig,
  start: number,
  end: number,
  isLast: boolean,
): Part | undefined {
  const findings: Finding[] = [];
  let started: { rules: RuleSet; facts: LayerFacts } | undefined;
  let [featureCount, withCoordinates, summarised] = [0, 0, 0];
  let isMarked = false;
  const declineIf = (condition: unknown): void => {
    if (condition) throw new Declined();
  };
  try {
    source.read({
      begin(facts) {
        declineIf(started);
        started = {
          facts,
          rules: new RuleSet(config, facts, { emit: (finding) => findings.push(finding), maxThrows: 1 }),
        };
      },
      feature(read) {
        if (read.ref.start >= end) return void (isMarked = true);
        const feature = new Feature(read, started!.rules.settings, started!.rules.workspace);
        const known = findings.length;
        featureCount++;
        if (feature.kinds !== 0) withCoordinates++;
        started!.rules.checkFeature(feature, read);
        for (let i = known; i < findings.length; i++)
          declineIf(findings[i].fatal ?? (findings[i].summary && ++summarised > MAX_SUMMARISED));
        for (const { kinds } of started!.rules.wide) declineIf(isOfKinds(feature, kinds));
      },
      // A part that was closed by hand lacks the type, if the file gives that last.
      problem: ({ pointer }) => declineIf(isLast || pointer !== ''),
      failure: () => declineIf(true),
    });
  } catch (error) {
    if (error instanceof Declined) return undefined;
    throw error;
  }
  if (!isLast && !isMarked) return undefined;
  const ends = [start, end].map((offset): Place => ({ ref: undefined, pointer: undefined, offset }));
  return {
    facts: started!.facts,
    featureCount,
    withCoordinates,
    findings,
    locations: source.locate([...findings, ...ends]),
  };
}

/** Numbers the parts' features, lines and columns through the whole file. One character lies between two parts. */
export function joinParts(parts: readonly Part[]): Message[] {
  const summaries = new Summaries();
  const findings: Finding[] = [];
  const located = new Map<Finding['ref'], Map<string | undefined, Location>>();
  let firstIndex = 0;
  let origin = parts[0].locations.at(-2)!;
  for (const part of parts) {
    const [start, end] = part.locations.slice(-2);
    const moved = ({ line, column }: Location): Location => ({
      line: origin.line! + line! - start.line!,
      column: line === start.line ? origin.column! + column! - start.column! : column,
    });
    for (const [i, finding] of part.findings.entries()) {
      const ref = finding.ref!;
      if (!located.has(ref)) ref.index += firstIndex;
      const location = {
        ...part.locations[i],
        ...moved(part.locations[i]),
        pointer: `/features/${ref.index}${finding.pointer ?? ''}`,
      };
      ensure(located, ref, () => new Map<string | undefined, Location>()).set(finding.pointer, location);
      if (finding.summary) summaries.add(finding);
      else findings.push(finding);
    }
    const last = moved(end);
    origin = { line: last.line, column: last.column! + 1 };
    firstIndex += part.featureCount;
  }
  const total = parts.reduce((sum, { withCoordinates }) => sum + withCoordinates, 0);
  const locate = (places: readonly Place[]): Location[] =>
    places.map(({ ref, pointer }) => located.get(ref)!.get(pointer)!);
  return renderFindings(findings.concat(summaries.list(total)), { locate }, parts[0].facts.noun);
}
