// Deals out a layer's fixes and repairs among its findings, since in ESLint each finding carries its own edit.
import type { Finding } from '../../src/engine/findings/finding.js';
import type { SuggestedFix } from '../../src/engine/mend/suggestions.js';
import type { Edit, Fix } from '../../src/formats/fix.js';
import { collectionEdits, editsFor } from '../../src/formats/geojson/fix-text.js';
import { decodeText } from '../../src/formats/text.js';
import { ensure, groupBy } from '../../src/util/collections.js';
import type { Document } from './document.js';

type FixEdit = Edit & { readonly fix: SuggestedFix };

/**
 * The edits of each listed finding. ESLint makes those that do not overlap, from the left, and then lints again. The
 * ranges are chosen so that it mends each path in the order that `--fix` does, and so writes the same bytes.
 */
export function fixEdits(
  { bytes, content }: Document,
  fixes: readonly SuggestedFix[],
  listed: readonly Finding[],
): Map<Finding, Edit[]> {
  const edits = new Map<Finding, Edit[]>();
  if (fixes.length === 0) return edits;
  const isListed = new Set(listed);
  const standIn = standInsAmong(listed);
  const handedOver = new Map<Finding, Set<Edit>>();
  const byPath = groupBy(editsFor(content, fixes) as FixEdit[], ({ start }) => start);
  for (const [first, ...later] of byPath.values()) {
    // An edit that starts where a later one does, and ends sooner, is made first and holds the other back.
    const ofFindings = editsByFinding(bytes, first, later.length > 0);
    first.fix.findings.forEach((finding, i) => {
      const other = isListed.has(finding) ? undefined : standIn(finding);
      if (other) ensure(handedOver, other, () => new Set()).add(ofFindings[i]);
      else edits.set(finding, [ofFindings[i]]);
    });
    for (const edit of later) for (const finding of edit.fix.findings) edits.set(finding, [edit]);
  }
  for (const [finding, taken] of handedOver) edits.set(finding, [...taken]);
  return edits;
}

/** Finds the notice that a rule stopped, or the summary, that is listed in a finding's place. */
function standInsAmong(listed: readonly Finding[]): (finding: Finding) => Finding | undefined {
  const keyOf = ({ ruleId, ref, isLast, summary }: Finding): string =>
    summary && !isLast ? `${ruleId}` : `${ruleId} ${ref?.index}`;
  const standIns = new Map(
    listed.filter(({ isLast, summary }) => isLast ?? summary).map((notice) => [keyOf(notice), notice]),
  );
  return (finding) => standIns.get(keyOf({ ...finding, isLast: true })) ?? standIns.get(keyOf(finding));
}

/** An edit for each finding of a fix. With `keepsStart`, the first begins where the path does. */
function editsByFinding(bytes: Uint8Array, edit: FixEdit, keepsStart: boolean): Edit[] {
  const old = decodeText(bytes, edit.start, edit.end);
  const whole = narrowed(edit, old);
  const edits = deletions(edit, old) ?? edit.fix.findings.map(() => whole);
  if (!keepsStart) return edits;
  const { start, end, text } = edits[0];
  const widened = { start: edit.start, end, text: old.slice(0, start - edit.start) + text };
  return edits.map((other) => (other === edits[0] ? widened : other));
}

/** If a fix only drops runs of positions, and each run has its own finding: the deletion of each. */
function deletions({ start, fix: { pointer, vertices, findings } }: FixEdit, old: string): Edit[] | undefined {
  if (vertices.some((vertex, i) => vertex <= vertices[i - 1])) return undefined;
  const ends = Array.from(old.slice(0, -1).matchAll(/]/g), ({ index }) => start + index + 1);
  const runs = vertices.flatMap((kept, i) => {
    const next = vertices[i + 1] ?? ends.length;
    return next > kept + 1
      ? { pointer: `${pointer}/${kept + 1}`, start: ends[kept], end: ends[next - 1], text: '' }
      : [];
  });
  return runs.length === findings.length && runs.every((run, i) => run.pointer === findings[i].pointer)
    ? runs
    : undefined;
}

/** The edit without what it leaves as it was at either end. */
function narrowed({ start, end, text }: Edit, old: string): Edit {
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (tail < most && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  while (head + tail < most && old[head] === text[head]) head++;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** For each list of repairs, the edits that make them all, with the boxes kept true. */
export function repairEdits({ bytes, content, source }: Document, lists: readonly (readonly Fix[])[]): Edit[][] {
  const byFix = groupBy(editsFor(content, lists.flat()), ({ fix }) => fix);
  return lists.map((repairs) =>
    [...repairs.flatMap((repair) => byFix.get(repair) ?? []), ...collectionEdits(content, source, repairs)]
      .map((edit) => narrowed(edit, decodeText(bytes, edit.start, edit.end)))
      .sort((a, b) => a.start - b.start),
  );
}
