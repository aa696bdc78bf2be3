import type { Message } from '../../src/engine/findings/message.js';

export interface FileResult {
  filePath: string;
  messages: Message[];
  errorCount: number;
  warningCount: number;
  /** In a dry run, the text with the fixes made, if there are any. */
  output?: string;
}

export function fileResult(filePath: string, messages: Message[]): FileResult {
  const errorCount = messages.reduce((count, { severity }) => count + (severity === 2 ? 1 : 0), 0);
  return { filePath, messages, errorCount, warningCount: messages.length - errorCount };
}

export function keepMessages<Result extends FileResult>(result: Result, keeps: (message: Message) => boolean): Result {
  return { ...result, ...fileResult(result.filePath, result.messages.filter(keeps)) };
}
