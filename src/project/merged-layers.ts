// Files that are one layer. They are all read first, for the rules between features, and then each is linted by itself.
import type { Finding } from '../engine/findings/finding.js';
import { identityKey } from '../engine/findings/identity.js';
import { LayerLint } from '../engine/run/lint-layer.js';
import { checkMembers, mergeLayers } from '../engine/run/merge.js';
import type { HeldFinding } from '../engine/run/merge.js';
import type { LayerRef } from '../formats/source.js';
import { ensure, groupBy } from '../util/collections.js';
import { readLayers } from './context.js';
import type { Context } from './context.js';
import { FileReport } from './file-report.js';
import { lintOptions } from './lint-file.js';
import { layersOf, readMember } from './members.js';
import type { MemberFile } from './members.js';
import type { MendedMembers } from './mend-members.js';
import type { MergeGroup } from './project.js';
import type { Listener } from './results.js';
import { searchFiles } from './search.js';
import { whyUnwritable } from './write-files.js';

/** A file of a merged layer, once the rules between features have run. */
export interface MergedFile {
  /** What those found on each of its layers. */
  readonly layers: readonly { readonly layer: LayerRef; readonly findings: readonly HeldFinding[] }[];
  /** The other files where a baseline may list its faults, since a run of them all might have put one there. */
  readonly knownIn: readonly string[];
  /** Set if nobody asked for it to be linted, so that it gets no other findings. */
  readonly isNeighbour?: boolean;
  readonly mending?: MendedMembers;
}

/** Each merged file among some paths, mended if that is asked for; and the other files that have something to tell. */
export async function mergeFiles(paths: readonly string[], context: Context): Promise<Map<string, MergedFile>> {
  const { project, commit } = context;
  const groups = groupBy(paths, (path) => project.mergeGroupOf(path));
  // A file that is deleted leaves a gap.
  for (const path of commit?.changed ?? []) ensure(groups, project.mergeGroupOf(path), () => []);
  const merged = new Map<string, MergedFile>();
  for (const [group, named] of groups) {
    if (group) for (const [path, file] of await mergeGroup(group, named.toSorted(), context)) merged.set(path, file);
  }
  return merged;
}

export async function lintMergedFile(
  path: string,
  file: MergedFile,
  context: Context,
  listener: Listener,
): Promise<void> {
  const { run, project, dependents } = context;
  const { layers, isNeighbour, mending } = file;
  const report = new FileReport(path, context, listener, isNeighbour);
  const mended = mending?.mended.get(path) ?? [];
  if (mending?.failure && mended.some(({ fixes }) => fixes.length > 0)) report.fail(mending.failure);
  report.addMending(mended, mending?.written.get(path));
  const wasTried = mending !== undefined && !mending.failure && !dependents?.has(path);
  const knownIn = layers.some(({ findings }) => findings.length > 0)
    ? file.knownIn.filter((other) => other !== path)
    : [];
  await readLayers(
    path,
    { ...context, store: mending?.store ?? context.store },
    {
      read(layer) {
        const { source, name } = layer;
        const config = { ...project.configFor(path, name), ...(isNeighbour && { rules: [] }) };
        const merged = layers.find((member) => member.layer.name === name);
        const lint = new LayerLint(run, source, config, {
          ...lintOptions(path, name, context, knownIn),
          merged,
        }).check();
        report.addLayer(layer, lint, wasTried && !whyUnwritable(layer, context));
      },
      fail: (cause, name) => report.fail(cause, name),
    },
  );
  report.end();
}

async function filesOf(group: MergeGroup, context: Context): Promise<string[]> {
  const { project, commit } = context;
  if (group.isRun && !commit) return [];
  return searchFiles(group, (path) => project.mergeGroupOf(path) === group && !project.ignores(path), context);
}

async function mergeGroup(
  group: MergeGroup,
  named: readonly string[],
  context: Context,
): Promise<Map<string, MergedFile>> {
  const isNamed = new Set(named);
  const neighbours = (await filesOf(group, context)).filter((path) => !isNamed.has(path));
  const transaction = context.mend?.destination.begin(named);
  const members = new Map<string, MemberFile>();
  // A fault between two features is on the later one, so the files that were named come last.
  for (const path of [...neighbours, ...named]) members.set(path, await readMember(path, context));
  const mending =
    transaction && (await (await import('./mend-members.js')).mendMembers(members, isNamed, transaction, context));
  for (const path of mending?.written.keys() ?? [])
    members.set(path, await readMember(path, { ...context, store: mending!.store }));

  const held = findingsBetween(members.values(), context);
  const theirs = held.filter(({ layer }) => !isNamed.has(layer.filePath!));
  const former = context.commit && theirs.length > 0 ? await faultsBefore(group, members, context) : undefined;
  const concerns = (finding: Finding): boolean =>
    finding.fatal ??
    (finding.related?.some(({ layer }) => isNamed.has(layer.filePath!)) || former?.has(identityKey(finding)) === false);
  const byLayer = groupBy(
    held.filter(({ layer, finding }) => isNamed.has(layer.filePath!) || concerns(finding)),
    ({ layer }) => layer,
  );
  const layersIn = (path: string): MergedFile['layers'] =>
    members.get(path)!.layers.map(({ whole: { layer } }) => ({ layer, findings: byLayer.get(layer) ?? [] }));

  const files = new Map<string, MergedFile>(
    named.map((path) => [path, { layers: layersIn(path), knownIn: neighbours, mending }]),
  );
  const all = [...members.keys()];
  for (const path of neighbours) {
    const layers = layersIn(path);
    if (members.get(path)!.hasFailure || layers.some(({ findings }) => findings.length > 0))
      files.set(path, { layers, knownIn: all, isNeighbour: true, mending });
  }
  return files;
}

function findingsBetween(members: Iterable<MemberFile>, { run }: Context): HeldFinding[] {
  const layers = layersOf(members);
  return checkMembers(run, layers, mergeLayers(run, layers));
}

/** What the layer had before a commit, so that the commit answers for just the faults that it adds to other files. */
async function faultsBefore(
  group: MergeGroup,
  members: ReadonlyMap<string, MemberFile>,
  context: Context,
): Promise<Set<string>> {
  const { changed, before } = context.commit!;
  const earlier = { ...context, store: before };
  const kept = [...members].filter(([path]) => !changed.has(path)).map(([, member]) => member);
  for (const path of await filesOf(group, earlier)) if (changed.has(path)) kept.push(await readMember(path, earlier));
  return new Set(findingsBetween(kept, context).map(({ finding }) => identityKey(finding)));
}
