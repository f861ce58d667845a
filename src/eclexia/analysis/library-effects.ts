// What the prelude's functions do apart from giving a result.
import type { FunctionDefinition } from "../program.js";

function among(names: string): (callee: FunctionDefinition) => boolean {
  const listed = new Set(names.split(" "));
  return ({ builtin, name }) => builtin === true && listed.has(name);
}

/** It takes elements from their places in an array, and may put others there. */
export const movesElements = among("pop sort sort_by_key");

export const changesCollection = among(
  "push pop insert remove hashmap_insert hashmap_remove sort sort_by_key next",
);

/** It calls the function that is its last argument. */
export const callsBack = among("measure map filter fold sort_by_key");

/** A program may call it for what it does outside, or to stop if something is amiss. */
export const isCalledForEffect = among("write_file write_json sleep unwrap unwrap_err hashmap_get");
