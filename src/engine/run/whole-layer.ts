import { layerTitle } from '../../formats/names.js';
import { areDifferentSystems } from '../../formats/same-system.js';
import type { LayerFacts, LayerRef, LayerSource, Problem } from '../../formats/source.js';
import { checkHeap, LARGE_STEP } from '../../util/heap.js';
import type { ResolvedConfig } from '../config/config.js';
import type { Settings } from '../rule.js';
import type { RunState } from './analysed.js';
import { Feature } from './nodes.js';
import type { LayerState } from './nodes.js';

/** A layer in memory, which outlives its file: for rules to refer to, or to be merged with others. */
export class WholeLayer implements LayerState {
  readonly layer: LayerRef;
  readonly features: Feature[] = [];
  facts!: LayerFacts;
  settings!: Settings;
  firstIndex = 0;
  /** Why some of it could not be read. */
  failure: string | undefined;
  /** Whether that is damage to the file, rather than a feature with malformed geometry. */
  isDamaged = false;

  constructor(
    readonly run: RunState,
    source: LayerSource,
    readonly config: ResolvedConfig,
    names: Partial<LayerRef>,
  ) {
    const fail = ({ message }: { message: string }): void => void (this.failure ??= message);
    const check = (problem: Problem): void => void (problem.losesData && fail(problem));
    source.read({
      layer: (this.layer = layerRef(source, names)),
      begin: (facts) => ([this.facts, this.settings] = [facts, settingsFor(config, facts)]),
      feature: (read) => {
        checkHeap(LARGE_STEP);
        read.problems.forEach(check);
        const feature = new Feature(read, this);
        feature.keepProperties('all');
        this.features.push(feature);
      },
      problem: check,
      failure: (failure) => {
        this.isDamaged = true;
        fail(failure);
      },
    });
  }

  get isEmpty(): boolean {
    return this.features.every(({ kinds }) => kinds === 0);
  }
}

/** The features of several layers, numbered through. */
export function joinLayers(parts: readonly WholeLayer[]): Feature[] {
  let count = 0;
  for (const part of parts) {
    part.firstIndex = count;
    count += (part.features.at(-1)?.ref.index ?? -1) + 1;
  }
  // Many times as fast as `flatMap`.
  const joined: Feature[] = [];
  for (const { features } of parts) for (const feature of features) joined.push(feature);
  return joined;
}

type Placed = Pick<LayerState, 'facts' | 'settings'>;

export const areInDifferentSystems = (a: Placed, b: Placed): boolean =>
  a.settings.units !== b.settings.units || areDifferentSystems(a.facts.traits, b.facts.traits);

export const systemOfLayer = ({ facts, settings }: Placed): string =>
  facts.system?.name ?? (settings.units === 'degrees' ? 'degrees' : 'planar units');

/** Says which two of some layers are in different coordinate systems, if any are. */
export function systemClash(parts: readonly WholeLayer[]): string | undefined {
  const filled = parts.filter(({ isEmpty }) => !isEmpty);
  const first = filled.find(({ facts }) => facts.crs) ?? filled[0];
  const other = filled.find((part) => areInDifferentSystems(first, part));
  return other && [first, other].map((part) => `${layerTitle(part.layer)} is in ${systemOfLayer(part)}`).join(', but ');
}

export function layerRef({ noun, idsInProperties }: LayerSource, names: Partial<LayerRef> = {}): LayerRef {
  return { noun, idsInProperties, ...names };
}

export function settingsFor(config: ResolvedConfig, facts: LayerFacts): Settings {
  return Object.freeze({ units: facts.units ?? 'degrees', surfaces: false, ...config.settings });
}
