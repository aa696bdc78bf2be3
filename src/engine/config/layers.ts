import { isRecord } from '../../util/collections.js';
import { ConfigError } from '../../util/errors.js';
import { quote } from '../../util/wording.js';
import { checkKeys, checkStrings, wrongValue } from './errors.js';
import { checkWhere } from './where.js';
import type { Where } from './where.js';

/** A layer that rules can refer to by name. */
export interface LayerConfig {
  /** Globs, from the config's folder. */
  readonly files?: readonly string[];
  /** Which layer to take of a file that has several; by default all. */
  readonly layer?: string;
  /** Which of its features to take. */
  readonly where?: Where;
}

export function checkLayers(layers: unknown): void {
  if (!isRecord(layers)) throw wrongValue('"layers"', 'an object of names and layers', layers);
  for (const [name, layer] of Object.entries(layers)) {
    if (!isRecord(layer)) throw wrongValue(`The layer ${quote(name)}`, 'an object with "files"', layer);
    checkKeys(layer, 'key', ['files', 'layer', 'where'], `in layer ${quote(name)}`);
    checkStrings(layer.files, 'files');
    if (layer.where !== undefined) checkWhere(layer.where);
    if (layer.layer !== undefined && typeof layer.layer !== 'string')
      throw new ConfigError(`"layer" in layer ${quote(name)} must be the name of a layer in its file.`);
  }
}
