// A search that keeps building terms can fill the heap long before it runs out of steps, and the
// engine then aborts the whole process. Node and Chromium tell how full the heap is.

interface Usage {
  readonly used: number;
  readonly limit: number;
}

interface Globals {
  readonly process?: {
    getBuiltinModule?(
      name: "node:v8",
    ): { getHeapStatistics(): { used_heap_size: number; heap_size_limit: number } } | undefined;
  };
  readonly performance?: {
    readonly memory?: { readonly usedJSHeapSize: number; readonly jsHeapSizeLimit: number };
  };
}

/** With more of the heap than this in use, the engine may abort. */
const USABLE_SHARE = 0.7;
/** An application whose heap is that full to begin with can still ask for a little. */
const LEAST_GROWTH = 1 << 25;

/** Follows how much the heap has grown since it was first asked. */
export class HeapWatch {
  private lowest = Infinity;

  /** Whether the heap has grown by more than `bytes`, or has grown until it is nearly full. */
  hasOutgrown(bytes: number): boolean {
    const usage = heapUsage();
    if (!usage) return false;
    this.lowest = Math.min(this.lowest, usage.used);
    const room = Math.min(bytes, usage.limit * USABLE_SHARE - this.lowest);
    return usage.used - this.lowest > Math.max(room, LEAST_GROWTH);
  }
}

function heapUsage(): Usage | undefined {
  const { process, performance } = globalThis as Globals;
  const node = process?.getBuiltinModule?.("node:v8")?.getHeapStatistics();
  if (node) return { used: node.used_heap_size, limit: node.heap_size_limit };
  const memory = performance?.memory;
  return memory && { used: memory.usedJSHeapSize, limit: memory.jsHeapSizeLimit };
}
