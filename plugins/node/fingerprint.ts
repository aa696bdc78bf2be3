// Baselines store these, so what goes into one must never change without a new baseline version.
import { createHash } from 'node:crypto';
import type { Finding } from '../../src/engine/findings/finding.js';
import type { Location } from '../../src/formats/source.js';
import { positionsOf } from '../../src/geometry/to-geojson.js';

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** What a fault is and where, in terms that neither the order of features nor the layout of the file can change. */
export function fingerprint(finding: Finding, { content, id }: Location): string {
  const { messageId = 'finding', geometry, extent, data, pointer, ref } = finding;
  const places = [...new Set(positionsOf(geometry).map((position) => position.slice(0, 3).join(',')))].sort();
  if (places.length === 1 && extent === undefined) return `${messageId} ${places[0]}`;
  if (places.length > 0) return `${messageId} ${places[0]} ${digest(`${places.join(' ')} ${extent ?? ''}`)}`;
  // With no place on the map, a fault goes by its words and by the feature's content.
  const words = Object.values(data).filter((value) => typeof value === 'string');
  return `${messageId} ${digest(JSON.stringify([words, pointer, extent ?? (ref && (content ?? id))]))}`;
}
