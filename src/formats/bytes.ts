import type { ByteSource } from './source.js';

export function bytesSource(bytes: Uint8Array): ByteSource {
  return {
    size: bytes.length,
    open() {
      let position = 0;
      return {
        read(target) {
          const chunk = bytes.subarray(position, position + target.length);
          target.set(chunk);
          position += chunk.length;
          return chunk.length;
        },
        close() {},
      };
    },
  };
}

export const textSource = (text: string): ByteSource => bytesSource(new TextEncoder().encode(text));
