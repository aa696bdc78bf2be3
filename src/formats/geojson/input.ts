// GeoJSON that a program hands over, rather than a file.
import { bytesSource, readAll, textSource } from '../bytes.js';
import type { Fix } from '../fix.js';
import { GeometryBuilder } from '../geometry-builder.js';
import type { ByteSource, LayerSource, Units, ValueReader } from '../source.js';
import { fixedObject } from './fix-object.js';
import { fixedText } from './fix-text.js';
import { locateInObject, objectSource } from './object-source.js';
import { readFeature } from './structure.js';
import { geojsonSource } from './text-source.js';

export interface GeoJsonInput {
  readonly source: LayerSource;
  /** After `source` is read: the input with fixes made, of the same kind as it was. The very same if none changes it. */
  withFixes(fixes: readonly Fix[]): unknown;
}

/** A GeoJSON object of any type, or its text as a string or as bytes. */
export function geojsonInput(input: unknown): GeoJsonInput {
  if (typeof input === 'string') return textInput(input, textSource(input), (bytes) => decodeLike(input, bytes));
  if (input instanceof Uint8Array) return textInput(input, bytesSource(input), (bytes) => bytes);
  if (input instanceof ArrayBuffer)
    return textInput(input, bytesSource(new Uint8Array(input)), (bytes) => bytes.slice().buffer);
  const unread = unreadKind(input);
  const source = unread === undefined ? objectSource(input) : unreadSource(unread);
  return { source, withFixes: (fixes) => (fixes.length > 0 ? fixedObject(input, fixes) : input) };
}

function textInput<Input>(input: Input, bytes: ByteSource, asInput: (bytes: Uint8Array) => Input): GeoJsonInput {
  const source = geojsonSource(bytes);
  return {
    source,
    withFixes(fixes) {
      const fixed = fixes.length > 0 ? fixedText(bytes, source, fixes) : undefined;
      return fixed ? asInput(readAll(fixed.open())) : input;
    },
  };
}

/** What the input is, if its data can be had only by waiting. */
function unreadKind(input: unknown): string | undefined {
  const has = (method: string): boolean => typeof (input as Record<string, unknown> | null)?.[method] === 'function';
  if (has('then')) return 'a promise: await it first';
  if (has('arrayBuffer')) return 'a Blob, File or Response: pass its text, or use lintData from ringlint/data';
  return has('getReader') || has('pipe') ? 'a stream: read it to its end, and pass the text or the bytes' : undefined;
}

/** It is the call that is at fault, and not the data. */
const unreadSource = (kind: string): LayerSource => ({
  noun: 'feature',
  read(sink) {
    sink.begin({ units: undefined, shellWinding: undefined });
    sink.failure({ message: `Nothing was checked, since the input is ${kind}` });
  },
  locate: (places) => places.map(() => ({})),
});

/** Half a surrogate pair does not survive UTF-8, so each is put back from the original. */
function decodeLike(original: string, bytes: Uint8Array): string {
  const lost = original.matchAll(/[\p{Surrogate}\ufffd]/gu);
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return text.replaceAll('\ufffd', () => (lost.next().value as RegExpMatchArray)[0]);
}

/** The features of a live session, which are linted as if they were the items of a collection. */
export function geojsonValues(units?: Units): ValueReader {
  const builder = new GeometryBuilder();
  return {
    facts: { units, shellWinding: 'counterclockwise' },
    read: (value, ref) => readFeature(value, ref, false, builder),
    locate: (value, ref, pointer) => locateInObject(value, ref, `/features/${ref.index}${pointer ?? ''}`),
  };
}
