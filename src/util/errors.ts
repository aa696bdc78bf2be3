/** Something is wrong with what the user asked for, as opposed to the data. */
export class ConfigError extends Error {
  override name = 'ConfigError';
}

/** A layer that a rule refers to is unknown or unfit. */
export class LayerError extends ConfigError {}
