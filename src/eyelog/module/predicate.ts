import { documented } from "../../emit/comments.js";
import { declareConst } from "../../emit/declarations.js";
import { array, boolean, object, type Operand, text } from "../../emit/expressions.js";
import { type Statements } from "../../emit/statements.js";
import type { PredicatePlan } from "../plan/index.js";
import { describePredicate } from "../plan/print.js";
import type { EyelogModule } from "./context.js";
import { emitProcedure } from "./procedure.js";
import { emitRowText, emitShape, emitTabledRows } from "./rows.js";
import { clauseSet } from "./selection.js";

/** A predicate's description for the runtime, followed by its functions. */
export function emitPredicate(plan: PredicatePlan, module: EyelogModule): Statements {
  const { predicate, layout, tabling } = plan;
  const { id, descriptor, procedure } = module.namesOf(predicate);
  const properties: [string, Operand][] = [
    ["id", id],
    ["name", text(predicate.name)],
    ["arity", predicate.arity],
  ];
  if (procedure) properties.push(["solve", procedure]);
  if (tabling) properties.push(["group", tabling.group]);
  if (tabling?.isMemoized) properties.push(["memoized", boolean(true)]);
  if (tabling?.isSelective) properties.push(["selective", boolean(true)]);

  let functions: Statements;
  if (layout.kind === "code") {
    if (layout.clauses.length > 1)
      properties.push(["clauses", clauseSet(layout.clauses, () => true)]);
    const covered = new Set(
      module.plan.direct.entriesOf(predicate).flatMap(({ covers }) => [...covers]),
    );
    if (covered.size > 0)
      properties.push(["direct", array([...covered].map((each) => module.namesOf(each).id))]);
    functions = [
      ...emitProcedure(plan, layout.clauses, module),
      ...plan.specializations.flatMap((each) => emitProcedure(plan, each.clauses, module, each)),
    ];
  } else {
    const rules = layout.shapes.map(() => module.scope.fresh(`${descriptor.text}Rule`));
    if (rules.length > 0) properties.push(["rules", array(rules)]);
    properties.push(["rows", emitRowText(layout.rows)]);
    functions = [
      ...emitTabledRows(plan, module),
      ...layout.shapes.flatMap((shape, at) => emitShape(rules[at]!, plan, shape, module)),
    ];
  }
  const description = object(properties, layout.kind === "rows");
  const declaration = declareConst(descriptor, description, module.runtime.type("Predicate"));
  return [documented(declaration, describePredicate(plan)), ...functions];
}
