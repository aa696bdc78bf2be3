import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { ConfigError } from '../../../src/util/errors.js';

/** Runs git in the working directory, and returns what it prints unless that goes to the file `output`. */
export function git(args: readonly string[], output?: number): string {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    stdio: ['ignore', output ?? 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new ConfigError(`Cannot run git: ${error.message}`);
  if (status !== 0)
    throw new ConfigError(
      `git: ${stderr
        .trim()
        .split('\n')[0]
        .replace(/^fatal: /, '')}`,
    );
  return stdout;
}

export const gitPath = (...args: string[]): string => resolve(git(['rev-parse', ...args]).replace(/\n$/, ''));
