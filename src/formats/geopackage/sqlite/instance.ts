// Runs the WebAssembly of `@sqlite.org/sqlite-wasm` without that package's JavaScript, which takes longer to start
// than a small file takes to lint, sets globals, and starts workers in a page. What the module imports is no public
// API, which is why its version is pinned.
import type { Host } from '../../host.js';
import type { Api, Pointer } from './api.js';
import { asWasmFunctions } from './callbacks.js';
import type { Callback } from './callbacks.js';

const PAGE_BYTES = 1 << 16;
/** The limits with which the module imports its memory. */
const MEMORY = { initial: 128, maximum: 32768 };
const ENOSYS = 52;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

interface Exports extends Api {
  __wasm_call_ctors(): void;
  readonly __indirect_function_table: WebAssembly.Table;
}

let compiled: WebAssembly.Module | undefined;

/** One SQLite with its memory. */
export class Instance {
  private view = new Uint8Array(0);

  private constructor(
    private readonly exports: Exports,
    private readonly memory: WebAssembly.Memory,
  ) {
    exports.__wasm_call_ctors();
  }

  static async create(host: Host): Promise<Instance> {
    compiled ??= await WebAssembly.compile(await host.sqliteBinary());
    const memory = new WebAssembly.Memory(MEMORY);
    const system = systemCalls(compiled, memory);
    const { exports } = await WebAssembly.instantiate(compiled, { env: system, wasi_snapshot_preview1: system });
    return new Instance(exports as unknown as Exports, memory);
  }

  get api(): Api {
    return this.exports;
  }

  /** Good until the next call of SQLite, since memory that grows leaves its old views empty. */
  get bytes(): Uint8Array {
    if (this.view.length === 0) this.view = new Uint8Array(this.memory.buffer);
    return this.view;
  }

  get hasGrown(): boolean {
    return this.bytes.length > MEMORY.initial * PAGE_BYTES;
  }

  get data(): DataView {
    return new DataView(this.memory.buffer);
  }

  /** Copies a text into memory, which the caller frees. */
  newString(text: string): Pointer {
    const encoded = encoder.encode(`${text}\0`);
    const pointer = this.api.malloc(encoded.length);
    this.bytes.set(encoded, pointer);
    return pointer;
  }

  stringAt(pointer: Pointer, length = this.bytes.indexOf(0, pointer) - pointer): string {
    return decoder.decode(this.bytes.subarray(pointer, pointer + length));
  }

  /** The pointers by which C can call some functions. */
  async install(callbacks: readonly Callback[]): Promise<Pointer[]> {
    const table = this.exports.__indirect_function_table;
    const functions = await asWasmFunctions(callbacks);
    const first = table.grow(functions.length);
    functions.forEach((wasmFunction, i) => table.set(first + i, wasmFunction));
    return functions.map((_, i) => first + i);
  }
}

/** Memory, a clock and an empty environment. Any other call fails, so SQLite can reach no real file. */
function systemCalls(module: WebAssembly.Module, memory: WebAssembly.Memory): WebAssembly.ModuleImports {
  const store = (pointer: Pointer, ...values: number[]): number => {
    new Int32Array(memory.buffer, pointer).set(values);
    return 0;
  };
  return {
    ...Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => -ENOSYS])),
    memory,
    emscripten_date_now: Date.now,
    environ_sizes_get: (countOut: Pointer, sizeOut: Pointer) => store(countOut, 0) + store(sizeOut, 0),
    _localtime_js(seconds: bigint, timeOut: Pointer) {
      const date = new Date(1000 * Number(seconds));
      const day = [date.getDate(), date.getMonth(), date.getFullYear() - 1900];
      return store(timeOut, date.getSeconds(), date.getMinutes(), date.getHours(), ...day);
    },
    emscripten_resize_heap(size: number) {
      try {
        memory.grow(Math.ceil(((size >>> 0) - memory.buffer.byteLength) / PAGE_BYTES));
        return 1;
      } catch {
        // SQLite then reports that it is out of memory.
        return 0;
      }
    },
  };
}
