// Narrows the set of clauses to try, by whichever arguments are bound. A call that is left with
// one clause leaves no choice behind.
import { binary, call, not, operand, type Operator, text } from "../../emit/expressions.js";
import { assignment, block, ifThen, statement, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { type Principal, principalOf } from "../plan/principal.js";
import { type Clause, partsOf, type Pattern, variablesIn } from "../program.js";
import { CLAUSES, type EyelogModule } from "./context.js";
import { backtracks } from "./signatures.js";

const { factory } = ts;

/** The comparison of two integers that makes a test fail. */
const REFUTATIONS: Readonly<Record<string, Operator>> = {
  lt: ">=",
  gt: "<=",
  le: ">",
  ge: "<",
  neq: "===",
};

const MAX_GUARDS = 3;

export function emitSelection(
  clauses: readonly Clause[],
  args: readonly ts.Identifier[],
  module: EyelogModule,
): Statements {
  const [first = [], ...others] = [
    ...args.map((arg, at) => byArgument(clauses, arg, at, module)),
    clauses.flatMap((_, at) => byGuard(clauses, at, args, module)),
  ].filter((code) => code.length > 0);
  const hasSeveral = binary(CLAUSES, "&", binary(CLAUSES, "-", 1));
  return [...first, ...(others.length > 0 ? [ifThen(hasSeveral, block(others.flat()))] : [])];
}

/** A set of clauses as a binary literal, in which the first clause is the last digit. */
export function clauseSet(clauses: readonly Clause[], has: (at: number) => boolean): ts.Expression {
  const digits = clauses.map((_, at) => Number(has(at))).reverse();
  return factory.createNumericLiteral(`0b${digits.join("")}`);
}

function keepOnly(clauses: readonly Clause[], has: (at: number) => boolean): ts.Statement {
  return statement(binary(CLAUSES, "&=", clauseSet(clauses, has)));
}

function byArgument(
  clauses: readonly Clause[],
  arg: ts.Identifier,
  position: number,
  module: EyelogModule,
): Statements {
  const { runtime } = module;
  const principals = clauses.map(({ head }) => principalOf(head[position]!));
  if (principals.every((each) => each?.key === principals[0]?.key)) return [];
  const admit = (key?: string): ts.Statement => {
    const has = (at: number): boolean => principals[at] === undefined || principals[at].key === key;
    return clauses.some((_, at) => has(at)) ? keepOnly(clauses, has) : backtracks();
  };
  const distinct = [
    ...new Map(principals.flatMap((each) => (each ? [[each.key, each] as const] : []))).values(),
  ];
  const isBound = not(binary(arg, "instanceof", runtime.value("Var")));
  // A lone symbol rules out nothing when the argument has it.
  const choice =
    distinct.length === 1
      ? ifThen(binary(isBound, "&&", not(hasPrincipal(arg, distinct[0]!, module))), admit())
      : distinct.reduceRight(
          (otherwise, each) => ifThen(hasPrincipal(arg, each, module), admit(each.key), otherwise),
          ifThen(isBound, admit()),
        );
  return [assignment(arg, call(runtime.value("deref"), [arg])), choice];
}

export function hasPrincipal(
  arg: ts.Identifier,
  principal: Principal,
  module: EyelogModule,
): ts.Expression {
  const { runtime } = module;
  if (principal.kind === "list") return binary(arg, "instanceof", runtime.value("Cons"));
  if (principal.kind === "compound")
    return call(runtime.value("isStruct"), [arg, text(principal.name), principal.arity]);
  const constant = module.constant(principal.value);
  return typeof principal.value === "object"
    ? call(runtime.value("sameLiteral"), [arg, constant])
    : call(runtime.value("sameScalar"), [constant, arg]);
}

/** Rules out a later clause with a comparison that the arguments already refute. */
function byGuard(
  clauses: readonly Clause[],
  position: number,
  args: readonly ts.Identifier[],
  module: EyelogModule,
): Statements {
  if (position === 0) return [];
  const { head, body } = clauses[position]!;
  const isAtHand = (pattern: Pattern): boolean =>
    pattern.kind === "constant" ? typeof pattern.value === "number" : !!placeOf(pattern, head);
  const { runtime } = module;
  const integerOf = (pattern: Pattern): ts.Expression => {
    if (pattern.kind === "constant") return operand(pattern.value as number);
    const [at, part] = placeOf(pattern, head)!;
    const term = part === undefined ? args[at]! : call(runtime.value("partOf"), [args[at]!, part]);
    return call(runtime.value("integerIn"), [term]);
  };
  const refutations = body.flatMap((goal) => {
    const operator = goal.kind === "builtin" && REFUTATIONS[goal.builtin.name];
    if (!operator || !goal.args.every(isAtHand) || variablesIn(goal.args).length === 0) return [];
    return [binary(integerOf(goal.args[0]!), operator, integerOf(goal.args[1]!))];
  });
  if (refutations.length === 0) return [];
  const isRefuted = refutations.slice(0, MAX_GUARDS).reduce((a, b) => binary(a, "||", b));
  return [
    ifThen(
      isRefuted,
      keepOnly(clauses, (at) => at !== position),
    ),
  ];
}

/** Where a variable is in the head, if it is an argument or directly inside one. */
function placeOf(
  variable: Pattern,
  head: readonly Pattern[],
): readonly [argument: number, part?: number] | undefined {
  if (head.includes(variable)) return [head.indexOf(variable)];
  for (const [at, pattern] of head.entries()) {
    const part = partsOf(pattern).indexOf(variable);
    if (part === 0 || (part > 0 && pattern.kind === "compound")) return [at, part];
  }
  return undefined;
}
