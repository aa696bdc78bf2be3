import { isWgs84 } from '../../../src/formats/crs.js';
import type { LintedFile } from '../../node/lint-file.js';
import { notify } from '../output.js';
import type { Piece } from '../output.js';
import { allFindings, jsonArray, portablePath } from './formatter.js';

/** A layer with a feature for each finding. */
export default function* geojson(results: readonly LintedFile[]): Generator<Piece> {
  // WGS 84 needs no `crs`. Two spellings may be of one system, so the first is used rather than none.
  const named = results.flatMap(({ messages, systems }) => (messages.length > 0 ? systems : []));
  const systems = new Set(named.map((crs) => (isWgs84(crs) ? '' : `"crs":${JSON.stringify(crs)},`)));
  const [crs = ''] = systems;
  if (systems.size > 1)
    notify("The files do not all name their coordinate system alike, and the layer of findings has the first one's.");
  yield `{"type":"FeatureCollection",${crs}"features":`;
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
