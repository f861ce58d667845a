import { moduleRows } from "./module-rows.js";
import { changes, queries } from "./queries.js";

export const suites = [queries, changes, moduleRows];
