// The choices that are left to run time, and the function `choose` that makes them. It estimates how
// many rows each way would touch, from how many rows of each input share a key.
import { documented } from "../../../emit/comments.js";
import {
  declareConst,
  declareFunction,
  declareLet,
  parameter,
} from "../../../emit/declarations.js";
import {
  binary,
  boolean,
  call,
  conditional,
  id,
  method,
  type Operand,
} from "../../../emit/expressions.js";
import { camelCase, Scope } from "../../../emit/names.js";
import { assignment, returns, type Statements } from "../../../emit/statements.js";
import { keywordType } from "../../../emit/types.js";
import type ts from "../../../emit/typescript.cjs";
import { pick } from "../../demand/heads.js";
import type { Step } from "../../plan/plan.js";
import {
  type Access,
  isAwaited,
  isRecursive,
  keyOf,
  type Procedure,
  type ProcedureRule,
  type QueryPlan,
  type ReadingStep,
} from "../plan.js";
import { describeGoal } from "../print.js";
import type { SharedNames } from "./names.js";
import { spill } from "./steps.js";

/** What it costs to start a goal, in lookups. */
const COST_OF_A_GOAL = 4;

export class Choices {
  readonly variables: ts.Statement[] = [];
  readonly checkers: ts.Statement[] = [];
  /** They are built last, once all that they name has been named. */
  private readonly decisions: (() => ts.Statement)[] = [];
  private readonly checkerNames = new Map<Procedure, ts.Identifier>();
  /** The procedures whose number of answers some estimate uses. */
  private readonly sizes = new Map<Procedure, ts.Identifier>();

  constructor(
    private readonly plan: QueryPlan,
    private readonly shared: SharedNames,
  ) {}

  /** The variable that holds the number of the rule's cheapest order. */
  orderOf(
    rule: ProcedureRule,
    procedure: Procedure,
    ruleName: ts.Identifier,
    inner: Scope,
  ): ts.Identifier {
    const name = this.shared.fresh(camelCase(ruleName.text, "order"), inner);
    this.variables.push(declareLet([name, 0]));
    this.decisions.push(() => {
      const costs = rule.version.orders.map(({ steps }) =>
        this.costOf(withSearches(steps), rule, procedure),
      );
      return assignment(name, call(this.shared.module.runtime.value("cheapest"), costs));
    });
    return name;
  }

  checkerOf(procedure: Procedure, inner: Scope): ts.Identifier {
    if (!this.checkerNames.has(procedure))
      this.checkerNames.set(procedure, this.declareChecker(procedure, inner));
    return this.checkerNames.get(procedure)!;
  }

  /** Gives nothing if there is nothing to choose. */
  emit(): Statements {
    if (this.decisions.length === 0) return [];
    const decisions = this.decisions.map((decide) => decide());
    // A procedure's estimate uses only those of earlier ones, so going backwards finds all that are needed.
    const sizes = this.plan.procedures.toReversed().flatMap((procedure) => {
      const name = this.sizes.get(procedure);
      return name ? declareConst(name, this.answerCount(procedure)) : [];
    });
    const body = [...sizes.toReversed(), ...decisions];
    return [
      documented(
        declareFunction({ name: id("choose"), parameters: [], result: keywordType("void"), body }),
        "Picks the ways that branch least. It runs again whenever an input has doubled or halved.",
      ),
    ];
  }

  private declareChecker(procedure: Procedure, inner: Scope): ts.Identifier {
    const { shared } = this;
    const { relation } = procedure;
    const forward = procedure.forward!;
    const name = shared.fresh(camelCase("check", relation.name), inner);
    const goesForward = shared.fresh(camelCase(relation.name, "goes", "forward"));
    const [backward, onward] = [shared.goalsOf(procedure), shared.goalsOf(forward)];
    const scope = new Scope(shared.module.scope);
    const row = relation.fields.map((field, column) => scope.fresh(field ?? `column${column}`));
    const start = method(onward, "ask", ...spill(pick(row, forward.known), 3));
    const listed = binary(
      method(onward, "find", ...spill([start, ...pick(row, forward.wanted)], 3)),
      ">=",
      0,
    );
    const searched = method(backward, "holds", method(backward, "ask", ...spill(row, 3)));
    const declaration = declareFunction({
      name,
      parameters: row.map((value) => parameter(value, keywordType("number"))),
      result: keywordType("boolean"),
      body: [returns(conditional(goesForward, listed, searched))],
    });
    const description = `Looks for a row among the answers to \`${describeGoal(forward)}\`, or searches back from it.`;
    this.checkers.push(documented(declaration, description));
    this.variables.push(declareLet([goesForward, boolean(false)]));
    this.decisions.push(() =>
      assignment(goesForward, binary(this.sizeOf(forward), "<", this.spread(1, procedure))),
    );
    return name;
  }

