// What the command puts into the page.
import type { Message } from '../../../src/engine/findings/message.js';
import type { SimpleType } from '../../../src/geometry/flat-geometry.js';

export type ReportShape = [
  featureIndex: number,
  type: SimpleType,
  pathStarts: readonly number[],
  partStarts: readonly number[],
];

export interface ReportLayer {
  readonly name: string;
  readonly inDegrees: boolean;
  readonly shapes: ReportShape[];
  /** The x and y of all the shapes in turn, as the bytes of a Float64Array in Base64. */
  readonly xy: string;
  /** How many features were left out to keep the page small. */
  readonly omitted: number;
}

export type ReportFinding = Pick<Message, 'ruleId' | 'severity' | 'message' | 'featureIndex' | 'line' | 'geometry'> & {
  readonly file: string;
  /** Its place in `layers`, or -1. */
  readonly layer: number;
  readonly related: number[];
};

export interface ReportData {
  readonly fileCount: number;
  /** Of the whole run. Past a limit, `findings` has only some of them. */
  readonly errorCount: number;
  readonly warningCount: number;
  readonly layers: ReportLayer[];
  readonly findings: ReportFinding[];
}
