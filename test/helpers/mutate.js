/** A copy of some bytes with a few of them changed, dropped, doubled or cut off. */
export function mutate(original, random, alphabet = [0, 1, 0x7f, 0x80, 0xff]) {
  const pick = (count) => Math.floor(random() * count);
  const bytes = [...original];
  for (let edits = 1 + pick(3); edits > 0; edits--) {
    const at = pick(bytes.length);
    const byte = random() < 0.8 ? alphabet[pick(alphabet.length)] : pick(256);
    const kind = pick(12);
    if (kind < 7) bytes[at] = byte;
    else if (kind < 9) bytes.splice(at, 0, byte);
    else if (kind < 11) bytes.splice(at, 1 + pick(4));
    else bytes.length = at;
  }
  return Buffer.from(bytes);
}
