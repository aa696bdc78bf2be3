// GeoJSON that a program hands over, rather than a file.
import { bytesSource, readAll, textSource } from '../bytes.js';
import type { EditableLayer } from '../format.js';
import { GeometryBuilder } from '../geometry-builder.js';
import type { ByteSource, Units, ValueReader } from '../source.js';
import { editableObject } from './fix-object.js';
import { editableText } from './fix-text.js';
import { locateInObject } from './object-source.js';
import { readFeature } from './structure.js';

/** A GeoJSON object of any type, or its text. With fixes made, it is of the same kind. */
export function geojsonInput(input: unknown): EditableLayer<unknown> {
  if (typeof input === 'string') return editableString(input, editableText(textSource(input)), input);
  if (input instanceof Uint8Array) return editableBytes(editableText(bytesSource(input)), input);
  return editableObject(input);
}

function editableString(original: string, text: EditableLayer<ByteSource>, content?: string): EditableLayer<string> {
  return {
    source: text.source,
    withFixes: (fixes) => editableString(original, text.withFixes(fixes)),
    get content() {
      return (content ??= decodeLike(original, readAll(text.content.open())));
    },
  };
}

function editableBytes(text: EditableLayer<ByteSource>, content?: Uint8Array): EditableLayer<Uint8Array> {
  return {
    source: text.source,
    withFixes: (fixes) => editableBytes(text.withFixes(fixes)),
    get content() {
      return (content ??= readAll(text.content.open()));
    },
  };
}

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
