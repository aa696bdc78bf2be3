import { layerTitle } from '../../formats/names.js';
import type { LayerSource } from '../../formats/source.js';
import { Workspace } from '../../geometry/workspace.js';
import { LayerError } from '../../util/errors.js';
import { quote } from '../../util/wording.js';
import type { ResolvedConfig } from '../config/config.js';
import { unknownName } from '../config/errors.js';
import type { Where } from '../config/where.js';
import type { LayerNode } from '../rule.js';
import type { RunState } from './analysed.js';
import { ALL_FEATURES, FeatureSet } from './feature-set.js';
import type { LayerState } from './nodes.js';
import { PropertyAccess } from './property-access.js';
import { areInDifferentSystems, joinLayers, systemClash, systemOfLayer, WholeLayer } from './whole-layer.js';

/** A layer that rules refer to by name. It is read and indexed once, however many others are held against it. */
interface NamedLayer {
  readonly node: LayerNode;
  /** That of one of its files, for the coordinate system. */
  readonly state: LayerState;
  readonly isFollowed?: true;
}

/** The layers that are linted together, and what they share. Nothing is shared between two runs. */
export class Run implements RunState {
  readonly workspace = new Workspace();
  readonly access = new PropertyAccess();
  private readonly named = new Map<string, NamedLayer>();

  /** Reads a layer for rules to refer to. */
  addLayer(alias: string, source: LayerSource, config: ResolvedConfig): void {
    this.nameLayer(alias, [new WholeLayer(this, source, config, { alias })], config.layers[alias]?.where);
  }

  /** A layer that is empty or could not all be read would pass faults, so it throws. */
  nameLayer(alias: string, parts: readonly WholeLayer[], where: Where | undefined): void {
    const subject = `The layer ${quote(alias)}`;
    for (const { failure, layer } of parts) {
      if (failure !== undefined)
        throw new LayerError(
          `${subject} cannot be read${layer.fileName ? ` from ${layerTitle(layer)}` : ''}: ${failure}.`,
        );
    }
    const clash = systemClash(parts);
    if (clash) throw new LayerError(`${subject} has no one coordinate system: ${clash}.`);
    const filled = parts.filter(({ isEmpty }) => !isEmpty);
    const features = joinLayers(parts).filter((feature) => !where || feature.matches(where));
    if (!features.some(({ kinds }) => kinds !== 0))
      throw new LayerError(`${subject} is empty${filled.length > 0 ? ': no feature matches its "where"' : ''}.`);
    // The layer's name says enough if it has just one file.
    if (parts.length === 1) parts[0].layer.fileName = undefined;
    const state = filled.find(({ facts }) => facts.crs) ?? filled[0];
    this.named.set(alias, { node: new FeatureSet(this, features).view(ALL_FEATURES), state });
  }

  /** Names a layer that an editor keeps up to date. It may be empty, as while it loads. */
  followLayer(alias: string, layer: LayerNode & LayerState): void {
    this.named.set(alias, { node: layer, state: layer, isFollowed: true });
  }

  isFollowed(alias: string): boolean {
    return this.named.get(alias)?.isFollowed === true;
  }

  /** The named layer that a rule needs, for the layer that it is linting. */
  layer(alias: string, ruleId: string, linted: Pick<LayerState, 'facts' | 'settings'>): LayerNode {
    const layer = this.named.get(alias);
    if (!layer)
      throw new LayerError(unknownName('layer', alias, [...this.named.keys()], `for rule "${ruleId}"`).message);
    if (areInDifferentSystems(layer.state, linted))
      throw otherSystem(alias, systemOfLayer(layer.state), systemOfLayer(linted));
    return layer.node;
  }
}

export const otherSystem = (alias: string, system: string, linted: string): LayerError =>
  new LayerError(
    `The layer ${quote(alias)} is in another coordinate system than the one being linted: ${system}, not ${linted}.`,
  );
