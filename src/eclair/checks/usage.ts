import { limitExceeded, syntax } from "../../diagnostics/catalogue/common.js";
import {
  arityMismatch,
  misplacedWildcard,
  type Misuse,
  misusedExtern,
  unknownRelation,
} from "../../diagnostics/catalogue/eclair.js";
import { MAX_CLAUSES, MAX_U32 } from "../limits.js";
import type { Signature } from "../program.js";
import { type Application, atomOf, type Expression, operandsOf, type Rule } from "../syntax.js";
import type { CheckContext } from "./context.js";

type Role = "fact" | "head" | "clause" | "value";

/**
 * Checks that names, numbers and wildcards are used as their kind allows. Returns whether the rule
 * is small enough for the other checks.
 */
export function checkUsage({ head, body }: Rule, context: CheckContext): boolean {
  const excess = body[MAX_CLAUSES];
  if (excess) {
    const hint = "move some of them into a relation of their own";
    context.report(limitExceeded.at(excess.span, { what: "clauses", limit: MAX_CLAUSES, hint }));
    return false;
  }
  checkApplication(head, body.length === 0 ? "fact" : "head", context);
  for (const clause of body) {
    const atom = atomOf(clause);
    if (atom) checkApplication(atom, "clause", context);
    else for (const side of operandsOf(clause)) checkValue(side, "a comparison", context);
  }
  return true;
}

function checkApplication(application: Application, role: Role, context: CheckContext): void {
  const { name, args, span } = application;
  const signature = context.signatures.get(name.text);
  const mayIgnore = role === "clause" && signature?.kind !== "extern";
  if (signature) {
    const details = { name: name.text, definition: signature.name.span };
    const misuse = misuseOf(signature, role);
    const expected = signature.fields.length;
    if (misuse) context.report(misusedExtern.at(span, { ...details, misuse }));
    else if (args.length !== expected) {
      context.report(
        arityMismatch.at(span, { ...details, expected, found: args.length, mayIgnore }),
      );
    }
  } else if (!context.excused.has(name.text)) {
    const known = context.signatures.keys();
    context.report(
      unknownRelation.at(name.span, { name: name.text, known, asFunction: role === "value" }),
    );
  }
  const place =
    role === "fact" ? "a fact" : role === "head" ? "a rule's head" : "a call to an extern";
  for (const argument of args) {
    if (argument.kind !== "wildcard" || !mayIgnore) checkValue(argument, place, context);
  }
}

function misuseOf(signature: Signature, role: Role): Misuse | undefined {
  if (signature.kind === "definition") return role === "value" ? "relation as value" : undefined;
  if (role === "value") return signature.result ? undefined : "constraint as value";
  if (role === "clause") return signature.result ? "function as clause" : undefined;
  return "extern as head";
}

function checkValue(value: Expression, place: string, context: CheckContext): void {
  if (value.kind === "wildcard") {
    context.report(misplacedWildcard.at(value.span, { place }));
  } else if (value.kind === "application") {
    checkApplication(value, "value", context);
  } else if (value.kind === "number" && value.value > MAX_U32) {
    const wording = {
      message: "this number does not fit in a `u32`",
      hint: `the largest is ${MAX_U32}`,
    };
    context.report(syntax.at(value.span, wording));
  } else {
    for (const operand of operandsOf(value)) checkValue(operand, "arithmetic", context);
  }
}
