// `true`, `false` and `null` are not reserved. Each is a literal where its type is wanted, and a
// variable elsewhere, so programs from before those types keep their meaning.
import { type Rule, type Variable, variablesIn } from "../syntax.js";
import type { CheckContext } from "./context.js";
import { Inference } from "./inference.js";
import { resolveScopes } from "./scopes.js";

const WORDS = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Turns into literals the variables that are such words. A query's `fields` stay variables. */
export function resolveWords(rule: Rule, context: CheckContext, fields: readonly string[]): void {
  const { heads, body } = rule;
  const candidates = variablesIn([...heads, ...body]).filter(
    ({ name }) => WORDS.has(name) && !fields.includes(name),
  );
  if (candidates.length === 0) return;
  // A trial, in which each occurrence is a variable of its own, shows what its place wants.
  resolveScopes(rule);
  candidates.forEach((word, position) => (word.id = `${word.name} ${position}`));
  const trial = new Inference({ ...context, report: () => undefined });
  trial.body(body, heads);
  const isLiteral = (word: Variable): boolean =>
    word.name === "null"
      ? trial.slotOf(word).mayBeNull === true
      : trial.slotOf(word).base === "bool";
  for (const word of candidates) {
    if (isLiteral(word)) Object.assign(word, { kind: "word", value: WORDS.get(word.name) });
    word.id = word.name;
  }
}
