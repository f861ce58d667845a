import { BUILTINS } from "../../datalog/builtins.js";
import { baseOf, isInteger, isUnsigned, TYPES } from "../../datalog/types.js";
import { unstableBestValue } from "../../diagnostics/catalogue/eclair-extensions.js";
import { bestOf, isPositiveAtom } from "../program.js";
import {
  type Application,
  type Arithmetic,
  type Body,
  type Comparison,
  type Expression,
  freeIds,
  type Part,
  type SimpleClause,
  simpleClausesOf,
  walk,
} from "../syntax.js";
import type { CheckContext } from "./context.js";
import type { Dependencies } from "./cycles.js";

/** How a value moves as best values improve: 1 up, -1 down, 0 not at all, NaN either way. */
type Trend = number;

const TRENDS = { min: -1, max: 1 } as const;

/**
 * While its stratum runs, a best value is only the best so far. A rule may use it if all that the
 * rule derives from one value is equalled or bettered by what it derives from a better one.
 */
export function checkBestValues({ strata }: Dependencies, context: CheckContext): void {
  for (const rule of context.rules) {
    const { heads, body } = rule;
    const clauses = simpleClausesOf(body);
    for (const head of heads) {
      const stratum = strata.get(head.name.text)!;
      const sources = clauses.filter(
        (clause): clause is Application =>
          clause.kind === "application" &&
          stratum.has(clause.name.text) &&
          bestOf(context.signatures.get(clause.name.text)) !== undefined,
      );
      if (sources.length === 0) continue;
      const analysis = new Analysis(sources, body, context);
      rule.mayLevelOff ||= analysis.mayLevelOff(head);
      const fault = analysis.faultIn(head);
      if (!fault) continue;
      const ids = freeIds([fault.at]);
      const source =
        sources.find(({ args }) => freeIds(args.slice(-1)).some((id) => ids.includes(id))) ??
        sources[0]!;
      const relation = source.name.text;
      const best = bestOf(context.signatures.get(relation))!;
      context.report(
        unstableBestValue.at(fault.at.span, {
          relation,
          best,
          use: fault.use,
          source: source.args.at(-1)!.span,
        }),
      );
    }
  }
}

interface Fault {
  readonly at: Expression | Comparison;
  readonly use: string;
}

class Analysis {
  private readonly clauses: readonly SimpleClause[];
  private readonly trends = new Map<string, Trend>();
  /** The occurrences and equations that give moving variables their values. */
  private readonly definitions = new Set<Expression | SimpleClause>();

  constructor(
    private readonly sources: readonly Application[],
    private readonly body: Body,
    private readonly context: CheckContext,
  ) {
    const clauses = (this.clauses = simpleClausesOf(body));
    for (const { name, args } of sources) {
      const value = args.at(-1)!;
      if (value.kind !== "variable" || this.trends.has(value.id)) continue;
      this.trends.set(value.id, TRENDS[bestOf(context.signatures.get(name.text))!]);
      this.definitions.add(value);
    }
    for (let before = -1; before !== this.trends.size;) {
      before = this.trends.size;
      for (const clause of clauses) if (clause.kind === "comparison") this.propagate(clause);
    }
  }

  faultIn(head: Application): Fault | undefined {
    const best = bestOf(this.context.signatures.get(head.name.text));
    const isSafe = (argument: Expression): boolean => {
      const trend = this.trendOf(argument);
      return (
        trend === 0 ||
        (best !== undefined && argument === head.args.at(-1) && trend === TRENDS[best])
      );
    };
    const unsafe = head.args.find((argument) => !isSafe(argument));
    const inBody = this.clauses
      .map((clause) => this.faultInClause(clause))
      .find((fault) => fault !== undefined);
    return inBody ?? (unsafe && { at: unsafe, use: "passed on like this" });
  }

  /** Whether a best value is tested, or goes through more than sums and whole multiples. */
  mayLevelOff(head: Application): boolean {
    const moves = (part: Part): boolean => freeIds([part]).some((id) => this.trends.has(id));
    return walk([head, ...this.clauses]).some((part) => {
      if (!moves(part)) return false;
      if (part.kind === "comparison") return !this.definitions.has(part);
      if (part.kind === "arithmetic")
        return part.operator === "*" ? !isInteger(part.type!) : !/[+-]/.test(part.operator);
      return part.kind === "application" && part.builtin !== undefined;
    });
  }

