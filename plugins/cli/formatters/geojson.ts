import type { Message } from '../../../src/engine/findings/message.js';
import { isWgs84 } from '../../../src/formats/crs.js';
import type { Origin } from '../../../src/project/results.js';
import { notify } from '../output.js';
import { itemWriter, portablePath } from './formatter.js';
import type { FormatContext, Formatter } from './formatter.js';

/** A layer with a feature for each finding. */
export default function geojson({ write }: FormatContext): Formatter {
  const writeFeature = itemWriter(write);
  const systems = new Set<string>();
  /** The findings on files that could not be read, for as long as no layer has named its coordinate system. */
  let early: string[] | undefined = [];
  let last: Origin | undefined;
  let file = '';

  // Two spellings may be of one system, so the first is used rather than none.
  function open(): void {
    const [crs = ''] = systems;
    write(`{"type":"FeatureCollection",${crs}"features":[`);
    early!.forEach((feature) => writeFeature(feature));
    early = undefined;
  }

  return {
    message(message, origin) {
      const { filePath, layer } = origin;
      if (origin !== last) file = portablePath(filePath);
      // WGS 84 needs no `crs`.
      if (origin !== last && layer) systems.add(isWgs84(layer.crs) ? '' : `"crs":${JSON.stringify(layer.crs)},`);
      last = origin;
      if (early && layer) open();
      const feature = `\n${JSON.stringify(toFeature(file, message))}`;
      if (early) early.push(feature);
      else writeFeature(feature);
    },
    file() {},
    end() {
      if (early) open();
      write(']}\n');
      if (systems.size > 1)
        notify(
          "The files do not all name their coordinate system alike, and the layer of findings has the first one's.",
        );
    },
  };
}

function toFeature(file: string, finding: Message): object {
  const { layer, ruleId, severity, messageId, message, featureIndex, featureId, line, column, related } = finding;
  const properties = {
    file,
    layer,
    rule: ruleId,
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
  return { type: 'Feature', properties, geometry: finding.geometry ?? null };
}
