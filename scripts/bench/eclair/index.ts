import { clauseOrder } from "./clause-order.js";
import { compileTime } from "./compile-time.js";
import { counts } from "./counts.js";
import { deadlines } from "./deadlines.js";
import { extensions } from "./extensions.js";
import { loading, writing } from "./files.js";
import { joins } from "./joins.js";
import { metering } from "./metering.js";
import { scaling } from "./scaling.js";
import { types } from "./types.js";
import { updates } from "./updates.js";

export const suites = [
  joins,
  counts,
  loading,
  writing,
  extensions,
  types,
  updates,
  deadlines,
  metering,
  compileTime,
  clauseOrder,
  scaling,
];
