import type { Message } from '../../../src/engine/findings/message.js';
import { layerRef } from '../../../src/engine/run/whole-layer.js';
import type { Formats } from '../../../src/formats/format.js';
import type { LayerFacts, SourceFeature } from '../../../src/formats/source.js';
import type { Store } from '../../../src/formats/store.js';
import { groupBy } from '../../../src/util/collections.js';
import { portablePath } from '../formatters/formatter.js';
import type { ReportData, ReportFinding, ReportLayer, ReportShape } from './data.js';
import type { ListedFile } from './listing.js';

/** How many vertices a page holds of features with errors; as many again of those with warnings, and of the rest. */
const MAX_VERTICES = 2_000_000;
/** What a feature costs the page beyond its vertices. */
const FEATURE_WEIGHT = 15;

const gravityOf = ({ errorCount, warningCount }: ListedFile): number =>
  2 * Math.sign(errorCount) + Math.sign(warningCount);

const totalOf = (results: readonly ListedFile[], key: 'errorCount' | 'warningCount'): number =>
  results.reduce((sum, result) => sum + result[key], 0);

/** The related features that are in a finding's own layer. */
const indexesIn = (related: NonNullable<Message['related']>): number[] =>
  related.filter(({ filePath, layer }) => (filePath ?? layer) === undefined).map(({ featureIndex }) => featureIndex);

/** Reads the linted files again, for their geometry. */
export async function collectReport(
  results: readonly ListedFile[],
  layerFiles: readonly string[],
  formats: Formats,
  store: Store,
): Promise<ReportData> {
  const layers: ReportLayer[] = [];
  const findings: ReportFinding[] = [];
  const room = { error: MAX_VERTICES, warning: MAX_VERTICES, clean: MAX_VERTICES };

  // The layers that were only held against are drawn too, though they have no findings.
  const linted = new Set(results.map(({ filePath }) => filePath));
  const referred = results.flatMap(({ messages }) =>
    messages.flatMap(({ related = [] }) => related.flatMap(({ filePath }) => filePath ?? [])),
  );
  const others = [...new Set([...referred, ...layerFiles])].filter((path) => !linted.has(path));
  const files = [...results, ...others.map((filePath) => ({ filePath, messages: [], errorCount: 0, warningCount: 0 }))];

  // Files with errors come first, then those with warnings, so that their other features are the ones there is room for.
  for (const { filePath, messages } of files.toSorted((a, b) => gravityOf(b) - gravityOf(a))) {
    const file = portablePath(filePath);
    const byLayer = groupBy(messages, ({ layer }) => layer);
    const places = new Map<string | undefined, number>();
    await formats.visitLayers(filePath, store, {
      read({ source, name: layer }) {
        const [withErrors, withWarnings] = [2, 1].map(
          (wanted) =>
            new Set(
              byLayer
                .get(layer)
                ?.filter(({ severity }) => severity === wanted)
                .flatMap(({ featureIndex, related = [] }) => [featureIndex, ...indexesIn(related)]),
            ),
        );
        let read!: { facts: LayerFacts; shapes: ReportShape[]; chunks: Uint8Array[]; omitted: number };
        const begin = (facts: LayerFacts): void => {
          read = { facts, shapes: [], chunks: [], omitted: 0 };
        };
        const feature = ({ ref: { index }, geometries }: SourceFeature): void => {
          const kind = withErrors.has(index) ? 'error' : withWarnings.has(index) ? 'warning' : 'clean';
          const weight = geometries.reduce((sum, { xy }) => sum + xy.length / 2, FEATURE_WEIGHT);
          if (weight > room[kind]) return void read.omitted++;
          room[kind] -= weight;
          for (const { type, xy, pathStarts, partStarts } of geometries.filter((geometry) => geometry.xy.length > 0)) {
            read.shapes.push([index, type, pathStarts, partStarts]);
            read.chunks.push(new Uint8Array(xy.buffer, xy.byteOffset, xy.byteLength));
          }
        };
        source.read({ layer: layerRef(source), begin, feature, problem() {}, failure() {} });
        const { facts, shapes, chunks, omitted } = read;
        const name = layer === undefined ? file : `${file}/${layer}`;
        places.set(
          layer,
          layers.push({
            name,
            inDegrees: facts.units !== 'planar',
            shapes,
            xy: Buffer.concat(chunks).toString('base64'),
            omitted,
          }) - 1,
        );
      },
      // It is among the findings already.
      fail() {},
    });
    for (const { ruleId, severity, message, featureIndex, line, geometry, layer, related = [] } of messages) {
      findings.push({
        ruleId,
        severity,
        message,
        featureIndex,
        line,
        geometry,
        file,
        layer: places.get(layer) ?? -1,
        related: indexesIn(related),
      });
    }
  }
  const [errorCount, warningCount] = [totalOf(results, 'errorCount'), totalOf(results, 'warningCount')];
  return { fileCount: results.length, errorCount, warningCount, layers, findings };
}
