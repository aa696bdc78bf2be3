import { decodeLegacy, decodeText } from './text.js';

export type Decode = (bytes: Uint8Array) => string;

/** For text whose encoding is not stated: UTF-8, or else Windows-1252. */
export const decodeByGuess: Decode = (bytes) => decodeText(bytes, 0, bytes.length);

/** The numbers by which Windows knows the code pages that iconv-lite has under other names. */
const BY_NUMBER: Record<number, string | undefined> = {
  10000: 'macintosh',
  10006: 'macgreek',
  10007: 'macukraine',
  10029: 'maccenteuro',
  10079: 'maciceland',
  10081: 'macturkish',
  20127: 'ascii',
  28591: 'latin1',
  51932: 'euc-jp',
  51949: 'euc-kr',
  54936: 'gb18030',
  65001: 'utf-8',
};

function labelOf(name: string): string {
  const bare = name
    .replace(/^(ansi|oem|cp|windows)[ _-]?(?=\d+$)/i, '')
    .replace(/^(iso)?[ _-]?8859[ _-]?/i, 'iso-8859-');
  return BY_NUMBER[Number(bare)] ?? (/^\d+$/.test(bare) ? `cp${bare}` : bare);
}

function platformDecoder(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

/**
 * Decodes a code page that is given by its number or name; undefined if it is not known. `TextDecoder` lacks the DOS
 * pages, and Node's has only part of the Korean one, so it serves just for the two that need no tables loaded.
 */
export async function decoderOf(name: string): Promise<Decode | undefined> {
  const label = labelOf(name);
  const platform = platformDecoder(label);
  const byPlatform: Decode | undefined = platform && ((bytes) => decodeLegacy(platform, bytes));
  // Text that is called ASCII or Latin-1 is taken for Windows-1252, which has the same letters and more.
  if (platform?.encoding === 'utf-8' || platform?.encoding === 'windows-1252') return byPlatform;
  const { default: iconv } = await import('#iconv-lite');
  const known = [label, platform?.encoding ?? ''].find((alias) => iconv.encodingExists(alias));
  const decode: Decode | undefined = known === undefined ? byPlatform : (bytes) => iconv.decode(bytes, known);
  // Such as UTF-16 and Base64 are no code pages.
  return decode?.(Uint8Array.of(0x20, 0x31, 0x41)) === ' 1A' ? decode : undefined;
}
