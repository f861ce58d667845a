// The specification sorts the library into modules. All of it is in scope anyway, so a program may
// name them, as in `use math::sin` or `math::sin(x)`, and nothing changes.
import type { ItemOf } from "./syntax.js";

const MODULES = ["core", "collections", "math", "io", "text", "time"];

export function isLibraryModule(name: string): boolean {
  return MODULES.includes(name);
}

/** Whether a `use` means the library, provided that the program has no file of that name. */
export function namesLibrary({ path, names }: ItemOf<"use">): boolean {
  return isLibraryModule((path[0] ?? names[0])!.text);
}
