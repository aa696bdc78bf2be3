// What a thread has to say of a file waits in a port's queue until that file's turn comes. The queue is outside the
// heap, and is read a batch at a time: a large result that arrived in one piece would make Node abort.
import { receiveMessageOnPort } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import type { Message } from '../../../src/engine/findings/message.js';
import type { Listener, Origin } from '../../../src/project/results.js';
import { checkHeap, LARGE_STEP } from '../../../src/util/heap.js';
import type { DiskFile } from '../lint-paths.js';

const BATCH_SIZE = 64;

interface Batch {
  readonly messages: [Message, Origin][];
  /** A file's last batch has it. */
  readonly file?: DiskFile;
}

export function recorder(port: MessagePort): Listener<DiskFile> {
  const messages: Batch['messages'] = [];
  const send = (file?: DiskFile): void => port.postMessage({ messages: messages.splice(0), file } satisfies Batch);
  return {
    message(message, origin) {
      messages.push([message, origin]);
      if (messages.length === BATCH_SIZE) send();
    },
    file: send,
  };
}

/** Passes on the next file in a queue, which must have been recorded to its end. */
export function replay(port: MessagePort, listener: Listener<DiskFile>): void {
  for (;;) {
    const { messages, file } = receiveMessageOnPort(port)!.message as Batch;
    for (const [message, origin] of messages) {
      checkHeap(LARGE_STEP);
      listener.message(message, origin);
    }
    if (file) return listener.file(file);
  }
}
