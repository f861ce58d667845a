import type { Value } from "#runtime/live/proof-types.js";
import { InputError } from "../../diagnostics/failure.js";
import { parse } from "../parse.js";
import type { Expression } from "../syntax.js";

/** Reads a fact as `run` prints it. The final stop may be left out. */
export function parseFact(text: string): { relation: string; row: Value[] } {
  const refusal = new InputError(
    `${JSON.stringify(text)} is not a fact; give numbers and quoted strings, as in 'path(1, "a")'`,
  );
  if (text.trimStart().startsWith("@")) throw refusal;
  const { declarations, diagnostics } = parse([
    { name: "fact", text: text.replace(/\.?\s*$/, ".") },
  ]);
  const [fact] = declarations;
  if (diagnostics.length > 0 || declarations.length > 1 || fact?.kind !== "rule") throw refusal;
  if (fact.heads.length > 1 || fact.body.length > 0) throw refusal;

  const valueOf = (argument: Expression): Value => {
    if (argument.kind === "number" || argument.kind === "string") return argument.value;
    if (argument.kind === "variable" && argument.name === "Infinity") return Infinity;
    const magnitude = argument.kind === "negative" && valueOf(argument.operand);
    if (typeof magnitude === "number") return -magnitude;
    throw refusal;
  };
  const { name, args } = fact.heads[0]!;
  return { relation: name.text, row: args.map(valueOf) };
}
