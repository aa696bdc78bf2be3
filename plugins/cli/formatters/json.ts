import type { FileResult } from '../../node/file-result.js';
import { jsonArray } from './formatter.js';

export default function* json(results: readonly FileResult[]): Generator<string> {
  yield* jsonArray(results, function* ({ filePath, messages, ...counts }) {
    yield `{"filePath":${JSON.stringify(filePath)},"messages":`;
    yield* jsonArray(messages);
    yield `,${JSON.stringify(counts).slice(1)}`;
  });
  yield '\n';
}
