import { documented } from "../../emit/comments.js";
import {
  declareConst,
  declareFunction,
  objectPattern,
  parameter,
} from "../../emit/declarations.js";
import { id, method, object, text } from "../../emit/expressions.js";
import { camelCase, Scope } from "../../emit/names.js";
import { returns, statement, type Statements } from "../../emit/statements.js";
import { keywordType, namedType } from "../../emit/types.js";
import type ts from "../../emit/typescript.cjs";
import { partOf, relationsRead } from "../plan/parts.js";
import type { Plan, StratumPlan } from "../plan/plan.js";
import type { Relation } from "../rules.js";
import { type ModuleContext, relationName } from "./context.js";
import { emitFacts } from "./facts.js";
import { emitStratum, type StratumFunction } from "./stratum.js";

export { type ModuleContext, RUNTIME_NAMES } from "./context.js";

/** Declares `name` as a function from a store to each output's rows, and all that it calls. */
export function emitPlan(plan: Plan, name: ts.Identifier, module: ModuleContext): Statements {
  const { strata, tables, declarations } = emitParts(plan, module);
  const evaluation = new Evaluation(plan, tables, module);
  for (const [stratum, emitted] of strata) evaluation.derive(stratum, emitted);
  const outputs = object(
    plan.outputs.map((relation) => [relation.name, evaluation.rowsOf(relation)]),
  );
  const declaration = declareFunction({
    name,
    parameters:
      plan.outputs.length > 0 ? [parameter(evaluation.store, module.runtime.type("Store"))] : [],
    result: namedType(id("Record"), keywordType("string"), module.runtime.type("Rows")),
    body: [...evaluation.body, returns(outputs)],
  });
  return [documented(declaration, "Runs the strata in order."), ...declarations];
}

/** Declares a function for each output, which runs only the strata that it needs. Also gives their inputs. */
export function emitSeparately(
  plan: Plan,
  names: readonly ts.Identifier[],
  module: ModuleContext,
): { declarations: Statements; inputs: string[][] } {
  const { strata, tables, declarations } = emitParts(plan, module);
  const parts = plan.outputs.map((output) => partOf(plan, output));
  const entries = parts.map((part, position) => {
    const evaluation = new Evaluation(part, tables, module);
    for (const stratum of part.strata) evaluation.derive(stratum, strata.get(stratum)!);
    const rows = evaluation.rowsOf(part.outputs[0]!);
    return declareFunction({
      name: names[position]!,
      parameters: [parameter(evaluation.store, module.runtime.type("Store"))],
      result: module.runtime.type("Rows"),
      body: [...evaluation.body, returns(rows)],
    });
  });
  const inputs = parts.map((part) =>
    [...relationsRead(part)].flatMap(({ name, source }) => (source.kind === "input" ? name : [])),
  );
  return { declarations: [...entries, ...declarations], inputs };
}

/** The functions of the strata, and those that give the facts which the program states. */
function emitParts(
  plan: Plan,
  module: ModuleContext,
): {
  strata: Map<StratumPlan, StratumFunction>;
  tables: Map<Relation, ts.Identifier>;
  declarations: Statements;
} {
  const strata = new Map(plan.strata.map((stratum) => [stratum, emitStratum(stratum, module)]));
  const tables = new Map<Relation, ts.Identifier>();
  const tableDeclarations = [...relationsRead(plan)].flatMap((relation) => {
    if (relation.source.kind !== "facts") return [];
    const table = module.scope.fresh(camelCase(relation.name, "facts"));
    tables.set(relation, table);
    return emitFacts(table, relation, module);
  });
  const functions = [...strata.values()].flatMap(({ declarations }) => declarations);
  return { strata, tables, declarations: [...functions, ...tableDeclarations] };
}

/** Builds up the body of the function that runs all strata. */
class Evaluation {
  readonly body: ts.Statement[] = [];
  readonly store: ts.Identifier;
  private readonly scope: Scope;
  private readonly locals = new Map<Relation, ts.Identifier>();
  private readonly outputs: ReadonlySet<Relation>;
  private readonly needed: ReadonlySet<Relation>;

  constructor(
    plan: Plan,
    private readonly tables: ReadonlyMap<Relation, ts.Identifier>,
    module: ModuleContext,
  ) {
    this.scope = new Scope(module.scope);
    this.store = this.scope.fresh("store");
    this.outputs = new Set(plan.outputs);
    this.needed = relationsRead(plan);
  }

  derive({ relations, reads, frees }: StratumPlan, { name, properties }: StratumFunction): void {
    const derived = method(
      this.store,
      "derive",
      name,
      ...reads.map((relation) => this.rowsOf(relation)),
    );
    const kept = relations.filter((relation) => this.needed.has(relation));
    const binding = properties
      ? objectPattern(kept.map((relation) => [properties.get(relation)!, this.declare(relation)]))
      : this.declare(relations[0]!);
    this.body.push(declareConst(binding, derived));
    for (const relation of frees.filter((freed) => this.needed.has(freed))) {
      const rows = this.rowsOf(relation);
      const release = relation.source.kind === "input" ? "releaseInput" : "release";
      const isOutput = this.outputs.has(relation);
      this.body.push(
        statement(isOutput ? method(rows, "dropIndexes") : method(this.store, release, rows)),
      );
    }
  }

  /** Inputs and facts are declared just before their first reader. */
  rowsOf(relation: Relation): ts.Identifier {
    const declared = this.locals.get(relation);
    if (declared) return declared;
    const table = this.tables.get(relation);
    const rows = table
      ? method(this.store, "derive", table)
      : method(this.store, "input", text(relation.name));
    const local = this.declare(relation);
    this.body.push(declareConst(local, rows));
    return local;
  }

  private declare(relation: Relation): ts.Identifier {
    const local = this.scope.fresh(relationName(relation));
    this.locals.set(relation, local);
    return local;
  }
}
