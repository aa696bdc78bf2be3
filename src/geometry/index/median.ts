/** Boxes in an order that can be changed. */
export interface Boxes {
  key(index: number, axis: number): number;
  swap(i: number, j: number): void;
}

/** Puts the box that belongs at `middle` there, by quickselect. The pivot is hashed, so that sorted input is no worst case. */
export function partition(boxes: Boxes, left: number, right: number, middle: number, axis: number): void {
  while (left < right) {
    const pivot = boxes.key(left + ((Math.imul(left + right, 0x9e3779b1) >>> 1) % (right - left + 1)), axis);
    let i = left;
    let j = right;
    while (i <= j) {
      while (boxes.key(i, axis) < pivot) i++;
      while (boxes.key(j, axis) > pivot) j--;
      if (i <= j) boxes.swap(i++, j--);
    }
    if (middle <= j) right = j;
    else if (middle >= i) left = i;
    else return;
  }
}
