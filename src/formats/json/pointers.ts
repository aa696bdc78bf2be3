import { ensure } from '../../util/collections.js';
import type { Scanner } from './scanner.js';
import { CLOSE_ARRAY, CLOSE_OBJECT, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './syntax.js';

/** What each byte does to the depth. A string may hold brackets, and a zero means that the file has changed. */
const STEPS = new Int32Array(256);
const NEEDS_CARE = -(2 ** 20);
STEPS[OPEN_ARRAY] = 1;
STEPS[CLOSE_ARRAY] = -1;
STEPS[QUOTE] = STEPS[0] = NEEDS_CARE;

export const escapeToken = (key: string): string => key.replaceAll('~', '~0').replaceAll('/', '~1');

/** A tree of JSON Pointers, so that one pass over a value finds them all. */
export class PointerTree {
  /** Where the value is in the scanner's bytes, once found. */
  start = -1;
  end = -1;
  private readonly children = new Map<string, PointerTree>();

  constructor(private readonly parent?: PointerTree) {}

  add(pointer: string): PointerTree {
    return pointer
      .split('/')
      .slice(1)
      .map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'))
      .reduce<PointerTree>((tree, token) => ensure(tree.children, token, () => new PointerTree(tree)), this);
  }

  /** This value or, if it was not found, the nearest one around it. */
  get nearest(): PointerTree {
    return this.start < 0 && this.parent ? this.parent.nearest : this;
  }

  /** Steps over the value ahead, which must be sound JSON, noting the places. */
  find(scanner: Scanner): void {
    const byte = scanner.peek();
    this.start = scanner.at;
    if (this.children.size > 0 && byte === OPEN_OBJECT) {
      for (let more = scanner.enter(CLOSE_OBJECT, 0); more; more = scanner.hasMore(CLOSE_OBJECT)) {
        const child = this.children.get(scanner.readKey());
        if (child) child.find(scanner);
        else skipSound(scanner);
      }
    } else if (this.children.size > 0 && byte === OPEN_ARRAY) this.findItems(scanner);
    else skipSound(scanner);
    this.end = scanner.at;
  }

  private findItems(scanner: Scanner): void {
    const wanted = [...this.children.keys()].filter((key) => /^(0|[1-9]\d*)$/.test(key)).map(Number);
    let index = 0;
    let more = scanner.enter(CLOSE_ARRAY, 0);
    for (const next of wanted.sort((a, b) => a - b)) {
      for (; more && index < next; index++, more = scanner.hasMore(CLOSE_ARRAY)) skipSound(scanner);
      if (!more) return;
      this.children.get(String(next))!.find(scanner);
      more = scanner.hasMore(CLOSE_ARRAY);
      index++;
    }
    if (more) closeArray(scanner);
  }
}

function skipSound(scanner: Scanner): void {
  if (scanner.peek() !== OPEN_ARRAY) return scanner.skipValue(0);
  scanner.at++;
  closeArray(scanner);
}

/** Skips to the end of an array that is known to be sound, by counting brackets without a branch for each. */
function closeArray(scanner: Scanner): void {
  const { bytes } = scanner;
  for (let depth = 1; ; depth -= NEEDS_CARE) {
    let { at } = scanner;
    while (depth > 0) depth += STEPS[bytes[at++]];
    scanner.at = depth === 0 ? at : at - 1;
    if (depth === 0) return;
    scanner.skipValue(0);
  }
}
