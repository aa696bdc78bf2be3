import type { Mended } from '../engine/mend/ledger.js';
import { mendWholeLayers } from '../engine/mend/whole-layers.js';
import type { Feature } from '../engine/run/nodes.js';
import type { Offer } from '../engine/run/offer.js';
import type { LayerRef } from '../formats/source.js';
import type { Context } from './context.js';
import type { Transaction } from './destination.js';
import { layersOf } from './members.js';
import type { MemberFile } from './members.js';
import { whyUnwritable, writeFiles } from './write-files.js';
import type { PendingWrite, WriteOutcome } from './write-files.js';

export interface MendedMembers extends WriteOutcome {
  /** For each file, what was done and left in its layers. */
  readonly mended: ReadonlyMap<string, readonly Mended[]>;
}

/** Mends the files of a merged layer together. Only those that are `named` may change. */
export async function mendMembers(
  members: ReadonlyMap<string, MemberFile>,
  named: ReadonlySet<string>,
  transaction: Transaction,
  context: Context,
): Promise<MendedMembers> {
  const { run, project, mend, dependents } = context;
  const obstacles = new Map<LayerRef, string>();
  for (const [path, { layers, isDamaged }] of members) {
    const isNamed = named.has(path) && !dependents?.has(path);
    const ofFile = isNamed ? (isDamaged ? 'it could not all be read' : undefined) : 'it was not named in this run';
    for (const { whole, opened } of layers) {
      const obstacle = ofFile ?? whyUnwritable(opened!, context);
      if (obstacle) obstacles.set(whole.layer, `it would change ${project.nameOf(path)}, but ${obstacle}`);
    }
  }
  const whyReadOnly = ({ ref }: Feature): string | undefined => obstacles.get(ref.layer);
  const isWanted = ({ feature, finding }: Offer): boolean =>
    [feature.ref, ...(finding.related ?? [])].some(({ layer }) => named.has(layer.filePath!));
  const ledger = mendWholeLayers(run, layersOf(members.values()), { mode: mend!.mode, whyReadOnly, isWanted });

  const mended = new Map<string, Mended[]>();
  const writes: PendingWrite[] = [];
  for (const [path, member] of members) {
    const layers = member.layers.map(({ whole, opened }) => ({ ...opened!, ...ledger.of(whole.layer) }));
    mended.set(path, layers);
    const changed = layers.filter(({ fixes }) => fixes.length > 0);
    if (changed.length > 0) writes.push({ path, writer: changed[0].writer!, layers: changed });
  }
  return { ...(await writeFiles(writes, transaction, context)), mended };
}
