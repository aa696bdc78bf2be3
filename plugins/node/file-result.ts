import type { Message } from '../../src/engine/findings/message.js';
import type { MadeRepair, RefusedRepair } from '../../src/engine/run/fix-layer.js';

export interface FileResult {
  filePath: string;
  messages: Message[];
  errorCount: number;
  warningCount: number;
  /** In a dry run, the text with the fixes made, if there are any. */
  output?: string;
  /** If repairs were asked for, those that were made. */
  repairs?: MadeRepair[];
  /** And those that could not be, with the reason. */
  unrepaired?: RefusedRepair[];
}

export function fileResult(filePath: string, messages: Message[]): FileResult {
  const errorCount = messages.reduce((count, { severity }) => count + (severity === 2 ? 1 : 0), 0);
  return { filePath, messages, errorCount, warningCount: messages.length - errorCount };
}

export function keepMessages<Result extends FileResult>(result: Result, keeps: (message: Message) => boolean): Result {
  return { ...result, ...fileResult(result.filePath, result.messages.filter(keeps)) };
}
