// Soufflé 2.5 rejects, or crashes on, some bodies of an aggregate.
import type { Span } from "../../diagnostics/source.js";
import { type Aggregate, type Clause, type Expression, walk } from "../syntax.js";

export interface Obstacle {
  readonly span: Span;
  readonly feature: string;
  readonly reason: string;
}

const MOVE_IT = "move it into a relation of its own";

export function obstaclesIn(aggregate: Aggregate): Obstacle[] {
  const { operator, value, body, span } = aggregate;
  const obstacles: Obstacle[] = [];
  const add = (at: Span, feature: string, reason: string): unknown =>
    obstacles.push({ span: at, feature, reason });
  if (aggregate.witnesses && (value!.kind !== "variable" || aggregate.shared.includes(value!.id))) {
    const reason =
      "Soufflé finds witnesses only for a variable that is not used outside the braces";
    add(value!.span, "a witness of this value", reason);
  }
  if (operator === "count" && value) add(span, "`count distinct`", MOVE_IT);
  else if (value?.type === "string")
    add(span, `\`${operator}\` over strings`, "Soufflé aggregates only numbers");
  for (const node of walk(value ? [value, ...body] : body)) {
    if (node.kind === "aggregate") add(node.span, "an aggregate in an aggregate", MOVE_IT);
    if (node.kind === "disjunction") add(node.span, "a disjunction in an aggregate", MOVE_IT);
    if (node.kind === "negation" && node.atom.args.some(({ kind }) => kind === "wildcard"))
      add(node.span, "a negation with `_` in an aggregate", MOVE_IT);
  }
  for (const clause of body.filter((each) => renamesGroupVariable(each, aggregate)))
    add(clause.span, "a second name for a variable of the group", "use the variable itself");
  return obstacles;
}

function renamesGroupVariable(clause: Clause, { body, shared }: Aggregate): boolean {
  if (clause.kind !== "comparison" || clause.operator !== "=") return false;
  const idOf = (value: Expression): string | undefined =>
    value.kind === "variable" ? value.id : undefined;
  const matched = body.flatMap((each) => (each.kind === "application" ? each.args.map(idOf) : []));
  const ids = [clause.left, clause.right].flatMap((side) => idOf(side) ?? []);
  return (
    ids.some((id) => shared.includes(id)) &&
    ids.some((id) => !shared.includes(id) && !matched.includes(id))
  );
}
