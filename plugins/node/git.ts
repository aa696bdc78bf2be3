import { spawnSync } from 'node:child_process';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { ConfigError } from '../../src/util/errors.js';
import { realOrSame, spelledNear } from './paths.js';

interface GitOptions {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  readonly input?: string;
  /** A file for what it prints. */
  readonly output?: number;
}

/** The git repository that a folder is in. */
export class Repository {
  /** The top of its working tree. */
  readonly top: string;
  private readonly env: NodeJS.ProcessEnv;

  constructor(folder = process.cwd()) {
    const env = environmentIn(folder);
    const top = git(['rev-parse', '--show-toplevel'], { cwd: folder, env }).replace(/\n$/, '');
    this.top = dirname(spelledNear(folder, join(top, '.git')));
    this.env = env.GIT_DIR ? { ...env, GIT_DIR: resolve(folder, env.GIT_DIR), GIT_WORK_TREE: top } : env;
  }

  /** Runs git, by default at the top, and returns what it prints. */
  git(args: readonly string[], options: Omit<GitOptions, 'env'> = {}): string {
    return git(args, { cwd: this.top, ...options, env: this.env });
  }

  /** What a command prints with `-z`. */
  list([command, ...args]: readonly string[]): string[] {
    return this.git([command, '-z', ...args])
      .split('\0')
      .slice(0, -1);
  }
}

/**
 * In a linked worktree, git gives its hooks `GIT_DIR`, which makes any working directory count as the top. So that is
 * dropped where the same repository is found without it.
 */
function environmentIn(folder: string): NodeJS.ProcessEnv {
  const { GIT_DIR, GIT_WORK_TREE = '.', ...env } = process.env;
  if (!GIT_DIR || isAbsolute(GIT_WORK_TREE)) return process.env;
  const { stdout } = spawnSync('git', ['rev-parse', '--absolute-git-dir', '--show-toplevel'], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  const [found, top] = (stdout ?? '').split('\n');
  return top && realOrSame(found) === realOrSame(resolve(top, GIT_DIR)) ? env : process.env;
}

function git(args: readonly string[], { cwd, env, input, output }: GitOptions): string {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    cwd,
    env,
    input,
    stdio: [input === undefined ? 'ignore' : 'pipe', output ?? 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  if (error && !stderr) throw new ConfigError(`Cannot run git: ${error.message}`);
  throw new ConfigError(`git: ${/^fatal: (.*)/m.exec(stderr)?.[1] ?? stderr.trim().split('\n')[0]}`);
}
