// The fast path for many small features. A program writes them all alike, so the text around the values of one sound
// feature, once checked, need only be compared with that of the others.
import type { SimpleType } from '../../geometry/flat-geometry.js';
import { PointerTree } from '../json/pointers.js';
import type { Scanner } from '../json/scanner.js';
import { isDigit, NULL, OPEN_OBJECT, QUOTE, standsAt } from '../json/syntax.js';
import type { LayerRef, SourceFeature } from '../source.js';
import type { ScanningBuilder } from './coordinate-offsets.js';
import { DEPTHS } from './members.js';
import type { ScannedCoordinates } from './members.js';
import { scanCoordinates } from './scan-coordinates.js';
import { scanId, scanProperties } from './scan-members.js';
import { Reading } from './structure.js';

const SLOTS = ['/id', '/properties', '/geometry/type', '/geometry/coordinates'] as const;
const TYPES = Object.keys(DEPTHS);
/** A larger feature has nothing to gain. */
const MAX_BYTES = 4096;
/** A feature that does not fit is read twice, so a template is given up if more than one in this many do not. */
const MISS_COST = 4;
const MAX_CREDIT = 32;

interface Step {
  readonly text: Uint8Array;
  /** The value after the text; none at the feature's end. */
  readonly slot: (typeof SLOTS)[number] | undefined;
}

export class Template {
  private credit = MISS_COST;

  private constructor(
    private readonly steps: readonly Step[],
    private readonly layer: LayerRef,
    /** They are part of the text, and so the same in every feature that fits. */
    private readonly boxes: Reading['boxes'],
  ) {}

  /** From the feature that the scanner has just read as an item of `features`, if it is an ordinary one. */
  static of(scanner: Scanner, { ref, problems, geometries, isCollection, boxes }: SourceFeature): Template | undefined {
    if (problems.length > 0 || geometries.length !== 1 || isCollection || ref.end - ref.start > MAX_BYTES)
      return undefined;
    const tree = new PointerTree();
    const values = SLOTS.map((slot) => ({ slot, place: tree.add(slot) }));
    let from = (scanner.at = ref.start - scanner.base);
    tree.find(scanner);
    const steps: Step[] = [];
    for (const { slot, place } of values.sort((a, b) => a.place.start - b.place.start)) {
      if (place.start < 0) continue;
      steps.push({ text: scanner.bytes.slice(from, place.start), slot });
      from = place.end;
    }
    steps.push({ text: scanner.bytes.slice(from, tree.end), slot: undefined });
    return new Template(steps, ref.layer, boxes?.slice());
  }

  get isWorthTrying(): boolean {
    return this.credit >= 0;
  }

  /** The feature ahead, if it fits and is sound. If not, the scanner stays where it is. */
  read(scanner: Scanner, builder: ScanningBuilder, index: number): SourceFeature | undefined {
    const { at } = scanner;
    const feature = this.match(scanner, builder, index);
    this.credit = Math.min(MAX_CREDIT, this.credit + (feature ? 1 : -MISS_COST));
    if (!feature) scanner.at = at;
    return feature;
  }

  private match(scanner: Scanner, builder: ScanningBuilder, index: number): SourceFeature | undefined {
    const { steps } = this;
    const { bytes, base, at: start } = scanner;
    let id: string | number | undefined;
    let properties: SourceFeature['properties'] | undefined;
    let type = '';
    let scanned: ScannedCoordinates | undefined;
    for (let i = 0; i < steps.length; i++) {
      const { text, slot } = steps[i];
      if (!standsAt(bytes, scanner.at, text)) return undefined;
      const byte = bytes[(scanner.at += text.length)];
      if (slot === '/geometry/coordinates') {
        scanned = scanCoordinates(scanner, builder);
        if (!scanned || scanned.firstNull) return undefined;
      } else if (slot === '/geometry/type' && byte === QUOTE) type = scanner.readString(TYPES);
      else if (slot === '/properties' && byte === OPEN_OBJECT) properties = scanProperties(scanner, 4);
      else if (slot === '/properties' && standsAt(bytes, scanner.at, NULL)) {
        properties = null;
        scanner.at += NULL.length;
      } else if (slot === '/id' && byte === QUOTE) id = scanner.readString();
      else if (slot === '/id' && isDigit(byte)) id = scanId(scanner);
      else if (slot) return undefined;
    }
    if (!scanned || scanned.depth !== DEPTHS[type as SimpleType]) return undefined;
    const reading = new Reading({ layer: this.layer, index, id, start: base + start, end: base + scanner.at });
    reading.properties = properties!;
    reading.boxes = this.boxes;
    reading.add(type as SimpleType, scanned.coordinates, '/geometry');
    return reading;
  }
}