  private costOf(
    [step, ...later]: readonly Step[],
    rule: ProcedureRule,
    procedure: Procedure,
  ): Operand {
    if (!step) return 0;
    const rest = this.costOf(later, rule, procedure);
    if (step.kind === "probe") return sum([this.costOfCheck(rule.accesses.get(step)!), rest]);
    const rows = isLoop(step) ? this.fanOut(step, rule, procedure) : undefined;
    return rows === undefined ? rest : product([rows, sum([1, rest])]);
  }

  private costOfCheck(access: Access): Operand {
    if (access.kind === "stored") return 1;
    const { procedure } = access;
    const search = procedure.wanted.length > 0 ? this.sizeOf(procedure) : this.spread(1, procedure);
    if (procedure.forward) return method(id("Math"), "min", search, this.sizeOf(procedure.forward));
    return sum([search, COST_OF_A_GOAL]);
  }

  /** Gives nothing for the recursive clause, whose rows are what is being estimated. */
  private fanOut(
    step: ReadingStep,
    { accesses }: ProcedureRule,
    procedure: Procedure,
  ): Operand | undefined {
    const access = accesses.get(step)!;
    if (access.kind === "stored")
      return method(this.shared.lookup(access.relation, keyOf(step)), "fanOut");
    if (isAwaited(access, procedure)) return undefined;
    const { relation, known } = access.procedure;
    const isOneRow =
      keyOf(step).length >= relation.fields.length - Number(!!relation.best) && known.length > 0;
    return isOneRow ? undefined : this.sizeOf(access.procedure);
  }

  private sizeOf(procedure: Procedure): ts.Identifier {
    const { shared, sizes } = this;
    if (!sizes.has(procedure))
      sizes.set(procedure, shared.fresh(camelCase(shared.goalsOf(procedure).text, "rows")));
    return sizes.get(procedure)!;
  }

  private answerCount(procedure: Procedure): Operand {
    return this.spread(this.rowsOfRules(procedure, false), procedure);
  }

  private spread(first: Operand, procedure: Procedure): Operand {
    const growth = this.rowsOfRules(procedure, true);
    return growth === 0 ? first : call(this.shared.module.runtime.value("spread"), [first, growth]);
  }

  private rowsOfRules({ peers }: Procedure, areRecursive: boolean): Operand {
    return sum(
      peers.flatMap((peer) =>
        peer.rules
          .filter((rule) => isRecursive(peer, rule) === areRecursive)
          .map((rule) =>
            product(
              rule.version.orders[0]!.steps.filter(isLoop).flatMap(
                (step) => this.fanOut(step, rule, peer) ?? [],
              ),
            ),
          ),
      ),
    );
  }
}

function isLoop(step: Step): step is ReadingStep {
  return step.kind === "lookup" || (step.kind === "scan" && !step.isDelta);
}

function withSearches(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => (step.kind === "exists" ? withSearches(step.steps) : step));
}

function sum(terms: readonly Operand[]): Operand {
  return combined(terms, "+", 0);
}

function product(factors: readonly Operand[]): Operand {
  return combined(factors, "*", 1);
}

/** Works out the numbers among `parts`, so that the generated code has at most one. */
function combined(parts: readonly Operand[], operator: "+" | "*", neutral: number): Operand {
  const number = parts
    .filter((part) => typeof part === "number")
    .reduce((a, b) => (operator === "+" ? a + b : a * b), neutral);
  const others = parts.filter((part) => typeof part !== "number");
  const kept: Operand[] = others.length > 0 && number === neutral ? others : [...others, number];
  return kept.reduce((left, right) => binary(left, operator, right));
}
