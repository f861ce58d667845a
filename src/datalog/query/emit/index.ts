import { commented, documented } from "../../../emit/comments.js";
import {
  declareConst,
  declareFunction,
  objectPattern,
  parameter,
} from "../../../emit/declarations.js";
import {
  array,
  boolean,
  call,
  construct,
  id,
  object,
  type Operand,
  text,
} from "../../../emit/expressions.js";
import { camelCase } from "../../../emit/names.js";
import { paragraphs, returns, statement, type Statements } from "../../../emit/statements.js";
import type ts from "../../../emit/typescript.cjs";
import { carries } from "../../demand/heads.js";
import { emitSeparately } from "../../loops/index.js";
import { relationName } from "../../loops/context.js";
import { isPositiveAtom, type Relation } from "../../rules.js";
import { settlesInOrder } from "../best-first.js";
import { answerKey, type Procedure, type ProcedureRule, type QueryPlan } from "../plan.js";
import { describeGoal } from "../print.js";
import { Choices } from "./choices.js";
import { type Derivation, type QueryModule, SharedNames } from "./names.js";
import { RuleEmitter } from "./rules.js";

export { QUERY_RUNTIME_NAMES } from "./names.js";

/** Declares `name` as the function that makes an instance's query loops, and all that it calls. */
export function emitQueries(plan: QueryPlan, name: ts.Identifier, module: QueryModule): Statements {
  const { derivations, declarations } = emitWholes(plan, module);
  const shared = new SharedNames(plan, derivations, module);
  const choices = new Choices(plan, shared);
  const procedures = emitProcedures(plan, shared, choices);
  const queries = object(
    [...plan.queries].map(([query, procedure]) => [query.name, shared.goalsOf(procedure)]),
  );
  const connect = declareConnect(
    name,
    module.runtime.type("QueryLoops"),
    [["queries", queries]],
    procedures,
    shared,
    choices,
  );
  return [
    documented(connect, "Makes the indexes, tables and loops that answer one instance's queries."),
    ...declarations,
  ];
}

export interface Loops {
  readonly tables: Statements;
  readonly functions: Statements;
  readonly names: ReadonlyMap<ProcedureRule, ts.Identifier>;
}

export function emitWholes(
  { wholes, wholePlan }: QueryPlan,
  module: QueryModule,
): { derivations: Map<Relation, Derivation>; declarations: Statements } {
  const names = [...wholes.keys()].map((relation) =>
    module.scope.fresh(camelCase("evaluate", relationName(relation))),
  );
  const { inputs, declarations } = emitSeparately(wholePlan, names, module);
  const derivations = new Map(
    [...wholes.keys()].map((relation, position) => [
      relation,
      { derive: names[position]!, inputs: inputs[position]! },
    ]),
  );
  return { derivations, declarations };
}

/** Queries come first, and then what they ask. */
export function emitProcedures(
  { queries, procedures }: QueryPlan,
  shared: SharedNames,
  choices: Choices,
): Loops {
  const ordered = [
    ...queries.values(),
    ...procedures.toReversed().filter(({ relation }) => relation.part !== "query"),
  ];
  const tables: ts.Statement[] = [];
  const waitings: ts.Statement[] = [];
  const functions: ts.Statement[] = [];
  const names = new Map<ProcedureRule, ts.Identifier>();
  for (const procedure of ordered) {
    const carried = carriedBy(procedure);
    const rules = procedure.rules.map(
      (rule) => new RuleEmitter(rule, procedure, shared, choices, carried),
    );
    rules.forEach(({ name }, position) => names.set(procedure.rules[position]!, name));
    functions.push(...rules.flatMap((rule) => rule.emit()));
    waitings.push(...rules.flatMap((rule) => rule.waitings));
    tables.push(declareGoals(procedure, names, shared));
  }
  const recursions = procedures
    .filter((procedure) => procedure.peers.length > 1 && procedure === procedure.peers[0])
    .map(({ peers }) =>
      statement(
        call(
          shared.module.runtime.value("recurTogether"),
          peers.map((peer) => shared.goalsOf(peer)),
        ),
      ),
    );
  return { tables: [...tables, ...recursions, ...waitings], functions, names };
}

export function declareConnect(
  name: ts.Identifier,
  result: ts.TypeNode,
  entries: readonly (readonly [string, Operand])[],
  { tables, functions }: Loops,
  shared: SharedNames,
  choices: Choices,
  further: readonly ts.ParameterDeclaration[] = [],
): ts.Statement {
  const choose = choices.emit();
  const loops = object([...entries, ...choose.map(() => ["choose", id("choose")] as const)]);
  const store = shared.isStoreUsed
    ? [declareConst(objectPattern([["store", shared.store]]), shared.engine)]
    : [];
  return declareFunction({
    name,
    parameters: [parameter(shared.engine, shared.module.runtime.type("Engine")), ...further],
    result,
    body: paragraphs([
      [
        ...store,
        ...shared.wholes,
        ...[...shared.lookups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, lookup]) => lookup),
      ],
      tables,
      [...shared.hoisted, ...choices.variables],
      [returns(loops)],
      ...[...functions, ...choices.checkers, ...choose].map((declaration) => [declaration]),
    ]),
  });
}

function declareGoals(
  procedure: Procedure,
  names: Loops["names"],
  shared: SharedNames,
): ts.Statement {
  const { relation, known, rules } = procedure;
  const lists = (["start", "extend"] as const).flatMap((kind) => {
    const own = rules.filter((rule) => rule.kind === kind).map((rule) => names.get(rule)!);
    return own.length > 0 ? [[kind, array(own)] as const] : [];
  });
  const type = classOf(procedure);
  const onlyAdds =
    type === "BestGoals" &&
    !procedure.peers.some((peer) => peer.rules.some(({ source }) => source.mayLevelOff));
  const best = relation.best
    ? ([
        ["best", text(relation.best)],
        ["type", text(relation.types.at(-1)!)],
      ] as const)
    : [];
  const goals = construct(shared.module.runtime.value(type), [
    shared.engine,
    text(relation.name),
    known.length,
    answerKey(procedure).length,
    object([...best, ...(onlyAdds ? [["onlyAdds", boolean(true)] as const] : []), ...lists]),
  ]);
  return commented(declareConst(shared.goalsOf(procedure), goals), describeGoal(procedure));
}

function classOf(procedure: Procedure): "Goals" | "LimitedGoals" | "SettlingGoals" | "BestGoals" {
  if (procedure.relation.best) return settlesInOrder(procedure) ? "SettlingGoals" : "BestGoals";
  return procedure.rankedBy ? "LimitedGoals" : "Goals";
}

/** The known columns that every recursive clause of the procedure's own relation leaves as they are. */
function carriedBy({ relation, known, rules }: Procedure): number[] {
  return known.filter((column) =>
    rules.every(({ source }) =>
      source.body
        .filter(isPositiveAtom)
        .every((atom) => atom.relation !== relation || carries(source, atom, [column])),
    ),
  );
}
