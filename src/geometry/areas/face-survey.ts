import type { XY } from '../flat-geometry.js';
import type { Sweep } from '../sweep/sweep.js';

/** A chain from the last node that it left. */
interface Stretch {
  readonly start: XY;
  readonly vertex: number;
  readonly below: number;
  readonly above: number;
}

/** Follows a sweep whose faces have labels. It measures the area with each label, and notes the paths that run together. */
export class FaceSurvey {
  /** The labels that some face has. */
  readonly faces = new Set<number>();
  private readonly areas: number[] = [];
  private readonly stretches: Stretch[] = [];
  private readonly together = new Set<string>();

  /** Heights are taken from `baseY`, which should be near the data, so that a small face keeps its digits. */
  constructor(private readonly baseY: number) {}

  /** Call at each node, with the label under it and that above each chain. */
  visit(sweep: Sweep, below: number, above: Int32Array): void {
    const { cursor, path } = sweep.chains;
    const place = sweep.place();
    for (let i = 0; i < sweep.arrivingCount; i++) this.endStretch(sweep, i, place);
    for (let i = 0, first = 0, label = below; i < sweep.leavingCount; i++) {
      const chain = sweep.leaving[i];
      for (let j = first; j < i; j++) this.together.add(pairOf(path[sweep.leaving[j]], path[chain]));
      // There is no face between chains that run together, so the top one stands for them all.
      const isTop = i + 1 === sweep.leavingCount || sweep.turnBetween(chain, sweep.leaving[i + 1]) !== 0;
      this.stretches[chain] = {
        start: place,
        vertex: cursor[chain],
        below: label,
        above: isTop ? above[chain] : label,
      };
      if (!isTop) continue;
      this.faces.add(above[chain]);
      [first, label] = [i + 1, above[chain]];
    }
  }

  areaOf(label: number): number {
    return Math.max(0, this.areas[label] || 0);
  }

  shareEdge(a: number, b: number): boolean {
    return this.together.has(pairOf(a, b));
  }

  /** The area under a stretch is added to the face below it, and taken from the one above. */
  private endStretch(sweep: Sweep, arrival: number, end: XY): void {
    const chain = sweep.arriving[arrival];
    const { xy, step } = sweep.chains;
    const { start, vertex: from, below, above } = this.stretches[chain];
    if (below === above) return;
    let [x, y] = start;
    let area = 0;
    const goTo = (nextX: number, nextY: number): void => {
      area += ((nextX - x) * (nextY - this.baseY + (y - this.baseY))) / 2;
      x = nextX;
      y = nextY;
    };
    for (let vertex = from; vertex !== sweep.arrivingFrom[arrival];) {
      vertex += step[chain];
      goTo(xy[2 * vertex], xy[2 * vertex + 1]);
    }
    goTo(...end);
    this.areas[below] = (this.areas[below] ?? 0) + area;
    this.areas[above] = (this.areas[above] ?? 0) - area;
  }
}

const pairOf = (a: number, b: number): string => (a < b ? `${a} ${b}` : `${b} ${a}`);
