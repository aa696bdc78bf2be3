// The files of a merged layer, in memory.
import { WholeLayer } from '../engine/run/whole-layer.js';
import type { OpenLayer } from '../formats/format.js';
import { readLayers } from './context.js';
import type { Context } from './context.js';

export interface MemberFile {
  /** Each layer and, if it may be mended, how it was opened. */
  readonly layers: { readonly whole: WholeLayer; readonly opened: OpenLayer | undefined }[];
  /** Whether any of it could not be read. */
  hasFailure: boolean;
  /** Whether that is damage to the file, rather than a feature with malformed geometry. */
  isDamaged: boolean;
}

export async function readMember(path: string, context: Context): Promise<MemberFile> {
  const { run, project, mend } = context;
  const member: MemberFile = { layers: [], hasFailure: false, isDamaged: false };
  await readLayers(path, context, {
    read(layer) {
      const { source, name } = layer;
      const names = { filePath: path, fileName: project.nameOf(path), name };
      const whole = new WholeLayer(run, source, project.configFor(path, name), names);
      member.layers.push({ whole, opened: mend && layer });
      member.hasFailure ||= whole.failure !== undefined;
      member.isDamaged ||= whole.isDamaged;
    },
    fail() {
      member.hasFailure = member.isDamaged = true;
    },
  });
  return member;
}

export const layersOf = (members: Iterable<MemberFile>): WholeLayer[] =>
  [...members].flatMap(({ layers }) => layers.map(({ whole }) => whole));
