// The functions behind built-ins and 64-bit arithmetic. Generated code imports those that it needs,
// and the compiler calls the same ones to fold constants. They take and give values as applications
// see them, and give `null` where there is no result. The caller wraps integer results.
export * from "./longs.js";
export * from "./numbers.js";
export * from "./parsing.js";
export * from "./text.js";
