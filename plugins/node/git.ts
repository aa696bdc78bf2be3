import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';

interface GitOptions {
  readonly cwd?: string;
  readonly input?: string;
  /** A file for what it prints. */
  readonly output?: number;
}

/** Runs git, and returns what it prints. */
export function git(args: readonly string[], { cwd, input, output }: GitOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    cwd,
    input,
    stdio: [input === undefined ? 'ignore' : 'pipe', output ?? 'pipe', 'pipe'],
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

export const gitPath = (args: readonly string[], cwd = '.'): string =>
  resolve(cwd, git(['rev-parse', ...args], { cwd }).replace(/\n$/, ''));
