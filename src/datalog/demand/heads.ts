// How the columns of a rule's head relate to its body.
import { identityOf } from "../identity.js";
import type { Columns } from "../plan/plan.js";
import {
  type Atom,
  type Expression,
  freshName,
  type Literal,
  literalsIn,
  type Relation,
  type Rule,
  type Term,
  variable,
} from "../rules.js";
import { isVariableNamed, occurrenceCounts, variablesOf } from "../variables.js";

export function columnsExcept({ fields }: Relation, taken: Columns): number[] {
  return [...fields.keys()].filter((column) => !taken.includes(column));
}

export function pick<Item>(items: readonly Item[], columns: Columns): Item[] {
  return columns.map((column) => items[column]!);
}

export function atom(relation: Relation, terms: readonly Term[]): Atom {
  return { kind: "atom", relation, terms, negated: false };
}

/** Every name in a rule, so that new variables can avoid them. */
export function namesIn({ head, body }: Rule): Set<string> {
  return new Set(variablesOf([...head.args, ...literalsIn(body)]));
}

/**
 * The terms that given values of the head's `columns` have to match. For `n(x + 1)` that is a new
 * variable, and the equation `wanted = x + 1`.
 */
export function matchHead(rule: Rule, columns: Columns): { terms: Term[]; equations: Literal[] } {
  const { relation, args } = rule.head;
  const names = namesIn(rule);
  const equations: Literal[] = [];
  const terms = columns.map((column) => {
    const right = args[column]!;
    if (right.kind === "variable" || right.kind === "constant") return right;
    const name = freshName(relation.fields[column] ?? "wanted", names);
    const left = { ...variable(name, right.type), isTemporary: true };
    equations.push({ kind: "comparison", operator: "=", left, right, isAuxiliary: true });
    return left;
  });
  return { terms, equations };
}

/** Whether an atom of the head's own relation has the head's very values in `columns`. */
export function carries({ head }: Rule, { relation, terms }: Atom, columns: Columns): boolean {
  const isSame = (argument: Expression, term: Term): boolean =>
    argument.kind === "variable"
      ? isVariableNamed(term, argument.name)
      : identityOf(argument) === identityOf(term);
  return (
    relation === head.relation &&
    columns.every((column) => isSame(head.args[column]!, terms[column]!))
  );
}

/** Whether `value` is a variable that occurs just twice in the rule, and so only passes through it. */
export function onlyPassesThrough(value: Expression | Term, { head, body }: Rule): boolean {
  return (
    value.kind === "variable" && occurrenceCounts([...head.args, ...body]).get(value.name) === 2
  );
}
