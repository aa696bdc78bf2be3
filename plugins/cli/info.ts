// What the command prints instead of linting.
import { resolve } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { SEVERITIES } from '../../src/engine/config/config.js';
import { UNNAMED } from '../../src/project/project.js';
import type { DiskProject } from '../node/project.js';
import { FLAGS } from './flags.js';
import { printable } from './terminal.js';

export const VERSION = manifest.version;

function table(rows: readonly string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map(
      (row) =>
        `  ${row
          .map((cell, column) => cell.padEnd(widths[column]))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('');
}

export function help(): string {
  const rows = Object.entries(FLAGS).map(([name, flag]) => [
    `${'short' in flag ? `-${flag.short},` : '   '} --${name}${'value' in flag ? ` ${flag.value}` : ''}`,
    flag.help,
  ]);
  return `Usage: ringlint [flags] [files, folders, globs]

${table(rows)}
Exit codes: 0 no errors; 1 errors, a broken data file or too many warnings; 2 bad usage or config.
`;
}

export function listRules(project: DiskProject): string {
  const severities = new Map(project.configFor(UNNAMED).rules.map(({ id, severity }) => [id, severity]));
  const rows = [...project.config.rules].map(([id, { meta }]) =>
    [id, SEVERITIES[severities.get(id) ?? 0], meta.description ?? ''].map(printable),
  );
  return table(rows);
}

export function printConfig(project: DiskProject, file: string): string {
  const { rules, settings, locks } = project.ignores(resolve(file))
    ? { rules: [], settings: {}, locks: [] }
    : project.configFor(resolve(file));
  const entries = rules.map(({ id, severity, options }): [string, unknown] => [
    id,
    Object.keys(options).length > 0 ? [SEVERITIES[severity], options] : SEVERITIES[severity],
  ]);
  const block = { settings, rules: Object.fromEntries(entries) };
  const exceptions = rules.flatMap(({ id, exceptions }) =>
    exceptions.map(({ where, severity }) => ({ where, rules: { [id]: SEVERITIES[severity] } })),
  );
  const locked = locks.map(({ where, isLocked }) => ({
    ...(where ? { where } : { files: [project.nameOf(resolve(file))] }),
    locked: isLocked,
  }));
  const blocks = [block, ...exceptions, ...locked];
  return `${JSON.stringify(blocks.length > 1 ? blocks : block, null, 2)}\n`;
}
