const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Decodes UTF-8, or else Windows-1252, which is what other bytes in a GeoJSON file nearly always are. */
export function decodeText(bytes: Uint8Array, from: number, to: number): string {
  if (to - from < 24) {
    let text = '';
    let at = from;
    for (; at < to && bytes[at] < 0x80; at++) text += String.fromCharCode(bytes[at]);
    if (at === to) return text;
  }
  try {
    return utf8.decode(bytes.subarray(from, to));
  } catch {
    return decodeLegacy(new TextDecoder('windows-1252'), bytes.subarray(from, to));
  }
}

/** Unless it streams, Node decodes Windows-1252 as Latin-1. */
export function decodeLegacy(decoder: TextDecoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The length of the well-formed UTF-8 character that starts with a non-ASCII byte at `at`, or 0 if there is none. */
export function utf8Length(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const second = bytes[at + 1];
  if (lead < 0xc2 || lead > 0xf4 || (second & 0xc0) !== 0x80) return 0;
  if (lead < 0xe0) return 2;
  if ((bytes[at + 2] & 0xc0) !== 0x80) return 0;
  if (lead < 0xf0) return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 0 : 3;
  if ((bytes[at + 3] & 0xc0) !== 0x80) return 0;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 0 : 4;
}
