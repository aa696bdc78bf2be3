import type { LintedFile } from '../../node/lint-file.js';
import type { Piece } from '../output.js';
import { jsonArray } from './formatter.js';

export default function* json(results: readonly LintedFile[]): Generator<Piece> {
  yield* jsonArray(results, function* ({ filePath, messages, errorCount, warningCount, output, repairs, unrepaired }) {
    yield `{"filePath":${JSON.stringify(filePath)},"messages":`;
    yield* messages.json();
    yield `,${JSON.stringify({ errorCount, warningCount, output, repairs, unrepaired }).slice(1)}`;
  });
  yield '\n';
}
