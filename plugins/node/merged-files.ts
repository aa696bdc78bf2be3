// Files that are one layer. They are all read first, for the rules between features, and then each is linted by itself.
import type { Finding } from '../../src/engine/findings/finding.js';
import { fixLayer } from '../../src/engine/run/fix-layer.js';
import type { AcceptedFix } from '../../src/engine/mend/mender.js';
import { checkMerged } from '../../src/engine/run/merge.js';
import type { Share } from '../../src/engine/run/merge.js';
import { WholeLayer } from '../../src/engine/run/whole-layer.js';
import type { LayerRef } from '../../src/formats/source.js';
import { positionsOf } from '../../src/geometry/to-geojson.js';
import { ensure, groupBy } from '../../src/util/collections.js';
import { isWritable, modeOf } from './lint-file.js';
import type { FileContext, MergedFile } from './lint-file.js';
import { searchFiles } from './other-files.js';
import type { Surroundings } from './other-files.js';
import type { MergeGroup } from './project.js';

/** A repair between two files can call for another, but rules that undo each other's would go on for ever. */
const MAX_ROUNDS = 3;

type Context = FileContext & Surroundings;

interface Member {
  readonly layers: WholeLayer[];
  readonly isWritable: boolean;
  readonly hasFailure: boolean;
}

/** What each merged file needs for its own lint. Files that were not named are among them if they have something to tell. */
export async function mergeFiles(paths: readonly string[], context: Context): Promise<Map<string, MergedFile>> {
  const { project, commit } = context;
  const named = groupBy(paths, (path) => project.mergeGroupOf(path));
  // A file that is deleted leaves a gap.
  for (const path of commit?.changed ?? []) ensure(named, project.mergeGroupOf(path), () => []);
  const merged = new Map<string, MergedFile>();
  for (const [group, own] of named) {
    if (group) for (const [path, file] of await mergeGroup(group, own.toSorted(), context)) merged.set(path, file);
  }
  return merged;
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
  const members = new Map<string, Member>();
  const history = new Map<string, AcceptedFix[][]>();
  // A fault between two features is on the later one, so the files that were named come last.
  for (const path of neighbours) members.set(path, await readMember(path, { ...context, fix: undefined }));
  let shares: Map<LayerRef, Share>;
  for (let round = 0, unread = named; ; round++) {
    for (const path of unread) members.set(path, await readMember(path, context, history.get(path)));
    shares = checkMerged(context.run, layersOf(members.values()), modeOf(context));
    const fixesOf = (path: string): AcceptedFix[] =>
      members.get(path)!.layers.flatMap(({ layer }) => shares.get(layer)!.fixes);
    unread = named.filter((path) => members.get(path)!.isWritable && fixesOf(path).length > 0);
    if (unread.length === 0 || round === MAX_ROUNDS) break;
    for (const path of unread) ensure(history, path, () => []).push(fixesOf(path));
  }

  const sharesOf = (path: string): Share[] => members.get(path)!.layers.map(({ layer }) => shares.get(layer)!);
  const files = new Map<string, MergedFile>(
    named.map((path) => [path, { shares: sharesOf(path), fixes: history.get(path) ?? [], neighbours }]),
  );
  const theirs = neighbours.flatMap(sharesOf).flatMap(({ findings }) => findings.map(([finding]) => finding));
  const former = context.commit && theirs.length > 0 ? await faultsBefore(group, members, context) : undefined;
  const concerns = (finding: Finding): boolean =>
    finding.fatal ??
    (finding.related?.some(({ layer }) => isNamed.has(layer.filePath!)) || former?.has(faultOf(finding)) === false);
  for (const path of neighbours) {
    const own = sharesOf(path).map((share) => ({
      ...share,
      findings: share.findings.filter(([finding]) => concerns(finding)),
    }));
    if (members.get(path)!.hasFailure || own.some(({ findings }) => findings.length > 0))
      files.set(path, { shares: own, fixes: [], neighbours: [...neighbours, ...named], isNeighbour: true });
  }
  return files;
}

const layersOf = (members: Iterable<Member>): WholeLayer[] => [...members].flatMap(({ layers }) => layers);

const faultOf = ({ ruleId, messageId, geometry }: Finding): string =>
  [ruleId, messageId, ...positionsOf(geometry).map(String).sort()].join(' ');

/** What the layer had before a commit, so that the commit answers for just the faults that it adds to other files. */
async function faultsBefore(
  group: MergeGroup,
  members: ReadonlyMap<string, Member>,
  context: Context,
): Promise<Set<string>> {
  const { changed, before } = context.commit!;
  const earlier = { ...context, ...before };
  const kept = [...members].filter(([path]) => !changed.has(path)).map(([, member]) => member);
  for (const path of await filesOf(group, earlier)) if (changed.has(path)) kept.push(await readMember(path, earlier));
  const shares = [...checkMerged(context.run, layersOf(kept)).values()];
  return new Set(shares.flatMap(({ findings }) => findings.map(([finding]) => faultOf(finding))));
}

/** The file as it will be once it is mended. Nothing is written yet. */
async function readMember(path: string, context: Context, fixes: readonly AcceptedFix[][] = []): Promise<Member> {
  const { run, project, store } = context;
  const member = { layers: [] as WholeLayer[], isWritable: false, hasFailure: false };
  await project.formats.visitLayers(path, store, {
    read({ source, name, editable }) {
      const config = project.configFor(path, name);
      const mode = isWritable(editable, context) ? modeOf(context) : undefined;
      const names = { filePath: path, fileName: project.nameOf(path), name };
      const mended = mode && fixLayer(run, editable!, config, { names, mode, isMerged: true }, fixes).layer.source;
      const layer = new WholeLayer(run, mended ?? source, config, names);
      member.layers.push(layer);
      member.hasFailure ||= layer.failure !== undefined;
      member.isWritable = mode !== undefined && !member.hasFailure;
    },
    fail: () => (member.hasFailure = true),
  });
  return member;
}
