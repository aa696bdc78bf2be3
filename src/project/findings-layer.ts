import { readHead } from '../formats/bytes.js';
import { asUtf8 } from '../formats/encoding.js';
import { ifUnreadable } from '../formats/read-faults.js';
import { hasExtension } from '../formats/store.js';
import type { Store } from '../formats/store.js';
import { decodeText } from '../formats/text.js';

const HEAD_BYTES = 1 << 12;
const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
/** The properties of the first feature, as `--format geojson` writes them, with white space taken out. */
const FIRST_FINDING = new RegExp(
  String.raw`"features":\[\{"type":"Feature","properties":\{"file":${STRING},(?:"layer":${STRING},)?` +
    `"rule":(?:null|${STRING}),"severity":"(?:error|warning)","message`,
);

/** Whether a file is a layer of findings that ringlint wrote. */
export async function isFindingsLayer(path: string, store: Store): Promise<boolean> {
  if (!hasExtension(path, ['geojson', 'json'])) return false;
  // One that cannot be read is linted, and is a finding there.
  const head = await store
    .withFile(path, (bytes) => readHead(asUtf8(bytes), HEAD_BYTES))
    .catch(ifUnreadable(undefined));
  return head !== undefined && FIRST_FINDING.test(decodeText(head, 0, head.length).replace(/\s+/g, ''));
}
