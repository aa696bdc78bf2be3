import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { FileResult } from '../../node/file-result.js';
import { VERSION } from '../info.js';
import { allFindings, jsonArray, portablePath } from './formatter.js';
import type { FormatContext } from './formatter.js';

/** SARIF tools want a rule for every result. */
const FILE_RULE = 'ringlint-file';

function uriOf(filePath: string): string {
  const path = portablePath(filePath);
  return isAbsolute(path) ? pathToFileURL(path).href : path.split('/').map(encodeURIComponent).join('/');
}

/** In a SARIF message, brackets make a link and braces a placeholder. */
const asPlainText = (text: string): string => text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');

export default function* sarif(results: readonly FileResult[], { project }: FormatContext): Generator<string> {
  const ids = [...new Set(Array.from(allFindings(results), ([, { ruleId }]) => ruleId ?? FILE_RULE))];
  const describe = (id: string): string =>
    id === FILE_RULE
      ? 'Require files to be readable and checked'
      : (project.config.rules.get(id)?.meta.description ?? id);
  const driver = {
    name: 'ringlint',
    version: VERSION,
    rules: ids.map((id) => ({ id, shortDescription: { text: describe(id) } })),
  };
  yield '{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[';
  yield `{"tool":${JSON.stringify({ driver })},"columnKind":"utf16CodeUnits","results":`;
  yield* jsonArray(
    allFindings(results),
    ([filePath, { ruleId, severity, message, line, column, layer, featureIndex, featureId, pointer, geometry }]) => {
      const region = line === undefined || layer !== undefined ? undefined : { startLine: line, startColumn: column };
      const result = {
        ruleId: ruleId ?? FILE_RULE,
        ruleIndex: ids.indexOf(ruleId ?? FILE_RULE),
        level: severity === 2 ? 'error' : 'warning',
        message: { text: asPlainText(message) },
        locations: [{ physicalLocation: { artifactLocation: { uri: uriOf(filePath) }, region } }],
        properties: { layer, featureIndex, featureId, pointer, geometry },
      };
      return [JSON.stringify(result)];
    },
  );
  yield '}]}\n';
}
