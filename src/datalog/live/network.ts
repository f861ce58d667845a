import { documented } from "../../emit/comments.js";
import { declareConst, declareFunction, parameter } from "../../emit/declarations.js";
import {
  array,
  arrow,
  boolean,
  call,
  construct,
  object,
  type Operand,
  text,
} from "../../emit/expressions.js";
import { camelCase, Scope } from "../../emit/names.js";
import { returns, type Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import { type ModuleContext, relationName } from "../loops/context.js";
import { emitFacts } from "../loops/facts.js";
import { emitRule, type RuleFunction } from "../loops/rule.js";
import { emitStratum } from "../loops/stratum.js";
import type { Version } from "../plan/plan.js";
import type { Relation } from "../rules.js";
import { describeGuide, placeOf } from "./guide-data.js";
import type { Guide } from "./guides.js";
import type { LivePlan, LiveStratum, UpdatePlan } from "./plan.js";
import { LiveSteps, type Purpose } from "./steps.js";

type Entry = readonly [string, Operand];

/** An expression that can be built only once all functions have their names. */
type Later = () => ts.Expression;

/** Declares `name` as a function that makes a store's tables and ties the rule functions to them. */
export function emitNetwork(
  plan: LivePlan,
  name: ts.Identifier,
  module: ModuleContext,
): Statements {
  return new NetworkEmitter(plan, module).emit(name);
}

class NetworkEmitter {
  private readonly functions: ts.Statement[] = [];
  private readonly scope: Scope;
  private readonly tables = new Map<Relation, ts.Identifier>();
  private readonly store: ts.Identifier;

  constructor(
    private readonly plan: LivePlan,
    private readonly module: ModuleContext,
  ) {
    this.scope = new Scope(module.scope);
    this.store = this.scope.fresh("store");
  }

  emit(name: ts.Identifier): Statements {
    const { plan, store } = this;
    const { runtime } = this.module;
    const relations = new Set([
      ...plan.inputs,
      ...plan.strata.flatMap((stratum) => [...stratum.reads, ...stratum.afresh.relations]),
      ...plan.outputs,
    ]);
    const strata = plan.strata.map((stratum) => this.stratum(stratum));
    const guides = plan.guides?.map((guide) => this.guide(guide));
    const entries = [...relations].map((relation) => this.entry(relation));

    for (const relation of relations)
      this.tables.set(relation, this.scope.fresh(relationName(relation)));
    const tables = [...this.tables].map(([relation, table]) =>
      declareConst(
        table,
        construct(runtime.value("Table"), [store, text(relation.name), relation.fields.length]),
      ),
    );
    const network = object(
      [
        ["tables", list(entries)],
        ["strata", list(strata)],
        ...(guides ? [["guides", list(guides)] as const] : []),
      ],
      true,
    );
    const parameters = relations.size > 0 ? [parameter(store, runtime.type("Store"))] : [];
    const declaration = declareFunction({
      name,
      parameters,
      result: runtime.type("Network"),
      body: [...tables, returns(network)],
    });
    return [
      documented(declaration, "Makes an instance's tables, and ties the rules to them."),
      ...this.functions,
    ];
  }

  private table(relation: Relation): ts.Identifier {
    return this.tables.get(relation)!;
  }

  private entry(relation: Relation): Later {
    const { plan, module } = this;
    const { source, part, types } = relation;
    const roles = [
      ...(source.kind === "input" ? ["input"] : []),
      ...(plan.outputs.includes(relation) ? ["output"] : []),
      ...(part === "partial" ? [part] : []),
    ];
    const details: Entry[] = [["types", array(types.map(text))]];
    if (roles.length > 0) details.push(["roles", array(roles.map(text))]);
    if (source.kind === "facts") {
      const facts = module.scope.fresh(camelCase(relation.name, "facts"));
      this.functions.push(emitFacts(facts, relation, module));
      details.push(["facts", facts]);
      const places =
        plan.guides &&
        source.origins.map(placeOf).map(({ file, line }) => array([text(file), line]));
      if (places) details.push(["places", array(places)]);
    }
    return () => object([["table", this.table(relation)], ...details]);
  }

  private stratum({ reads, afresh, update }: LiveStratum): Later {
    const { name, declarations } = emitStratum(afresh, this.module);
    this.functions.push(...declarations);
    const updating = update ? this.update(update) : [];
    const tables = (relations: readonly Relation[]): ts.Expression =>
      array(relations.map((relation) => this.table(relation)));
    const best = afresh.relations.filter((relation) => relation.best);
    return () =>
      object(
        [
          ["tables", tables(afresh.relations)],
          ["reads", tables(reads)],
          ...(best.length > 0 ? [["best", tables(best)] as const] : []),
          ["derive", name],
          ...updating.map(([key, items]) => [key, list(items)] as const),
        ],
        true,
      );
  }

  private update({ triggers, supports }: UpdatePlan): (readonly [string, Later[]])[] {
    const triggered = triggers.map(({ atom, version }) =>
      this.trigger(atom.relation, atom.negated, this.thunk(version, {}, "update")),
    );
    const supported = supports.map((version) =>
      this.trigger(
        version.rule.head.relation,
        false,
        this.thunk(version, { findsOne: true }, "support"),
      ),
    );
    return [
      ["triggers", triggered],
      ["supports", supported],
    ];
  }

  private trigger(relation: Relation, negated: boolean, apply: Later): Later {
    return () =>
      object([
        ["table", this.table(relation)],
        ...(negated ? [["negated", boolean(true)] as const] : []),
        ["apply", apply()],
      ]);
  }

  private guide(guide: Guide): Later {
    const { proof, attempt } = guide;
    const prove = this.thunk(proof, { findsOne: true }, "prove");
    const attempted =
      attempt &&
      this.thunk(
        attempt.version,
        { findsOne: true, reported: [...attempt.literals.keys()] },
        "attempt",
      );
    return () =>
      object(
        [
          ...describeGuide(guide, (relation) => this.table(relation)),
          ["prove", prove()],
          ...(attempted ? [["attempt", attempted()] as const] : []),
        ],
        true,
      );
  }

  /** Emits a rule function, and gives an arrow function that calls it. */
  private thunk(version: Version, purpose: Purpose, verb: string): Later {
    const emitted: RuleFunction = emitRule(version, this.module, {
      verb,
      seededByHead: purpose.findsOne,
      representation: () => "Table",
      emitOrder: ({ steps }, frame) => new LiveSteps(frame, purpose).emit(steps),
    });
    this.functions.push(...emitted.declarations);
    return () =>
      arrow(
        [],
        call(emitted.name, [
          this.store,
          ...emitted.relations.map((relation) => this.table(relation)),
        ]),
      );
  }
}

function list(items: readonly Later[]): ts.Expression {
  return array(
    items.map((item) => item()),
    items.length > 1,
  );
}
