import type { Column } from "#runtime/eclair/schema.js";
import type { Value } from "#runtime/live/proof-types.js";
import { InputError } from "../../diagnostics/failure.js";
import { parse } from "../parse.js";
import type { Expression } from "../syntax.js";

const WORDS = new Map<string, Value>([
  ["true", true],
  ["false", false],
  ["null", null],
  ["Infinity", Infinity],
]);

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
    if (argument.kind === "number")
      return argument.digits ? BigInt(argument.digits) : argument.value;
    if (argument.kind === "string") return argument.value;
    if (argument.kind === "variable" && WORDS.has(argument.name))
      return WORDS.get(argument.name) as Value;
    const magnitude = argument.kind === "negative" && valueOf(argument.operand);
    if (typeof magnitude === "number") return -magnitude;
    throw refusal;
  };
  const { name, args, labels } = fact.heads[0]!;
  if (labels) throw refusal;
  return { relation: name.text, row: args.map(valueOf) };
}

/** Very many digits are read as a bigint, but they are also how a large `f64` is printed. */
export function fitted(row: readonly Value[], columns: readonly Column[]): Value[] {
  return row.map((value, at) =>
    typeof value === "bigint" && columns[at]?.type.startsWith("f64") ? Number(value) : value,
  );
}
