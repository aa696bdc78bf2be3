import type { Message } from '../engine/findings/message.js';
import type { FixTally, MadeRepair, RefusedRepair } from '../engine/mend/ledger.js';
import type { FeatureCounts } from '../engine/run/counts.js';

/** What there is to say of a file beside its messages. */
export interface LintedFile {
  readonly filePath: string;
  readonly errorCount: number;
  readonly warningCount: number;
  /** Whether some data was not fully checked. */
  readonly hasFatal: boolean;
  readonly counts: FeatureCounts;
  /** What its format says of how it was read. */
  readonly remarks: readonly { readonly text: string; readonly layer: string | undefined }[];
  /** With a baseline: the entries of all its findings, known or new. */
  readonly baselineEntries: readonly string[];
  /** Whether it has only the findings that concern other files. */
  readonly isPartial: boolean;
  /** Whether a repair of it could be written, if only to a copy. */
  readonly isMendable: boolean;
  /** What users call it, if it has fixes or repairs that only a copy can take. */
  readonly needsCopy: string | undefined;
  readonly fixed: readonly FixTally[];
  /** These three are there if repairs were asked for. */
  readonly repairs?: MadeRepair[];
  readonly unrepaired?: RefusedRepair[];
  readonly repairWarnings?: string[];
  /** If it was mended: its sidecars and then itself, as the destination was given them. */
  readonly written: readonly string[];
}

/** Where a message is from. */
export interface Origin {
  readonly filePath: string;
  /** The coordinate system of its layer, as a GeoJSON `crs`. Absent if the message is about no layer that was read. */
  readonly layer?: { readonly crs: unknown };
}

/** Hears each message as it is worded, and then the end of its file. Files come one after another. */
export interface Listener<File = LintedFile> {
  message(message: Message, origin: Origin): void;
  file(file: File): void;
}

/** A listener that keeps all it hears. */
export class Collector<File = LintedFile> implements Listener<File> {
  readonly files: { file: File; messages: Message[]; origins: Origin[] }[] = [];
  private messages: Message[] = [];
  private origins: Origin[] = [];

  message(message: Message, origin: Origin): void {
    this.messages.push(message);
    this.origins.push(origin);
  }

  file(file: File): void {
    this.files.push({ file, messages: this.messages, origins: this.origins });
    [this.messages, this.origins] = [[], []];
  }
}

/** A file's result, as programs get it. */
export interface Result<Output> {
  filePath: string;
  messages: Message[];
  errorCount: number;
  warningCount: number;
  /** The mended file, if it was mended and not written. */
  output?: Output;
  /** If repairs were asked for, those that were made. */
  repairs?: MadeRepair[];
  /** And those that could not be, with the reason. */
  unrepaired?: RefusedRepair[];
  /** What to know of the repairs as a whole, if anything. */
  repairWarnings?: string[];
}

export function resultOf(file: LintedFile, messages: Message[]): Result<never> {
  const { filePath, errorCount, warningCount, repairs, unrepaired, repairWarnings } = file;
  return {
    filePath,
    messages,
    errorCount,
    warningCount,
    ...(repairs && { repairs, unrepaired }),
    ...(repairWarnings?.length && { repairWarnings }),
  };
}
