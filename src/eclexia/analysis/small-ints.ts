// Finds the Int variables that stay within a known range, from all the values that they are given.
import { dispatch } from "../dispatch.js";
import { type FunctionDefinition, traitOf } from "../program.js";
import { childrenOf, type Expression, type Of, type Variable } from "../tree.js";
import { kindOf } from "../types.js";
import {
  counterRange,
  isLength,
  LENGTHS,
  LIFETIME,
  plainRange,
  type Range,
  remainderRange,
  safe,
  union,
} from "./ranges.js";

/** `variable += amount`, or `-=`. */
interface Step {
  readonly operator: "+" | "-";
  readonly amount: Expression;
  /** What the `while` directly around it has just found the variable to be at most. */
  readonly limit?: Expression;
}

interface Sources {
  /** A `range` stands for each of its elements. */
  readonly values: Expression[];
  readonly steps: Step[];
}

/** A longer chain of variables and operators is not followed, to spare the stack. */
const MAX_DEPTH = 600;

export class SmallInts {
  private readonly sources = new Map<Variable, Sources>();
  private readonly ranges = new Map<Variable, Range | undefined>();
  /** Those whose every value is given in plain sight. */
  private readonly declared = new Set<Variable>();
  private depth = 0;

  constructor(functions: readonly FunctionDefinition[], code: readonly Expression[]) {
    for (const { parameters } of functions.filter(isCalledInSight))
      for (const parameter of parameters) if (!parameter.lent) this.declared.add(parameter);
    for (const root of code) this.collect(root);
  }

  rangeOf(variable: Variable): Range | undefined {
    if (
      !this.ranges.has(variable) &&
      this.declared.has(variable) &&
      kindOf(variable.type) === "int"
    ) {
      // A variable that depends on itself, other than by steps, finds this.
      this.ranges.set(variable, undefined);
      this.ranges.set(variable, this.rangeFrom(this.sourcesOf(variable)));
    }
    return this.ranges.get(variable);
  }

  /** The range of an Int expression. */
  evaluate(node: Expression): Range | undefined {
    const range = ++this.depth > MAX_DEPTH ? undefined : this.evaluateByKind(node);
    this.depth--;
    return range;
  }

  private collect(node: Expression, condition?: Expression): void {
    if ((node.kind === "let" || node.kind === "for") && node.pattern.kind === "binding") {
      const value = node.kind === "let" ? node.value : node.source;
      this.declared.add(node.pattern.variable);
      this.sourcesOf(node.pattern.variable).values.push(value);
    } else if (node.kind === "assign" && node.target.kind === "variable") {
      this.noteAssignment(node, node.target.variable, condition);
    } else if (node.kind === "lend" && node.target.kind === "variable") {
      this.ranges.set(node.target.variable, undefined);
    } else if (node.kind === "call" || node.kind === "function") {
      dispatch(node.callee, node.types).callee.parameters.forEach((parameter, position) => {
        if (node.kind === "function") this.ranges.set(parameter, undefined);
        else this.sourcesOf(parameter).values.push(node.items[position]!);
      });
    }
    const repeats = ["while", "for", "loop", "closure"].includes(node.kind);
    for (const child of childrenOf(node)) {
      const own = node.kind === "while" && child === node.body ? node.condition : undefined;
      this.collect(child, repeats ? own : condition);
    }
  }

  private noteAssignment(node: Of<"assign">, variable: Variable, condition?: Expression): void {
    const { operator, target: left, value: right, span } = node;
    const value: Expression = operator
      ? { kind: "binary", operator, left, right, type: left.type, span }
      : right;
    const { values, steps } = this.sourcesOf(variable);
    if (
      value.kind === "binary" &&
      (value.operator === "+" || value.operator === "-") &&
      isVariable(value.left, variable)
    )
      steps.push({
        operator: value.operator,
        amount: value.right,
        limit: limitIn(condition, variable),
      });
    else values.push(value);
  }

  private sourcesOf(variable: Variable): Sources {
    if (!this.sources.has(variable)) this.sources.set(variable, { values: [], steps: [] });
    return this.sources.get(variable)!;
  }

  private rangeFrom({ values, steps }: Sources): Range | undefined {
    const given = union(values.map((value) => this.evaluate(value)));
    if (!given || steps.length === 0) return given;
    const amounts = steps.map(({ amount }) => this.evaluate(amount));
    const all = union(amounts);
    if (!all || all[0] < 0) return undefined;
    const limits = union(
      steps.map(({ operator, limit }) =>
        operator === "+" && limit ? this.evaluate(limit) : undefined,
      ),
    );
    let range: Range | undefined;
    if (limits) {
      // Between two tests of its limit, the variable takes each step at most once.
      range = safe(given[0], Math.max(given[1], limits[1]) + all[1] * steps.length);
    } else if (all[1] <= 1) {
      const reach = (sign: string): number =>
        steps.some(({ operator }) => operator === sign) ? LIFETIME : 0;
      range = safe(given[0] - reach("-"), given[1] + reach("+"));
    }
    // The steps themselves must need no check.
    return plainRange("+", range, all) && plainRange("-", range, all) && range;
  }

  private evaluateByKind(node: Expression): Range | undefined {
    switch (node.kind) {
      case "literal":
        return safe(Number(node.value), Number(node.value));
      case "variable":
        return this.rangeOf(node.variable);
      case "constant":
        return node.constant.value?.kind === "literal"
          ? this.evaluate(node.constant.value)
          : undefined;
      case "range":
        return counterRange(this.evaluate(node.start), this.evaluate(node.end));
      case "binary": {
        const [left, right] = [this.evaluate(node.left), this.evaluate(node.right)];
        const range = plainRange(node.operator, left, right);
        return range ?? (node.operator === "%" ? remainderRange(right) : undefined);
      }
      default:
        return isLength(node) ? LENGTHS : undefined;
    }
  }
}

/** A host or a dictionary may pass anything. */
function isCalledInSight(definition: FunctionDefinition): boolean {
  const { owner } = definition;
  return !definition.public && !traitOf(definition) && !(owner && "trait" in owner && owner.trait);
}

function isVariable(node: Expression, variable: Variable): boolean {
  return node.kind === "variable" && node.variable === variable;
}

function limitIn(condition: Expression | undefined, variable: Variable): Expression | undefined {
  if (condition?.kind !== "binary") return undefined;
  const { operator, left, right } = condition;
  if (operator === "&&") return limitIn(left, variable) ?? limitIn(right, variable);
  return (operator === "<" || operator === "<=") && isVariable(left, variable) ? right : undefined;
}
