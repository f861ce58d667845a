import { closeSync, openSync, readSync } from "node:fs";
import { onFile } from "../../diagnostics/failure.js";
import { whenReady } from "../../files/descriptors.js";

export const STANDARD_INPUT = "-";

const CHUNK_BYTES = 1 << 18;

/**
 * Streams a file, or standard input. A chunk does not end inside a character of UTF-8, and is
 * overwritten by the next. `name` is what messages call the file.
 */
export function* fileChunks(path: string, name: string): Generator<Buffer, void> {
  const descriptor = path === STANDARD_INPUT ? 0 : onFile("read", name, () => openSync(path, "r"));
  try {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    let filled = 0;
    for (;;) {
      const count = onFile("read", name, () =>
        whenReady(() => readSync(descriptor, buffer, filled, CHUNK_BYTES - filled, null)),
      );
      if (count === 0) break;
      filled += count;
      if (filled < CHUNK_BYTES) continue;
      const whole = lastCharacterStart(buffer);
      yield buffer.subarray(0, whole);
      filled = buffer.copy(buffer, 0, whole);
    }
    yield buffer.subarray(0, filled);
  } finally {
    if (path !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** In UTF-8, up to three bytes of the form 10xxxxxx follow the first of a character. */
function lastCharacterStart(bytes: Buffer): number {
  let at = bytes.length - 1;
  while (at > bytes.length - 4 && (bytes[at]! & 0xc0) === 0x80) at--;
  return at;
}
