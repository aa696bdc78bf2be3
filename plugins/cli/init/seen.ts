// What the choices of --init have in common.
import type { ConfigBlock } from '../../../src/engine/config/config.js';
import type { Message } from '../../../src/engine/findings/message.js';
import { globsFor } from './globs.js';
import type { Profile } from './profile.js';

/** A file, as --init has seen it. */
export interface Seen {
  /** From the config's folder, with slashes. */
  readonly name: string;
  readonly profile: Profile;
  /** Its messages under one config block. */
  readonly lint: (block: ConfigBlock) => Promise<Message[]>;
}

/** The share of a layer's features that makes something the rule there, and the share that leaves it an exception. */
export const MOST = 0.8;
const FEW = 0.1;
/** With fewer features than this, no layer is clearly of any kind. */
export const MIN_FEATURES = 4;
/** What occurs this often is a habit of the data. */
export const MANY = 10;

/** The key that picks some files and not others; none if there are no others. */
export function scope(wanted: readonly Seen[], unwanted: readonly Seen[]): Pick<ConfigBlock, 'files' | 'ignores'> {
  if (unwanted.length === 0) return {};
  const [yes, no] = [wanted, unwanted].map((list) => list.map(({ name }) => name));
  const [files, ignores] = [globsFor(yes, no), globsFor(no, yes)];
  // A list of exceptions also takes in files that are added later, so it has to be much the shorter.
  return files.length >= MANY && 2 * ignores.length < files.length ? { ignores } : { files };
}

export function without(files: readonly Seen[], others: readonly Seen[]): Seen[] {
  const gone = new Set(others);
  return files.filter((file) => !gone.has(file));
}

export const roughly = (value: number): number => Number(value.toPrecision(1));

/** Data in degrees has mostly been reprojected from a survey in centimetres, whose rounding the decimals do not show. */
export const leastTolerance = ({ inDegrees }: Profile): number => (inDegrees ? 0.01 : 0);

/** What rounding can put between two edges that were one, unless coordinates are too coarse to have been rounded. */
export function toleranceOf(profile: Profile): number {
  const { step, size } = profile;
  const tolerance = roughly(Math.max(1.5 * step, Math.min(0.001, size / 1e4)));
  return Math.max(tolerance <= size / 50 ? tolerance : 0, leastTolerance(profile));
}

export const unitOf = ({ inDegrees }: Profile): string => (inDegrees ? 'm' : 'units');

export const among = (messages: readonly Message[], ...messageIds: string[]): Message[] =>
  messages.filter(({ messageId }) => messageIds.includes(messageId!));

/** Whether findings are on so few of a layer's features as to be exceptions. */
export const areFew = (messages: readonly Message[], features: number): boolean =>
  new Set(messages.map(({ layer, featureIndex }) => `${layer} ${featureIndex}`)).size <= Math.max(1, FEW * features);
