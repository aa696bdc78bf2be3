import type { LintedFile } from '../../node/lint-file.js';
import { notify } from '../output.js';
import { allFindings, jsonArray, portablePath } from './formatter.js';

/** A layer with a feature for each finding. */
export default function* geojson(results: readonly LintedFile[]): Generator<string> {
  const systems = new Set(
    results
      .flatMap(({ messages, systems = [] }) => (messages.length > 0 ? systems : []))
      .map((crs) => JSON.stringify(crs ?? null)),
  );
  const [crs = 'null'] = systems;
  if (systems.size > 1) notify('The files name different coordinate systems, so the layer of findings names none.');
  yield `{"type":"FeatureCollection",${systems.size === 1 && crs !== 'null' ? `"crs":${crs},` : ''}"features":`;
  yield* jsonArray(allFindings(results), ([filePath, finding]) => {
    const {
      layer,
      ruleId: rule,
      severity,
      messageId,
      message,
      featureIndex,
      featureId,
      line,
      column,
      related,
      geometry = null,
    } = finding;
    const properties = {
      file: portablePath(filePath),
      layer,
      rule,
      severity: severity === 2 ? 'error' : 'warning',
      messageId,
      message,
      featureIndex,
      // A column has one type, and ids may be text or numbers.
      featureId: featureId?.toString(),
      related: related?.map((other) => other.featureIndex).join(),
      line,
      column,
    };
    return ['\n', JSON.stringify({ type: 'Feature', properties, geometry })];
  });
  yield '}\n';
}
