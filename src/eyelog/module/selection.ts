// Narrows the set of clauses to try, by whichever arguments are bound. A call that is left with
// one clause leaves no choice behind.
import { declareConst } from "../../emit/declarations.js";
import { binary, call, method, not, operand, type Operator, text } from "../../emit/expressions.js";
import { Scope } from "../../emit/names.js";
import { assignment, block, ifThen, statement, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import { type Principal, principalOf } from "../plan/principal.js";
import { type Clause, partsOf, type Pattern, variablesIn } from "../program.js";
import { CLAUSES, type EyelogModule, M } from "./context.js";
import { backtracks } from "./signatures.js";
import { partsIn } from "./terms.js";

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
/** How far into an argument selection looks, and at how many parts of each compound. */
const MAX_DEPTH = 3;
const MAX_PARTS = 2;

/** One for each clause. A clause that has none is not in question. */
type Patterns = readonly (Pattern | undefined)[];

export interface Selection {
  readonly code: Statements;
  /** The argument that the code always dereferences, or -1. */
  readonly dereferenced: number;
}

export function emitSelection(
  clauses: readonly Clause[],
  args: readonly ts.Identifier[],
  scope: Scope,
  module: EyelogModule,
): Selection {
  const byArgument = args.map((arg, at) => {
    const patterns = clauses.map(({ head }) => head[at]);
    const choice = new Selector(clauses, scope, module).by(arg, patterns, MAX_DEPTH);
    return choice ? [assignment(arg, call(module.runtime.value("deref"), [arg])), choice] : [];
  });
  const byGuards = clauses.flatMap((_, at) => byGuard(clauses, at, args, module));
  const [first = [], ...others] = [...byArgument, byGuards].filter((code) => code.length > 0);
  const hasSeveral = binary(CLAUSES, "&", binary(CLAUSES, "-", 1));
  return {
    code: [
      ...clauses.flatMap((_, at) => byAddedFacts(clauses, at, module)),
      ...first,
      ...(others.length > 0 ? [ifThen(hasSeveral, block(others.flat()))] : []),
    ],
    dereferenced: byArgument.findIndex((code) => code.length > 0),
  };
}

/** A set of clauses as a binary literal, in which the first clause is the last digit. */
export function clauseSet(clauses: readonly Clause[], has: (at: number) => boolean): ts.Expression {
  const digits = clauses.map((_, at) => Number(has(at))).reverse();
  return factory.createNumericLiteral(`0b${digits.join("")}`);
}

function keepOnly(clauses: readonly Clause[], has: (at: number) => boolean): ts.Statement {
  return statement(binary(CLAUSES, "&=", clauseSet(clauses, has)));
}

class Selector {
  constructor(
    private readonly clauses: readonly Clause[],
    private readonly scope: Scope,
    private readonly module: EyelogModule,
  ) {}

  /**
   * Narrows the clauses by a dereferenced term, given the pattern that each has in its place.
   * Clauses that share a compound are told apart by its parts, down to `depth` levels.
   */
  by(term: ts.Identifier, patterns: Patterns, depth: number): ts.Statement | undefined {
    const { clauses, module } = this;
    const principals = patterns.map((pattern) => pattern && principalOf(pattern));
    const distinct = new Map(
      principals.flatMap((each) => (each ? [[each.key, each] as const] : [])),
    );
    const admit = (key?: string): Statements => {
      const has = (at: number): boolean =>
        principals[at] === undefined || principals[at].key === key;
      if (clauses.every((_, at) => has(at))) return [];
      return [clauses.some((_, at) => has(at)) ? keepOnly(clauses, has) : backtracks()];
    };
    const branches = [...distinct.values()].map((principal) => {
      const sharing = patterns.map((pattern, at) =>
        principals[at]?.key === principal.key ? pattern : undefined,
      );
      const code = [
        ...admit(principal.key),
        ...(depth > 1 ? this.byParts(term, sharing, depth - 1) : []),
      ];
      return { test: hasPrincipal(term, principal, module), code };
    });
    const [first] = branches;
    const rivals = patterns.filter((pattern) => pattern !== undefined);
    const isShared = distinct.size === 1 && rivals.every(({ kind }) => kind !== "variable");
    // The head itself will fail on a symbol that no clause has.
    if (!first || (isShared && first.code.length === 0)) return undefined;

    const isBound = not(binary(term, "instanceof", module.runtime.value("Var")));
    const [otherwise] = admit();
    if (first.code.length === 0) return ifThen(binary(isBound, "&&", not(first.test)), otherwise!);
    return branches.reduceRight(
      (later, { test, code }) => ifThen(test, code.length > 1 ? block(code) : code[0]!, later),
      ifThen(isBound, otherwise!),
    );
  }

  private byParts(term: ts.Identifier, sharing: Patterns, depth: number): Statements {
    const parts = sharing.map((pattern) => pattern && partsIn(pattern, term));
    const [first, second] = parts.filter((each) => each !== undefined);
    if (!first || !second) return [];
    const code: ts.Statement[][] = [];
    for (const [position, [, value]] of first.entries()) {
      if (code.length === MAX_PARTS) break;
      const patterns = parts.map((each) => each?.[position]![0]);
      // The first clause is tried at once, and its head finds a mismatch as quickly.
      if (patterns.slice(1).every((each) => !each || each.kind === "variable")) continue;
      const inner = new Scope(this.scope);
      const name = inner.fresh("part");
      const choice = new Selector(this.clauses, inner, this.module).by(name, patterns, depth);
      if (choice)
        code.push([declareConst(name, call(this.module.runtime.value("deref"), [value])), choice]);
    }
    // Each part has the same name, so two need a block each.
    return code.length > 1 ? code.map(block) : code.flat();
  }
}

function hasPrincipal(
  arg: ts.Identifier,
  principal: Principal,
  module: EyelogModule,
): ts.Expression {
  const { runtime } = module;
  if (principal.kind === "list") return binary(arg, "instanceof", runtime.value("Cons"));
  if (principal.kind === "compound")
    return call(runtime.value("isStruct"), [arg, text(principal.name), principal.arity]);
  const constant = module.constant(principal.value);
  if (typeof principal.value === "bigint") return binary(arg, "===", constant);
  return typeof principal.value === "object"
    ? call(runtime.value("sameLiteral"), [arg, constant])
    : call(runtime.value("sameScalar"), [constant, arg]);
}

/** Rules out a clause that starts by looking among added facts, if there are none. */
function byAddedFacts(
  clauses: readonly Clause[],
  position: number,
  module: EyelogModule,
): Statements {
  const [first] = clauses[position]!.body;
  if (first?.kind !== "call" || first.only !== "added") return [];
  const hasAny = method(M, "hasAddedFacts", module.namesOf(first.predicate).descriptor);
  const ruleOut = keepOnly(clauses, (at) => at !== position);
  return [ifThen(not(hasAny), ruleOut)];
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
