import { optional, TYPES } from "../../datalog/types.js";
import { syntax } from "../../diagnostics/catalogue/common.js";
import { hole, notInSet } from "../../diagnostics/catalogue/eclair.js";
import { withArticle } from "../../diagnostics/catalogue/eclair-phrases.js";
import type { Expression, NumberLiteral, Rule } from "../syntax.js";
import { isNamed, PLAIN_TYPES, type Type } from "../types.js";
import type { CheckContext } from "./context.js";
import { Inference } from "./inference.js";
import { typeOf } from "./slots.js";

/** Gives each expression of a rule its type, and reports conflicts, holes and literals that do not fit. */
export function checkTypes({ heads, body }: Rule, context: CheckContext): void {
  const inference = new Inference(context);
  inference.body(body, heads);
  inference.checkIntegers();
  for (const expression of inference.slots.keys()) widenConverted(expression, inference);
  for (const expression of inference.slots.keys()) {
    const slot = inference.slotOf(expression);
    const type = typeOf(slot) ?? PLAIN_TYPES.u32;
    const isOptional = slot.mayBeNull && canBeNull(expression, context);
    expression.type = isOptional ? optional(type.base) : type.base;
    if (isNamed(type)) expression.typeName = type.name;
    if (expression.kind === "hole") reportHole(expression, inference, context);
    else checkLiteral(expression, type, context);
  }
}

/** Arithmetic, built-ins and aggregates derive nothing rather than give `null`. */
function canBeNull(expression: Expression, { signatures }: CheckContext): boolean {
  if (expression.kind === "word") return expression.value === null;
  if (expression.kind !== "application") return ["variable", "wildcard"].includes(expression.kind);
  const signature = signatures.get(expression.name.text);
  return signature?.kind === "extern" && signature.result?.isOptional === true;
}

/** In `u64(5000000000)` nothing else gives the literal a type, and it is too large for a `u32`. */
function widenConverted(expression: Expression, inference: Inference): void {
  if (expression.kind !== "application" || !expression.convertsTo) return;
  const [literal] = expression.args as [Expression];
  if (literal.kind !== "number") return;
  const slot = inference.slotOf(literal);
  if (!fits(literal, typeOf(slot)!)) slot.base ??= expression.convertsTo.base;
}

function checkLiteral(literal: Expression, type: Type, { report }: CheckContext): void {
  const { span } = literal;
  if (literal.kind === "number" && !fits(literal, type)) {
    const [least, most] = TYPES[type.base].range ?? [-Number.MAX_VALUE, Number.MAX_VALUE];
    const wider = [PLAIN_TYPES.u64, PLAIN_TYPES.i64].find((each) => fits(literal, each));
    const isTooLarge = Math.abs(literal.value) >= 2 ** 31;
    const remedy = wider && isTooLarge ? `; \`${wider.name}\` would hold it` : "";
    const message = `this number does not fit in ${withArticle(type.name)}`;
    report(syntax.at(span, { message, hint: `its values go from ${least} to ${most}${remedy}` }));
  }
  const members = membersFor(literal, type);
  const text = literal.kind === "application" ? literal.args[0]! : literal;
  if (members && text.kind === "string" && !members.includes(text.value))
    report(notInSet.at(text.span, { type: type.name, text: text.value, members }));
}

function membersFor(literal: Expression, { members }: Type): readonly string[] | undefined {
  return literal.kind === "application" ? literal.convertsTo?.members : members;
}

function fits({ value, digits, isFloat }: NumberLiteral, { base }: Type): boolean {
  const { range } = TYPES[base];
  if (!range || !Number.isFinite(value)) return Number.isFinite(value);
  const exact = digits === undefined ? value : BigInt(digits);
  return !isFloat && exact >= range[0] && exact <= range[1];
}

function reportHole(expression: Expression, inference: Inference, { report }: CheckContext): void {
  const type = typeOf(inference.slotOf(expression));
  const fitting = [...inference.variables.values()].filter(
    (other) => !type || (typeOf(other.slot) ?? type) === type,
  );
  const names = [...new Set(fitting.map(({ name }) => name))];
  report(hole.at(expression.span, { type: type?.name, fitting: names }));
}
