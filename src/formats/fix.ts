import type { FeatureRef } from './source.js';

/** New geometry for a line or ring, which a format turns into an edit of its own bytes or text. */
export interface Fix {
  readonly ref: FeatureRef;
  /** From the feature to the path's array of positions. */
  readonly pointer: string;
  /** The path's vertices from now on, each by its number in the path as it was, so that it keeps its spelling. */
  readonly vertices: readonly number[];
  readonly altersShape: boolean;
}

/** Text for a span of a file, at offsets in its UTF-8 form. Both the old and the new text are ASCII. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}
