// C can point only to WebAssembly functions. A module that imports a JavaScript function and exports it again makes
// one of it. The encoding is that of https://webassembly.github.io/spec/core/binary/modules.html

/** The letters are its parameters: `i` for 32 bits and `j` for 64. It returns 32 bits. */
export type Callback = readonly [parameters: string, call: (...args: never[]) => number];

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const [TYPES, IMPORTS, EXPORTS] = [1, 2, 7];
const [FUNCTION, FUNCTION_TYPE, I32, I64] = [0, 0x60, 0x7f, 0x7e];

const integer = (value: number): number[] => (value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...integer(value >> 7)]);
const list = (items: readonly (number | number[])[]): number[] => [...integer(items.length), ...items.flat()];
const name = (text: string): number[] => list(Array.from(text, (letter) => letter.charCodeAt(0)));
const section = (id: number, entries: readonly number[][]): number[] => [id, ...list(list(entries))];

export async function asWasmFunctions(callbacks: readonly Callback[]): Promise<unknown[]> {
  const types = callbacks.map(([parameters]) => {
    const parameterTypes = Array.from(parameters, (letter) => (letter === 'j' ? I64 : I32));
    return [FUNCTION_TYPE, ...list(parameterTypes), ...list([I32])];
  });
  const exports = callbacks.map((_, i) => [...name(String(i)), FUNCTION, ...integer(i)]);
  const imports = exports.map((entry) => [...name('js'), ...entry]);
  const bytes = [...HEADER, ...section(TYPES, types), ...section(IMPORTS, imports), ...section(EXPORTS, exports)];
  const js = Object.fromEntries(callbacks.map(([, call], i) => [i, call]));
  const { instance } = await WebAssembly.instantiate(Uint8Array.from(bytes), { js });
  return Object.values(instance.exports);
}
