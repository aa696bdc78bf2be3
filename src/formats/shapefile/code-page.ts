import { decodeByGuess, decoderOf } from '../code-pages.js';
import type { Decode } from '../code-pages.js';

/**
 * The language drivers of each code page, which a .dbf names in its byte 29. Those of Windows-1252 are left to the
 * guess, since many programs write them over UTF-8.
 */
const DRIVERS: Record<string, readonly number[]> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  620: [105],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  895: [104],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10006: [152],
  10007: [150],
  10029: [151],
};

export interface TableEncoding {
  readonly decode: Decode;
  /** Set if the files name a code page that is not known. */
  readonly remark?: string;
}

const pageOfDriver = (driver: number): string =>
  Object.keys(DRIVERS).find((page) => DRIVERS[page].includes(driver)) ?? '';

/** The encoding that a .cpg, or else the .dbf's language driver, names. */
export async function encodingOfTable(cpg: string, driver: number): Promise<TableEncoding> {
  const line = cpg
    .trim()
    .split(/[\r\n\0]/)[0]
    .trim();
  const stated = /^LDID\/\d+$/i.test(line) ? pageOfDriver(Number(line.slice(5))) : line;
  let unknown: string | undefined;
  const encoding = (decode: Decode, name: string): TableEncoding => ({
    decode,
    remark:
      unknown &&
      `The code page ${JSON.stringify(unknown.slice(0, 40))} is not known, so attributes were read as ${name}`,
  });
  for (const name of [stated, pageOfDriver(driver)].filter(Boolean)) {
    const decode = await decoderOf(name);
    if (decode) return encoding(decode, `code page ${name}`);
    unknown ??= name;
  }
  return encoding(decodeByGuess, 'UTF-8 or Windows-1252');
}