  private faultInClause(clause: SimpleClause): Fault | undefined {
    if (this.definitions.has(clause)) return undefined;
    if (clause.kind === "comparison")
      return this.staysTrue(clause) ? undefined : { at: clause, use: "compared like this" };
    const { args } = clause.kind === "negation" ? clause.atom : clause;
    const value = this.sources.some((source) => source === clause) ? args.at(-1) : undefined;
    if (value && value.kind !== "wildcard" && !this.definitions.has(value))
      return { at: value, use: "matched" };
    const moving = args.find((argument) => argument !== value && this.trendOf(argument) !== 0);
    return (
      moving && {
        at: moving,
        use: isPositiveAtom(clause, this.context.signatures) ? "matched" : "tested",
      }
    );
  }

  private staysTrue({ operator, left, right }: Comparison): boolean {
    const gap = together(this.trendOf(left), -this.trendOf(right));
    return (
      gap === 0 || (gap < 0 && operator.startsWith("<")) || (gap > 0 && operator.startsWith(">"))
    );
  }

  private propagate(clause: Comparison): void {
    if (clause.operator !== "=") return;
    for (const [target, value] of [
      [clause.left, clause.right],
      [clause.right, clause.left],
    ] as const) {
      if (target.kind !== "variable" || this.trends.has(target.id) || this.trendOf(value) === 0)
        continue;
      this.trends.set(target.id, this.trendOf(value));
      this.definitions.add(clause);
    }
  }

  private trendOf(value: Expression): Trend {
    if (value.kind === "variable") return this.trends.get(value.id) ?? 0;
    if (!freeIds([value]).some((id) => this.trends.has(id))) return 0;
    if (value.kind === "arithmetic") return this.trendOfArithmetic(value);
    if (value.kind === "negative")
      return isUnsigned(value.type!) ? NaN : -this.trendOf(value.operand);
    if (value.kind !== "application" || !keepsOrder(value)) return NaN;
    return value.args.map((argument) => this.trendOf(argument)).reduce(together);
  }

  private trendOfArithmetic({ operator, left, right }: Arithmetic): Trend {
    const [a, b] = [this.trendOf(left), this.trendOf(right)];
    const signOf = (factor: Expression): number => this.signOf(factor);
    if (operator === "+" || operator === "-") return together(a, operator === "+" ? b : -b);
    if (operator === "*")
      return together(a === 0 ? 0 : a * signOf(right), b === 0 ? 0 : b * signOf(left));
    return operator === "/" && b === 0 ? a * signOf(right) : NaN;
  }

  /** 1 for a value that is never negative, -1 for one that is never positive, and otherwise NaN. */
  private signOf(value: Expression): number {
    if (isUnsigned(value.type!)) return 1;
    if (value.kind === "number") return Math.sign(value.value);
    if (value.kind === "negative") return -this.signOf(value.operand);
    if (value.kind === "variable") return this.statedSign(value.id);
    if (value.kind === "application") {
      if (value.builtin === "abs" || value.builtin === "exp" || value.builtin === "sqrt") return 1;
      return value.convertsTo ? this.signOf(value.args[0]!) : NaN;
    }
    if (value.kind !== "arithmetic") return NaN;
    const [a, b] = [this.signOf(value.left), this.signOf(value.right)];
    if (value.operator === "*" || value.operator === "/") return a * b;
    return value.operator === "%" ? a : together(a, value.operator === "+" ? b : -b);
  }

  /** Looks for a clause such as `w >= 0`. One inside an alternative might not hold. */
  private statedSign(id: string): number {
    for (const clause of this.body) {
      if (clause.kind !== "comparison" || !/[<>]/.test(clause.operator)) continue;
      const { operator, left, right } = clause;
      const [lesser, greater] = operator.startsWith("<") ? [left, right] : [right, left];
      const isIt = (side: Expression): boolean => side.kind === "variable" && side.id === id;
      if (isIt(greater) && lesser.kind === "number" && lesser.value >= 0) return 1;
      if (isIt(lesser) && greater.kind === "number" && greater.value <= 0) return -1;
    }
    return NaN;
  }
}

/** Whether greater arguments never give a lesser result, or none at all. */
function keepsOrder({ builtin, convertsTo, args }: Application): boolean {
  if (builtin) return BUILTINS[builtin].isMonotone ?? false;
  if (!convertsTo || convertsTo.members) return false;
  const [from, to] = [TYPES[baseOf(args[0]!.type!)].range, TYPES[convertsTo.base].range];
  return !to || (from !== undefined && to[0] <= from[0] && from[1] <= to[1]);
}

/** The trend of a sum. */
function together(a: Trend, b: Trend): Trend {
  if (a === 0) return b;
  return b === 0 || a === b ? a : NaN;
}
