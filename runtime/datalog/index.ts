// The names that generated loops use. Each language's versioned entry point passes them on.
export { aggregation } from "./aggregation.js";
export { BestRelation } from "./best-relation.js";
export { factRows } from "./facts.js";
export { Gathering } from "./gathering.js";
export { Intersection } from "./intersection.js";
export { cheapestOrder, type Join } from "./join-order.js";
export { Numbering } from "./numbering.js";
export { observe } from "./observe.js";
export { setsOf } from "./packed-sets.js";
export { advanceAll, Relation } from "./relation.js";
export { Rows } from "./rows.js";
export { SetReader } from "./set-reader.js";
export { Sieve } from "./sieve.js";
export { forEachKey, Slice } from "./slice.js";
export { sortedGroups } from "./sorted-groups.js";
export { compareSymbols } from "./order.js";
export { Store } from "./store.js";
