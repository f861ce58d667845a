import type { RowList } from "./row-list.js";
import type { Rows } from "./rows.js";
import type { Slice } from "./slice.js";
import type { Store } from "./store.js";

/** One of a module's rule functions. */
export interface RuleSite {
  readonly id: string;
  readonly rule: string;
  /** `FILE:LINE`, or empty if the compiler made the rule up. */
  readonly place: string;
  /** The join orders that the function can choose from. */
  readonly orders: readonly string[];
}

/** Has to call `apply`, which runs the rule once and returns the number of rows it added. */
export type Observer = (site: RuleSite, apply: () => number) => void;

export function observe(
  store: Store,
  site: RuleSite,
  target: Rows | RowList | { readonly rows: Rows; readonly scratch?: Slice["scratch"] },
  rule: () => void,
): void {
  if (!store.observer) return rule();
  const counted =
    "rows" in target ? ("scratch" in target && target.scratch) || target.rows : target;
  store.observer(site, () => {
    const before = counted.count;
    store.lastOrder = 0;
    rule();
    if ("finishRoughly" in target) target.finish();
    return counted.count - before;
  });
}
