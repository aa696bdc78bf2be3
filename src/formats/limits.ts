// Each is far above real data. Past it, reading stops with a message rather than exhaust the stack or the memory.
import { grouped } from '../util/wording.js';

/** Arrays and objects inside one another. A MultiPolygon in a collection needs 8. */
export const MAX_NESTING = 512;

/** The bytes of one feature. Canada at 10 m takes under a tenth of this. */
export const MAX_FEATURE_BYTES = 500 * 2 ** 20;

/** What becomes strings and objects, which take many times its size: one value, or the attributes of one feature. */
export const MAX_VALUE_BYTES = 32 * 2 ** 20;

/** In such a value, if it is JSON: its arrays, objects and strings; and all its items, with numbers. */
export const MAX_VALUE_OBJECTS = 2 ** 20;
export const MAX_VALUE_ITEMS = 2 ** 22;

/** The lines or rings of one geometry, and the members of one feature's collections. */
export const MAX_PATHS = 2 ** 22;
export const MAX_MEMBERS = 2 ** 20;

/** Four times what a spreadsheet can have. */
export const MAX_COLUMNS = 2 ** 16;

/** A row of a table, which is held several times over while it is parsed. */
export const MAX_ROW_BYTES = 128 * 2 ** 20;

/** Unreadable records or lines, after which the rest of a file is given up. */
export const MAX_FAILURES = 100;

export const megabytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MiB`;

/** Words for a count that is past its limit, such as `more than the limit of 65,536 cells`. */
export const moreThan = (limit: number, things: string): string => `more than the limit of ${grouped(limit)} ${things}`;

/** An archive may hold this much whatever its size; beyond that, no more than `MAX_ZIP_RATIO` times its size. */
export const FREE_ZIP_BYTES = 256 * 2 ** 20;
/** A .dbf of mostly blanks packs a hundred to one, and Deflate's limit is 1,032. */
export const MAX_ZIP_RATIO = 400;

/** The same for anything else that stands for more bytes than it has. */
export const maxExpansion = (size: number): number => Math.max(FREE_ZIP_BYTES, MAX_ZIP_RATIO * size);

/** A Parquet page may hold this much whatever its size; beyond that, no more than `MAX_PAGE_RATIO` times its size. */
export const FREE_PAGE_BYTES = 32 * 2 ** 20;
export const MAX_PAGE_RATIO = 1000;
/** Most writers aim at 1 MiB, but some put a thousand features or more in a page whatever their size. */
export const MAX_PAGE_BYTES = 1024 * 2 ** 20;
export const MAX_PAGE_VALUES = 2 ** 24;
export const MAX_FOOTER_BYTES = 64 * 2 ** 20;
