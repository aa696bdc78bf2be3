import type { Message } from '../../src/engine/findings/message.js';
import type { MadeRepair, RefusedRepair } from '../../src/engine/run/fix-layer.js';
import type { MessageList } from './message-list.js';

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

/** A result as it is kept during a run. */
export type ListedResult = Omit<FileResult, 'messages'> & { messages: MessageList };

export function fileResult(filePath: string, messages: MessageList): ListedResult {
  const { errorCount, length } = messages;
  return { filePath, messages, errorCount, warningCount: length - errorCount };
}

export function keepMessages<Result extends ListedResult>(
  result: Result,
  keeps: (message: Message) => boolean,
): Result {
  return { ...result, ...fileResult(result.filePath, result.messages.filter(keeps)) };
}
