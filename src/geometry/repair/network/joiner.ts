// Makes lines meet at a point, unless that would do harm.
import { isSamePlace } from '../../flat-geometry.js';
import type { XY } from '../../flat-geometry.js';
import { contactOf, crossingOf, endsAt, heightAt, isBeside, liesOn, placesInCommon } from './contact.js';
import type { Contact } from './contact.js';
import { NO_OLDS, segmentBetween, vertexAt } from './draft.js';
import type { Draft, Segment, Splice } from './draft.js';
import type { JoinOptions, NetworkLine, WhyNotJoined } from './meaning.js';

/** A line's level and height at a point. */
interface Level {
  readonly line: NetworkLine;
  readonly z: number;
}

const levelAt = (segment: Segment, place: XY): Level => ({
  line: segment.path.line,
  z: heightAt(segment, place),
});

export class Joiner {
  constructor(
    readonly draft: Draft,
    readonly options: JoinOptions,
  ) {}

  private areApart(a: Level, b: Level): boolean {
    return a.line.level !== b.line.level || Math.abs(a.z - b.z) > (this.options.clearance ?? Infinity);
  }

  /** Whether two segments are on different levels at a place. */
  passAt(a: Segment, b: Segment, place: XY): boolean {
    return this.areApart(levelAt(a, place), levelAt(b, place));
  }

  /** Gives `place` to some segments and to all that run along them there, and with `moved` brings an end to it. */
  join(place: XY, targets: readonly Segment[], moved?: Splice): WhyNotJoined | undefined {
    const level = levelAt(moved?.added[0] ?? targets[0], place);
    const isThere = (segment: Segment): boolean => !moved?.removed.includes(segment);
    const met = new Set([
      ...this.draft.search([...place, ...place]).filter((other) => liesOn(other, place)),
      ...targets,
    ]);
    for (const target of targets.filter((segment) => !liesOn(segment, place))) {
      for (const other of this.draft.search(target.box))
        if (isBeside(other, place) && contactOf(target, other)?.kind === 'overlap') met.add(other);
    }
    const splices = moved ? [moved] : [];
    for (const segment of [...met].filter(isThere)) {
      const { isLocked, keepsVertices } = segment.path.line;
      if (this.areApart(level, levelAt(segment, place))) {
        // A bridge may pass over a junction, as long as it has no vertex there.
        if (targets.includes(segment) || endsAt(segment, place) || !liesOn(segment, place)) return 'levels';
      } else if (!endsAt(segment, place)) {
        if (isLocked || keepsVertices) return isLocked ? 'locked' : 'vertexValues';
        splices.push(split(segment, place));
      }
    }
    const why = this.harmOf(splices, place, moved);
    if (!why) this.draft.apply(splices);
    return why;
  }

  private harmOf(splices: readonly Splice[], place: XY, moved: Splice | undefined): WhyNotJoined | undefined {
    const removed = new Set(splices.flatMap((splice) => splice.removed));
    const added = splices.flatMap((splice) => splice.added);
    const othersNear = ({ box }: Segment): Segment[] => this.draft.search(box).filter((other) => !removed.has(other));
    for (const [i, segment] of added.entries()) {
      for (const other of [...othersNear(segment), ...added.slice(i + 1)]) {
        const contact = contactOf(segment, other);
        const otherBefore = added.includes(other) ? other.parent : other;
        const before = contact && segment.parent && otherBefore && contactOf(segment.parent, otherBefore);
        const why = contact && this.harmOfContact(segment, other, contact, before, place, segment === moved?.added[0]);
        if (why) return why;
      }
    }
    const parts = ({ removed: old, added: fresh }: Splice): boolean =>
      old.some((segment) =>
        othersNear(segment).some((other) =>
          placesInCommon(segment, other).some((common) => !fresh.some((successor) => liesOn(successor, common))),
        ),
      );
    return splices.some(parts) ? 'conflict' : undefined;
  }

  /** `before` is how the two met until now. */
  private harmOfContact(
    segment: Segment,
    other: Segment,
    contact: Contact,
    before: Contact | undefined,
    place: XY,
    isEnd: boolean,
  ): WhyNotJoined | undefined {
    const isSameFeature = segment.path.line.owner === other.path.line.owner;
    const metBefore = before !== undefined && before.kind !== 'node';
    if (contact.kind === 'overlap')
      return before?.kind === 'overlap' && (!isEnd || liesOn(segment.parent!, place)) ? undefined : 'conflict';
    if (contact.kind !== 'node') {
      const isBridge =
        !isSameFeature && contact.kind === 'cross' && this.passAt(segment, other, crossingOf(segment, other));
      const isOverJunction = 'place' in contact && isSamePlace(contact.place, place) && !isSameFeature;
      return metBefore || isOverJunction || isBridge ? undefined : 'conflict';
    }
    if (!isSameFeature || !isSamePlace(contact.place, place) || segment.ends.some((end) => other.ends.includes(end)))
      return undefined;
    const meetsEnd = other.path.ends.some((end) => other.ends.includes(end) && isSamePlace(end.place, place));
    const isClosed = isSamePlace(other.path.ends[0].place, other.path.ends[1].place);
    return (isEnd ? meetsEnd && !isClosed : metBefore) ? undefined : 'ownMiddle';
  }
}

function split(segment: Segment, place: XY): Splice {
  const { path, ends, course } = segment;
  const vertex = vertexAt(place, heightAt(segment, place), NO_OLDS);
  const added = [
    segmentBetween(path, ends[0], vertex, segment, course),
    segmentBetween(path, vertex, ends[1], segment, course),
  ];
  return { removed: [segment], added };
}
