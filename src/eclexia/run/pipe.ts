// Text from a thread that never yields. It lies in shared memory as soon as it is printed, so none
// is lost if the thread is stopped, and the writer waits while the reader is behind.

const CAPACITY = 2 ** 18;

export interface PipeMemory {
  readonly bytes: Uint8Array;
  /** Holds one number: how many of the bytes are filled. */
  readonly filled: Int32Array;
}

export function createPipe(): PipeMemory {
  return {
    bytes: new Uint8Array(new SharedArrayBuffer(CAPACITY)),
    filled: new Int32Array(new SharedArrayBuffer(4)),
  };
}

/** After `onFull`, the writer sleeps until the reader calls `rewind`. */
export function writerOf(
  { bytes, filled }: PipeMemory,
  onFull: () => void,
): (text: string) => void {
  const encoder = new TextEncoder();
  let end = 0;
  return (text) => {
    for (let rest = text; ; end = 0) {
      const { read, written } = encoder.encodeInto(rest, bytes.subarray(end));
      Atomics.store(filled, 0, (end += written));
      if (read === rest.length) return;
      rest = rest.slice(read);
      onFull();
      Atomics.wait(filled, 0, end);
    }
  };
}

export class PipeReader {
  private taken = 0;

  constructor(private readonly memory: PipeMemory) {}

  /** The bytes that have come since the last call. */
  take(): Uint8Array {
    const start = this.taken;
    this.taken = Atomics.load(this.memory.filled, 0);
    return new Uint8Array(this.memory.bytes.subarray(start, this.taken));
  }

  rewind(): void {
    Atomics.store(this.memory.filled, 0, (this.taken = 0));
    Atomics.notify(this.memory.filled, 0);
  }
}
