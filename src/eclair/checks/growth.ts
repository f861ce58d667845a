import { BUILTINS } from "../../datalog/builtins.js";
import { stronglyConnected } from "../../datalog/components.js";
import { isInteger, isNumber } from "../../datalog/types.js";
import { unboundedRecursion } from "../../diagnostics/catalogue/eclair-extensions.js";
import { bestOf, isPositiveAtom } from "../program.js";
import {
  type Application,
  type Expression,
  freeIds,
  type Rule,
  type SimpleClause,
  simpleClausesOf,
} from "../syntax.js";
import type { CheckContext } from "./context.js";
import type { Dependencies } from "./cycles.js";

/** Values reach a head's argument from a column of a recursive atom, with no bound on the way. */
interface Flow {
  readonly column: string;
  readonly isComputed: boolean;
}

/** Warns where values can go round a recursion, changing on the way, and nothing bounds them. */
export function checkGrowth({ strata }: Dependencies, context: CheckContext): void {
  const inflows = new Map<
    string,
    (Flow & { rule: Rule; head: Application; argument: Expression })[]
  >();
  for (const rule of context.rules) {
    const { heads, body } = rule;
    const clauses = simpleClausesOf(body);
    for (const head of body.length > 0 ? heads : []) {
      const flowsInto = tracer(clauses, strata.get(head.name.text)!, context);
      // A best value changes only for the better, which ends by itself.
      const args = bestOf(context.signatures.get(head.name.text))
        ? head.args.slice(0, -1)
        : head.args;
      args.forEach((argument, position) => {
        const column = columnName(head, position);
        if (!inflows.has(column)) inflows.set(column, []);
        inflows
          .get(column)!
          .push(...flowsInto(argument).map((flow) => ({ ...flow, rule, head, argument })));
      });
    }
  }
  for (const columns of stronglyConnected(
    inflows.keys(),
    (column) => inflows.get(column)?.map((flow) => flow.column) ?? [],
  )) {
    const cycle = new Set(columns);
    const growing = columns
      .flatMap((column) => inflows.get(column) ?? [])
      .find(({ column, isComputed }) => isComputed && cycle.has(column));
    if (!growing) continue;
    growing.rule.isUnbounded = true;
    context.report(
      unboundedRecursion.at(growing.argument.span, {
        relation: growing.head.name.text,
        isText: !isNumber(growing.argument.type!),
      }),
    );
  }
}

function tracer(
  clauses: readonly SimpleClause[],
  stratum: ReadonlySet<string>,
  { signatures }: CheckContext,
): (value: Expression) => Flow[] {
  const isRecursive = (clause: SimpleClause): clause is Application =>
    isPositiveAtom(clause, signatures) && stratum.has(clause.name.text);
  const equations = clauses.flatMap((clause) =>
    clause.kind === "comparison" && clause.operator === "="
      ? [[clause.left, clause.right] as const, [clause.right, clause.left] as const]
      : [],
  );
  // Any other clause that mentions a value may be there to bound it, so it gets the benefit of the doubt.
  const isTest = (clause: SimpleClause): boolean =>
    !isRecursive(clause) && !(clause.kind === "comparison" && clause.operator === "=");
  const bounded = new Set(freeIds(clauses.filter(isTest)));

  return (argument) => {
    const flows: Flow[] = [];
    const visited = new Set<string>();
    const trace = (value: Expression, isComputed: boolean): void => {
      if (value.kind === "negative") trace(value.operand, isComputed);
      if (value.kind === "application") {
        const growth = value.builtin
          ? BUILTINS[value.builtin].growth
          : value.convertsTo && "passes";
        if (growth) for (const each of value.args) trace(each, isComputed || growth === "grows");
      }
      if (
        value.kind === "arithmetic" &&
        value.operator !== "%" &&
        (value.operator !== "/" || !isInteger(value.type!))
      ) {
        trace(value.left, true);
        trace(value.right, true);
      }
      if (value.kind !== "variable" || bounded.has(value.id) || visited.has(value.id)) return;
      visited.add(value.id);
      const isIt = (other: Expression): boolean =>
        other.kind === "variable" && other.id === value.id;
      for (const atom of clauses.filter(isRecursive)) {
        const position = atom.args.findIndex(isIt);
        if (position >= 0) flows.push({ column: columnName(atom, position), isComputed });
      }
      for (const [target, source] of equations) if (isIt(target)) trace(source, isComputed);
    };
    trace(argument, false);
    return flows;
  };
}

function columnName({ name }: Application, position: number): string {
  return `${name.text} ${position}`;
}
