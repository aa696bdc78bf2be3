const BY_NUMBER: Record<string, string> = {
  65001: 'utf-8',
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
};

/** The code pages of the commoner language drivers, which a .dbf names in its byte 29. */
const BY_DRIVER: Record<number, number> = {
  0x01: 437, 0x02: 850, 0x1f: 852, 0x64: 852,
  0x13: 932, 0x26: 866, 0x4d: 936, 0x4e: 949, 0x4f: 950, 0x50: 874, 0x65: 866, 0x78: 950, 0x79: 949, 0x7a: 936,
  0x7b: 932, 0x7c: 874, 0x7d: 1255, 0x7e: 1256, 0xc8: 1250, 0xc9: 1251, 0xca: 1254, 0xcb: 1253, 0xcc: 1257,
}; // prettier-ignore

/** Bytes 0x80 to 0xFE of the DOS code pages that `TextDecoder` lacks. */
const DOS_PAGES: Record<string, string | undefined> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■',
  852: 'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■',
};

export interface TableEncoding {
  readonly label: string;
  /** Corrects text that was decoded under `label`. */
  readonly recode?: (text: string) => string;
}

/** Code page 866 has a character of its own for every byte, so text decoded by it can be mapped to another page. */
function dosEncoding(page: string): TableEncoding {
  const standIns = new TextDecoder('ibm866').decode(Uint8Array.from(page, (_, i) => 0x80 + i));
  return {
    label: 'ibm866',
    recode: (text) => Array.from(text, (character) => page[standIns.indexOf(character)] ?? character).join(''),
  };
}

/** The encoding that a .cpg, or else the .dbf's language driver, names; undefined if neither names a known one. */
export function encodingOfTable(cpg: string, driver: number): TableEncoding | undefined {
  const name = (cpg.trim() || String(BY_DRIVER[driver])).replace(/^(ansi|oem|cp|windows)[ -]?(?=\d)/i, '');
  if (DOS_PAGES[name]) return dosEncoding(DOS_PAGES[name]);
  const label =
    BY_NUMBER[name] ?? name.replace(/^125\d$/, 'windows-$&').replace(/^(iso)?[ -]?8859[ _-]?/i, 'iso-8859-');
  try {
    return { label: new TextDecoder(label).encoding };
  } catch {
    return undefined;
  }
}

export const GUESSED_ENCODINGS = ['utf-8', 'windows-1252'];

export function guessEncoding(bytes: Uint8Array): string {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return 'utf-8';
  } catch {
    return 'windows-1252';
  }
}
