import type { LayerFacts, LayerRef, LayerSource, Problem, Units } from '../../formats/source.js';
import { Workspace } from '../../geometry/workspace.js';
import { LayerError } from '../../util/errors.js';
import { quote } from '../../util/wording.js';
import type { ResolvedConfig } from '../config/config.js';
import { unknownName } from '../config/errors.js';
import type { Settings } from '../rule.js';
import type { RunState } from './analysed.js';
import { ALL_FEATURES, FeatureSet } from './feature-set.js';
import type { LayerView } from './feature-set.js';
import { Feature } from './nodes.js';
import type { LayerState } from './nodes.js';
import { PropertyAccess } from './property-access.js';

/** A layer that rules refer to by name. It is read and indexed once, however many others are held against it. */
interface NamedLayer {
  readonly features: FeatureSet;
  readonly units: Units;
}

/** The layers that are linted together, and what they share. Nothing is shared between two runs. */
export class Run implements RunState {
  readonly workspace = new Workspace();
  readonly access = new PropertyAccess();
  private readonly named = new Map<string, NamedLayer>();

  /** Reads a layer for rules to refer to. One that is empty or cannot all be read would pass faults, so it throws. */
  addLayer(alias: string, source: LayerSource, config: ResolvedConfig): void {
    const refuse = ({ message }: { message: string }): never => {
      throw new LayerError(`The layer ${quote(alias)} cannot be read: ${message}.`);
    };
    const check = (problem: Problem): void => void (problem.losesData && refuse(problem));
    const features: Feature[] = [];
    let layer!: LayerState;
    source.read({
      layer: layerRef(source, { alias }),
      begin: (facts) => (layer = { run: this, facts, settings: settingsFor(config, facts) }),
      feature(read) {
        read.problems.forEach(check);
        const feature = new Feature(read, layer);
        feature.keepProperties('all');
        features.push(feature);
      },
      problem: check,
      failure: refuse,
    });
    if (!features.some(({ kinds }) => kinds !== 0)) throw new LayerError(`The layer ${quote(alias)} is empty.`);
    this.named.set(alias, { features: new FeatureSet(this, features), units: layer.settings.units });
  }

  /** The named layer that a rule needs, for a layer in these units. */
  layer(alias: string, ruleId: string, units: Units): LayerView {
    const layer = this.named.get(alias);
    if (!layer)
      throw new LayerError(unknownName('layer', alias, [...this.named.keys()], `for rule "${ruleId}"`).message);
    if (layer.units !== units) {
      throw new LayerError(`The layer ${quote(alias)} is in another coordinate system than the one being linted.`);
    }
    return layer.features.view(ALL_FEATURES);
  }
}

export function layerRef({ noun, idsInProperties }: LayerSource, names: Partial<LayerRef> = {}): LayerRef {
  return { noun, idsInProperties, ...names };
}

export function settingsFor(config: ResolvedConfig, facts: LayerFacts): Settings {
  return Object.freeze({ units: facts.units ?? 'degrees', surfaces: false, ...config.settings });
}
