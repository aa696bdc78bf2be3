import { get as getProjection } from 'ol/proj.js';
import type { ProjectionLike } from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import { DEFAULT_CONFIG } from '../api/built-in.js';
import type { Config, Plugin } from '../../src/engine/config/config.js';
import { checkKeys, wrongValue } from '../../src/engine/config/errors.js';
import { checkValue } from '../../src/engine/config/options.js';
import { ConfigError } from '../../src/util/errors.js';
import { Markers } from './display/markers.js';
import type { MarkerStyles } from './display/markers.js';
import { DEFAULT_LABELS, Wording } from './display/wording.js';
import type { FormatMessage, Labels } from './display/wording.js';
import { editorConfig } from './editor-config.js';
import type { Setup } from './referee.js';

export interface EditValidatorOptions {
  readonly source: VectorSource;
  /** By default `recommended`. */
  readonly config?: Config;
  /** `reject`, the default, refuses or undoes an edit that adds an error. `flag` only marks it. */
  readonly mode?: 'reject' | 'flag';
  /** Where an accepted edit put a vertex on a neighbour's edge, the neighbour gets that vertex too. */
  readonly addVertices?: boolean;
  /** Sources that rules refer to, by name. They are followed, and never changed. */
  readonly layers?: Readonly<Record<string, VectorSource>>;
  /** The projection that the layer is saved in, and so judged in. With `EPSG:4326`, sizes are metres on the ground. */
  readonly dataProjection?: ProjectionLike;
  /** The text that the user sees. Giving nothing leaves the default. */
  readonly formatMessage?: FormatMessage;
  readonly labels?: Partial<Labels>;
  /** For the overlay's features, which have the properties `severity`, `ruleId` and `message`. */
  readonly styles?: MarkerStyles;
  /** More rules, by name, that the config can use without a plugin's prefix. */
  readonly rules?: Plugin['rules'];
}

const NAMES = 'source config mode addVertices layers dataProjection formatMessage labels styles rules'.split(' ');

type Given = Omit<Setup, 'subjects' | 'isActive' | 'mayReject' | 'dispatch'> &
  Required<Pick<EditValidatorOptions, 'mode'>>;

/** Checks the options, and fills in the defaults. */
export function readOptions(options: EditValidatorOptions): Given {
  checkSource(options?.source, 'The option "source"');
  checkKeys(options, 'option', NAMES);
  const { source, mode = 'reject', addVertices = false, layers = {}, labels = {}, styles = {} } = options;
  const { dataProjection, formatMessage } = options;
  checkValue({ type: 'string', enum: ['reject', 'flag'] }, mode, 'option "mode"');
  checkValue({ type: 'boolean' }, addVertices, 'option "addVertices"');
  checkValue({ type: 'object' }, layers, 'option "layers"');
  for (const [name, layer] of Object.entries(layers)) {
    checkSource(layer, `The layer "${name}"`);
    if (layer === source)
      throw new ConfigError(`The layer "${name}" must be another source than the one that is edited.`);
  }
  if (dataProjection !== undefined && !getProjection(dataProjection))
    throw wrongValue('The option "dataProjection"', 'a projection that OpenLayers knows', dataProjection);
  if (formatMessage !== undefined && typeof formatMessage !== 'function')
    throw wrongValue('The option "formatMessage"', 'a function', formatMessage);
  checkKeys(labels, 'label', Object.keys(DEFAULT_LABELS));
  for (const [name, label] of Object.entries(labels)) checkValue({ type: 'string' }, label, `label "${name}"`);
  checkKeys(styles, 'style', ['error', 'warning']);

  const config = editorConfig(options.config ?? DEFAULT_CONFIG, options.rules, Object.keys(layers));
  const wording = new Wording(config.rules, { ...DEFAULT_LABELS, ...labels }, formatMessage);
  const markers = new Markers(styles, source.getWrapX() ?? false);
  return { source, layers, config, mode, addVertices, dataProjection, markers, wording };
}

function checkSource(source: VectorSource | undefined, what: string): void {
  if (typeof source?.getFeaturesInExtent !== 'function') throw wrongValue(what, 'a vector source', source);
}
