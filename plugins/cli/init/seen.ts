// What the choices of --init have in common.
import type { ConfigBlock } from '../../../src/engine/config/config.js';
import type { Message } from '../../../src/engine/findings/message.js';
import { globsFor } from '../advice/globs.js';
import { MANY } from '../advice/thresholds.js';
import type { Profile } from './profile.js';

/** A file, as --init has seen it. */
export interface Seen {
  /** From the config's folder, with slashes. */
  readonly name: string;
  readonly profile: Profile;
  /** Its messages under one config block. */
  readonly lint: (block: ConfigBlock) => Promise<Message[]>;
}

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

export const unitOf = ({ inDegrees }: Profile): string => (inDegrees ? 'm' : 'units');

export const among = (messages: readonly Message[], ...messageIds: string[]): Message[] =>
  messages.filter(({ messageId }) => messageIds.includes(messageId!));

/** How many features some messages are on. */
export const featuresIn = (messages: readonly Message[]): number =>
  new Set(messages.map(({ layer, featureIndex }) => `${layer} ${featureIndex}`)).size;
