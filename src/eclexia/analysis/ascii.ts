// `len` counts UTF-8 bytes. If no string of a program can hold anything but ASCII, that is the same
// as the string's length in JavaScript, which costs nothing to find.
import { type Program, reachableTypes } from "../program.js";
import type { Expression } from "../tree.js";
import { isQuantity, type Type } from "../types.js";

/** These give text from outside the program, if only in an error, or decode escapes. */
const GIVE_ANY_TEXT = /_(file|json)$/;

/** `nodes` is all of the program's code. */
export function hasOnlyAscii(
  { functions, exports }: Program,
  nodes: readonly Expression[],
): boolean {
  // A host can pass strings as arguments, or put them into an array that it has been given.
  const shared = [
    ...functions
      .filter((each) => each.public)
      .flatMap(({ parameters, result }) => [...parameters.map(({ type }) => type), result]),
    ...exports.flatMap((each) => (each.kind === "constant" ? [each.type] : [])),
  ];
  if (reachableTypes(shared).some(({ kind }) => kind === "string" || kind === "parameter"))
    return false;
  return nodes.every((node) => {
    if (node.kind === "literal") return typeof node.value !== "string" || isAscii(node.value);
    if (node.kind !== "call" || !node.callee.builtin) return true;
    if (node.callee.name !== "to_string") return !GIVE_ANY_TEXT.test(node.callee.name);
    return reachableTypes([node.items[0]!.type]).every(printsAsAscii);
  });
}

/** A unit may have a `·` in it, and a name any letter. */
function printsAsAscii(type: Type): boolean {
  if (type.kind !== "named") return type.kind !== "parameter" && !isQuantity(type);
  const { definition } = type;
  return [definition, ...definition.fields, ...definition.variants].every(({ name }) =>
    isAscii(name),
  );
}

function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}
