import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { bytesSource } from '../../src/formats/bytes.js';
import type { Edit } from '../../src/formats/fix.js';
import { isSequence } from '../../src/formats/geojson/format.js';
import { geojsonSource } from '../../src/formats/geojson/text-source.js';
import type { TextSource } from '../../src/formats/geojson/text-source.js';
import type { ByteSource } from '../../src/formats/source.js';
import { firstWhere } from '../../src/util/collections.js';

/** A file as ESLint hands it to a language: decoded as UTF-8, and without a byte-order mark. */
export interface EslintFile {
  readonly path: string;
  readonly physicalPath: string;
  readonly body: string | Uint8Array;
}

/** An edit as ESLint takes it, at offsets in the string. */
export interface TextEdit {
  range: [number, number];
  text: string;
}

/** A file's text, and the bytes that ringlint reads it from. */
export class Document {
  readonly text: string;
  readonly bytes: Uint8Array;
  readonly content: ByteSource;
  readonly source: TextSource;
  /** Whether ESLint may have lost characters in decoding it. Any fix would write that loss to the file. */
  readonly isGarbled: boolean;
  private wideRuns: WideRun[] | undefined;

  constructor({ path, physicalPath, body }: EslintFile) {
    this.text = body as string;
    const isDoubtful = this.text.includes('\ufffd');
    const saved = isDoubtful ? savedBytes(physicalPath, this.text) : undefined;
    this.isGarbled = isDoubtful && !(saved && isUtf8(saved));
    // The saved bytes let the rules name the encoding, and spell names rightly.
    this.bytes = (this.isGarbled && saved) || new TextEncoder().encode(this.text);
    this.content = bytesSource(this.bytes);
    this.source = geojsonSource(this.content, { isSequence: isSequence(path) });
  }

  toTextEdit({ start, end, text }: Edit): TextEdit {
    return { range: [this.indexAt(start), this.indexAt(end)], text };
  }

  private indexAt(offset: number): number {
    const runs = (this.wideRuns ??= this.bytes.length === this.text.length ? [] : wideRunsOf(this.text));
    return offset - (runs[firstWhere(runs.length, (i) => runs[i].end > offset) - 1]?.surplus ?? 0);
  }
}

/** Characters beyond ASCII that end at a byte offset, and how many more bytes than code units there are up to there. */
interface WideRun {
  readonly end: number;
  readonly surplus: number;
}

function wideRunsOf(text: string): WideRun[] {
  let surplus = 0;
  return Array.from(text.matchAll(/[\x80-\uffff]+/g), ({ 0: run, index }) => {
    surplus += Buffer.byteLength(run) - run.length;
    return { end: index + run.length + surplus, surplus };
  });
}

/** The file that the text was decoded from. There is none for a pipe, or for an editor's unsaved changes. */
function savedBytes(path: string, text: string): Uint8Array | undefined {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder().decode(bytes) === text ? new Uint8Array(bytes) : undefined;
  } catch {
    return undefined;
  }
}
