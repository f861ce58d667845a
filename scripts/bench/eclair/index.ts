import { clauseOrder } from "./clause-order.js";
import { compileTime } from "./compile-time.js";
import { joins } from "./joins.js";
import { scaling } from "./scaling.js";

export const suites = [joins, compileTime, clauseOrder, scaling];
