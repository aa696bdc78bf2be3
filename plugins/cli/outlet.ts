// Between the linter and the formatter: drops what the flags leave out, and counts what is left.
import type { Message } from '../../src/engine/findings/message.js';
import type { LintedFile, Listener, Origin } from '../../src/project/results.js';
import type { BaselineFile } from '../node/baseline-file.js';
import type { DiskFile } from '../node/lint-paths.js';

/** Passes on the messages that `keeps` chooses, and each file with the counts of those. */
export function filtered(listener: Listener<DiskFile>, keeps: (message: Message) => boolean): Listener<DiskFile> {
  let counts = { errorCount: 0, warningCount: 0 };
  return {
    message(message, origin) {
      if (!keeps(message)) return;
      counts[message.severity === 2 ? 'errorCount' : 'warningCount']++;
      listener.message(message, origin);
    },
    file(file) {
      listener.file({ ...file, ...counts });
      counts = { errorCount: 0, warningCount: 0 };
    },
  };
}

/** Passes on what an update of the baseline does not record. That is known only at the end of a file that it has. */
export function unrecorded(listener: Listener<DiskFile>, baseline: BaselineFile): Listener<DiskFile> {
  const isUnrecordable = ({ fatal, ruleId }: Message): boolean => fatal ?? ruleId === null;
  const rest = filtered(listener, isUnrecordable);
  let held: [Message, Origin][] = [];
  return {
    message(message, origin) {
      if (isUnrecordable(message) || baseline.has(origin.filePath)) held.push([message, origin]);
    },
    file(file) {
      const next = baseline.records(file) ? rest : listener;
      for (const [message, origin] of held) next.message(message, origin);
      next.file(file);
      held = [];
    },
  };
}

/** Passes on everything, and keeps each file in a list. */
export const listing = (listener: Listener<DiskFile>, files: LintedFile[]): Listener<DiskFile> => ({
  message: (message, origin) => listener.message(message, origin),
  file(file) {
    const { output, ...rest } = file;
    files.push(output === undefined ? file : rest);
    listener.file(file);
  },
});
