// Groups a flat chain of operands and operators by precedence, in one pass.
import type { Span } from "../../diagnostics/source.js";
import type {
  ArithmeticOperator,
  BinaryOperator,
  Expression,
  Sign,
  TypeSyntax,
} from "../syntax.js";
import { joined, measured } from "./nodes.js";

type Link = { operator: "as"; type: TypeSyntax } | { operator: string; operand: Expression };

/** Loosest first. */
const LEVELS = [
  "= += -= *= /= %=",
  ".. ..=",
  "||",
  "&&",
  "== !=",
  "< <= > >=",
  "|",
  "&",
  "<< >>",
  "+ -",
  "* / %",
  "as",
  "** ^",
];
const ASSIGNMENT = 0;
const POWER = LEVELS.length - 1;

const LEVEL_OF = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((operator) => [operator, level])),
);

export function grouped(first: Expression, links: readonly Link[]): Expression {
  const waiting: { left: Expression; operator: string }[] = [];
  let current = first;
  const finishDownTo = (level: number): void => {
    while (waiting.length > 0 && LEVEL_OF.get(waiting.at(-1)!.operator)! >= level) {
      const { left, operator } = waiting.pop()!;
      current = combined(left, operator, current);
    }
  };
  for (const link of links) {
    const level = LEVEL_OF.get(link.operator)!;
    finishDownTo(level === ASSIGNMENT || level === POWER ? level + 1 : level);
    if ("type" in link) {
      const span = joined(current.span, link.type.span);
      current = measured({ kind: "cast", operand: current, type: link.type, span });
    } else {
      waiting.push({ left: current, operator: link.operator });
      current = link.operand;
    }
  }
  finishDownTo(ASSIGNMENT);
  return current;
}

function combined(left: Expression, operator: string, right: Expression): Expression {
  const span = joined(left.span, right.span);
  if (operator.startsWith(".."))
    return measured({ kind: "range", start: left, end: right, inclusive: operator !== "..", span });
  if (LEVEL_OF.get(operator) !== ASSIGNMENT)
    return measured({ kind: "binary", operator: operator as BinaryOperator, left, right, span });
  const arithmetic = operator === "=" ? undefined : (operator[0] as ArithmeticOperator);
  return measured({ kind: "assign", operator: arithmetic, target: left, value: right, span });
}

export function withSigns(
  signs: readonly { operator: Sign; span: Span }[],
  innermost: Expression,
): Expression {
  return signs.reduceRight<Expression>(
    (operand, { operator, span }) =>
      measured({ kind: "unary", operator, operand, span: joined(span, operand.span) }),
    innermost,
  );
}
