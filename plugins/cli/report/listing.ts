import type { Message } from '../../../src/engine/findings/message.js';
import type { LintedFile } from '../../../src/project/results.js';

const MAX_FINDINGS = 50_000;

export interface ListedFile extends Pick<LintedFile, 'filePath' | 'errorCount' | 'warningCount'> {
  readonly messages: readonly Message[];
}

/** Keeps the findings that a report has room for. Errors have the first claim. */
export class Listing {
  private readonly ended: ListedFile[] = [];
  private readonly kept = { 1: 0, 2: 0 };
  private messages: Message[] = [];

  add(message: Message): void {
    if (this.kept[message.severity] === MAX_FINDINGS) return;
    this.kept[message.severity]++;
    this.messages.push(message);
  }

  endFile({ filePath, errorCount, warningCount }: LintedFile): void {
    this.ended.push({ filePath, errorCount, warningCount, messages: this.messages });
    this.messages = [];
  }

  files(): ListedFile[] {
    let room = MAX_FINDINGS - this.kept[2];
    return this.ended.map((file) => {
      const messages: Message[] = [];
      for (const message of file.messages) {
        if (message.severity === 1) room--;
        if (message.severity === 2 || room >= 0) messages.push(message);
      }
      return { ...file, messages };
    });
  }
}
