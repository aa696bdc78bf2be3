// Writes new coordinates in the spelling and layout of the old, so that a diff shows only what has changed.
import type { Position } from 'geojson';
import type { GeometryFix, NewVertex } from '../fix.js';
import { DEPTHS } from './members.js';

/** An array in the text. */
interface Span {
  readonly start: number;
  end: number;
  /** The first and the last array within it. */
  first: Span | undefined;
  last: Span | undefined;
  readonly parent: Span | undefined;
  next: Span | undefined;
}

/** New text, and the old array whose place it takes. */
interface Written {
  readonly text: string;
  readonly origin: Span | undefined;
}

export class CoordinateText {
  private readonly positions: Span[] = [];

  /** `text` is a sound `coordinates` value. */
  constructor(private readonly text: string) {
    let open: Span | undefined;
    for (let opening = text.indexOf('['), closing = text.indexOf(']'); closing >= 0;) {
      if (opening >= 0 && opening < closing) {
        const span: Span = {
          start: opening,
          end: opening,
          first: undefined,
          last: undefined,
          parent: open,
          next: undefined,
        };
        if (open?.last) open.last.next = span;
        else if (open) open.first = span;
        if (open) open.last = span;
        open = span;
        opening = text.indexOf('[', opening + 1);
      } else {
        open!.end = closing + 1;
        if (!open!.first && this.textOf(open!).includes(',')) this.positions.push(open!);
        open = open!.parent;
        closing = text.indexOf(']', closing + 1);
      }
    }
  }

  /** The coordinates of a geometry that is as deep as this one was, or one deeper or shallower. */
  write({ type, parts }: Pick<GeometryFix, 'type' | 'parts'>): string {
    const paths = parts.map((part) => part.map((vertices) => this.path(vertices)));
    const depth = DEPTHS[type];
    if (depth === 1) return this.position(parts[0][0][0], this.positions[0]).text;
    if (depth === 2) return paths[0][0].text;
    const polygons = paths.map((rings) => this.array(rings, this.positions[0].parent?.parent));
    return depth === 3 ? polygons[0].text : this.array(polygons, this.positions[0].parent?.parent?.parent).text;
  }

  private path(vertices: readonly NewVertex[]): Written {
    let like = this.positions[vertices.find((vertex) => typeof vertex === 'number') ?? 0];
    const positions = vertices.map((vertex) => {
      if (typeof vertex === 'number') like = this.positions[vertex];
      return this.position(vertex, like);
    });
    return this.array(positions, like.parent);
  }

  private position(vertex: NewVertex, like: Span): Written {
    if (typeof vertex === 'number')
      return { text: this.textOf(this.positions[vertex]), origin: this.positions[vertex] };
    const [, open, separator, close] = /^(\[\s*)[^,\s]+(\s*,\s*)[^]*[^\s\]](\s*\])$/.exec(this.textOf(like))!;
    const ordinates = vertex.length === 2 ? vertex : writtenPosition(vertex).map(String);
    return { text: open + ordinates.join(separator) + close, origin: undefined };
  }

  /** An array laid out as the one that its first old item was in, or else as `usual`. */
  private array(items: readonly Written[], usual: Span | undefined): Written {
    const { text } = this;
    const model = items.find(({ origin }) => origin?.parent)?.origin!.parent ?? usual;
    if (!model)
      return { text: `[${items.map((item) => item.text).join(/,\s/.test(text) ? ', ' : ',')}]`, origin: undefined };
    const [first, last] = [model.first!, model.last!];
    const open = text.slice(model.start + 1, first.start);
    const separator = first.next ? text.slice(first.end, first.next.start) : `,${open}`;
    const pieces = items.map(({ text: item, origin }, i) => {
      const before = items[i - 1]?.origin;
      return (
        (i === 0 ? open : origin && before?.next === origin ? text.slice(before.end, origin.start) : separator) + item
      );
    });
    return { text: `[${pieces.join('')}${text.slice(last.end, model.end)}`, origin: model };
  }

  private textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}

/** A new vertex without the ordinates that it lacks at its end, and with null for a Z that it lacks before an M. */
export const writtenPosition = (vertex: Position): (number | null)[] =>
  vertex
    .slice(0, 1 + vertex.findLastIndex((ordinate) => !Number.isNaN(ordinate)))
    .map((ordinate) => (Number.isNaN(ordinate) ? null : ordinate));
