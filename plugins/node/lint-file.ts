import type { ResolvedConfig } from '../../src/engine/config.js';
import { lintLayerAsync } from '../../src/engine/lint-layer.js';
import type { Message } from '../../src/engine/message.js';
import { fileResult } from './file-result.js';
import type { FileResult } from './file-result.js';
import { visitLayers } from './layers.js';
import type { Store } from './store.js';

export async function lintFile(path: string, store: Store, config: ResolvedConfig): Promise<FileResult> {
  const messages: Message[] = [];
  const add = (message: Message, layer?: string): void => {
    messages.push(layer === undefined ? message : { ...message, message: `${layer}: ${message.message}`, layer });
  };
  await visitLayers(path, store, {
    async read(source, layer) {
      for (const message of await lintLayerAsync(source, config)) add(message, layer);
    },
    fail: (message, layer) => add({ ruleId: null, severity: 2, fatal: true, message }, layer),
  });
  if (config.rules.length === 0)
    add({ ruleId: null, severity: 1, message: 'The config turns on no rule for this file, so it was not checked' });
  return fileResult(path, messages);
}
