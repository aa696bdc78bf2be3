// The command has its process to itself, so it may set V8's flags. They change no result.
import type { Input } from './input.js';

const LARGE_BYTES = 16e6;

export function tuneV8({ batches, access }: Input, repairs: boolean): void {
  // Optimising a large module takes V8 longer than it saves, and the process cannot end until that is done.
  if (batches.some(({ paths, project }) => paths.some((path) => project.formats.formatOf(path)?.usesWebAssembly)))
    setFlags('--no-wasm-dynamic-tiering --no-wasm-tier-up');
  // V8 lets the heap grow to four times what is alive before it collects, which for a large repair is gigabytes.
  if (repairs && batches.some(({ paths }) => paths.some((path) => (access?.sizeOf(path) ?? 0) > LARGE_BYTES)))
    setFlags('--heap-growing-percent=30');
}

function setFlags(flags: string): void {
  try {
    process.getBuiltinModule('node:v8').setFlagsFromString(flags);
  } catch {
    // A runtime without V8, such as Bun, has no such flags.
  }
}
