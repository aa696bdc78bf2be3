import { spawnSync } from 'node:child_process';
import { relative } from 'node:path';
import { childEnv, workspace } from './workspace.js';

/** A workspace that is a git repository, with its files staged. */
export function repository(files) {
  const space = workspace(files);
  const git = (args, cwd = space.cwd) => spawnSync('git', args.split(' '), { cwd, env: childEnv(), encoding: 'utf8' });
  for (const args of [
    'init -q',
    'config user.name Test',
    'config user.email test@example.com',
    'config commit.gpgsign false',
    'add .',
  ])
    git(args);
  const staged = (options) =>
    Object.fromEntries(
      space
        .results(['--staged'], options)
        .map(({ filePath, errorCount }) => [relative(space.cwd, filePath), errorCount]),
    );
  return { ...space, git, staged };
}
