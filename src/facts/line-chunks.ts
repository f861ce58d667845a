import { closeSync, openSync, readSync } from "node:fs";
import { InputError, onFile } from "../diagnostics/failure.js";

const CHUNK_BYTES = 1 << 18;
const MAX_LINE_BYTES = 1 << 28;
const LINE_FEED = 10;

/**
 * Streams a file as chunks of whole lines, each ending in a line feed even if the file does not.
 * A chunk is overwritten by the next.
 */
export function* lineChunks(file: string): Generator<Buffer> {
  const descriptor = onFile("read", file, () => openSync(file, "r"));
  try {
    let buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let filled = 0;
    for (;;) {
      if (filled === buffer.length) {
        if (filled >= MAX_LINE_BYTES)
          throw new InputError(`${file} has a line longer than ${MAX_LINE_BYTES >> 20} MiB`);
        buffer = Buffer.concat([buffer], filled * 2);
      }
      const count = onFile("read", file, () =>
        readSync(descriptor, buffer, filled, buffer.length - filled, null),
      );
      if (count === 0) break;
      const lastFeed = buffer.subarray(filled, filled + count).lastIndexOf(LINE_FEED);
      const complete = lastFeed < 0 ? 0 : filled + lastFeed + 1;
      filled += count;
      if (complete === 0) continue;
      yield buffer.subarray(0, complete);
      filled = buffer.copy(buffer, 0, complete, filled);
    }
    if (filled === 0) return;
    buffer[filled] = LINE_FEED;
    yield buffer.subarray(0, filled + 1);
  } finally {
    closeSync(descriptor);
  }
}

/** The same for text in memory. If it has no line feed at all, carriage returns end its lines. */
export function* lineChunksOf(text: Buffer): Generator<Buffer> {
  const bytes = text.includes(LINE_FEED)
    ? text
    : Buffer.from(text.toString().replaceAll("\r", "\n"));
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(LINE_FEED, start + CHUNK_BYTES) + 1 || bytes.length;
    const chunk = bytes.subarray(start, end);
    yield chunk.at(-1) === LINE_FEED ? chunk : Buffer.concat([chunk, Buffer.of(LINE_FEED)]);
    start = end;
  }
}
