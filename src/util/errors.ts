/** Something is wrong with what the user asked for, as opposed to the data. */
export class ConfigError extends Error {
  override name = 'ConfigError';
}

/** A layer that a rule refers to is unknown or unfit. */
export class LayerError extends ConfigError {}

/** The run cannot go on in the memory that it has. */
export class MemoryError extends Error {
  override name = 'MemoryError';

  constructor(
    private readonly lack: string,
    private readonly advice: string,
    fileName?: string,
  ) {
    super(`${lack}, and stopped${fileName === undefined ? '' : ` in ${JSON.stringify(fileName)}`}.\n${advice}`);
  }

  inFile(fileName: string): MemoryError {
    return new MemoryError(this.lack, this.advice, fileName);
  }
}

/** Whether an error is one that only a mistake in the code can cause. */
export const isBug = (error: unknown): boolean =>
  [TypeError, ReferenceError, RangeError].some((kind) => error instanceof kind) && !('code' in (error as Error));
