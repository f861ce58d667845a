// A priority queue is a struct around a binary heap: no item comes before its parent, which for the
// item at `i` is the one at `(i - 1) >> 1`. So the least item is the first.
import { pushElement } from "./arrays.js";
import type { Descriptor } from "./descriptor.js";
import { none, type Option, some } from "./option.js";
import { compareAs } from "./order.js";

export function pushHeap<T>(heap: T[], item: T, type: Descriptor, site: string): void {
  let at = heap.length;
  pushElement(heap, item, site);
  for (let parent = (at - 1) >> 1; at > 0; at = parent, parent = (at - 1) >> 1) {
    if (!(compareAs(item, heap[parent], type, site) < 0)) break;
    heap[at] = heap[parent] as T;
  }
  heap[at] = item;
}

export function popHeap<T>(heap: T[], type: Descriptor, site: string): Option<T> {
  if (heap.length === 0) return none;
  const least = heap[0] as T;
  const last = heap.pop() as T;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && compareAs(heap[child + 1], heap[child], type, site) < 0) child++;
    if (!(compareAs(heap[child], last, type, site) < 0)) break;
    heap[at] = heap[child] as T;
  }
  if (heap.length > 0) heap[at] = last;
  return some(least);
}
