// Everything that the loops of one `connect` function share, and the declarations that make it.
import { documented } from "../../../emit/comments.js";
import { declareConst } from "../../../emit/declarations.js";
import { array, construct, id, method, text } from "../../../emit/expressions.js";
import type { Imports } from "../../../emit/imports.js";
import { camelCase, Scope } from "../../../emit/names.js";
import type ts from "../../../emit/typescript.cjs";
import { pick } from "../../demand/heads.js";
import { describeRelation } from "../../describe.js";
import { type ModuleContext, relationName, type RuntimeName } from "../../loops/context.js";
import type { Columns } from "../../plan/plan.js";
import type { Relation } from "../../rules.js";
import { keyOf, type Procedure, type QueryPlan, readingSteps } from "../plan.js";

/** What query loops may import from the runtime, beyond what all loops may. */
export const QUERY_RUNTIME_NAMES = [
  "BestGoals",
  "cheapest",
  "Engine",
  "Goals",
  "LimitedGoals",
  "Notes",
  "ProofLoops",
  "ProofSubject",
  "QueryLoops",
  "recurTogether",
  "SettlingGoals",
  "spread",
  "Waiting",
  "WholeSource",
] as const;

export interface QueryModule extends ModuleContext {
  readonly runtime: Pick<
    Imports<RuntimeName | (typeof QUERY_RUNTIME_NAMES)[number]>,
    "value" | "type"
  >;
}

/** How a whole relation is derived: by which function, from which inputs. */
export interface Derivation {
  readonly derive: ts.Identifier;
  readonly inputs: readonly string[];
}

export class SharedNames {
  /** The same module, with the scope inside `connect`. */
  readonly module: QueryModule;
  readonly engine = id("engine");
  isStoreUsed = false;
  /** Where the loops behind `explain` note what they derive. */
  readonly notes = id("notes");
  /** The declarations of whole relations and of lookups, as they are first used. */
  readonly wholes: ts.Statement[] = [];
  readonly lookups = new Map<string, ts.Statement>();
  /** Those of constants, externs and aggregates. They may refer to goals. */
  readonly hoisted: ts.Statement[] = [];
  private readonly goals = new Map<Procedure, ts.Identifier>();
  private readonly sources = new Map<Relation, ts.Identifier>();
  private readonly keys = new Map<Relation, Map<string, { key: Columns; name?: ts.Identifier }>>();
  private readonly values = new Map<unknown, ts.Identifier>();

  constructor(
    plan: QueryPlan,
    private readonly derivations: ReadonlyMap<Relation, Derivation>,
    module: QueryModule,
  ) {
    this.module = {
      ...module,
      scope: new Scope(module.scope).reserve(["engine", "store", "notes", "choose"]),
    };
    for (const procedure of plan.procedures)
      this.goals.set(procedure, this.fresh(nameOf(procedure)));
    for (const { version, accesses } of plan.procedures.flatMap(({ rules }) => rules)) {
      for (const step of version.orders.flatMap(({ steps }) => readingSteps(steps))) {
        const access = accesses.get(step)!;
        if (access.kind === "stored" && keyOf(step).length < access.relation.fields.length)
          this.entryFor(access.relation, keyOf(step));
      }
    }
  }

  get store(): ts.Identifier {
    this.isStoreUsed = true;
    return id("store");
  }

  goalsOf(procedure: Procedure): ts.Identifier {
    return this.goals.get(procedure)!;
  }

  /**
   * A name for all of `connect`. `inner` is the scope of the function at hand, whose own names it must
   * avoid. Earlier functions do not use it, and later ones avoid it in turn.
   */
  fresh(wanted: string, inner = this.module.scope): ts.Identifier {
    const name = inner.fresh(wanted);
    this.module.scope.reserve([name.text]);
    return name;
  }

  hoist(
    key: unknown,
    words: readonly string[],
    value: () => ts.Expression,
    inner: Scope,
  ): ts.Identifier {
    if (!this.values.has(key)) {
      const initial = value();
      this.values.set(key, this.fresh(camelCase(...words), inner));
      this.hoisted.push(declareConst(this.values.get(key)!, initial));
    }
    return this.values.get(key)!;
  }

  lookup(relation: Relation, key: Columns, inner?: Scope): ts.Identifier {
    const entry = this.entryFor(relation, key);
    if (!entry.name) {
      const source = this.sourceOf(relation, inner);
      const words = key.length > 0 ? ["by", ...fieldNames(relation, key)] : ["rows"];
      entry.name = this.fresh(camelCase(relationName(relation), ...words), inner);
      this.lookups.set(
        entry.name.text,
        declareConst(entry.name, method(this.engine, "lookup", source, array(key))),
      );
    }
    return entry.name;
  }

  /**
   * Any index can say whether a whole row is there, so one that is needed anyway is preferred. Among
   * those, the best has a key that stays the same from one probe to the next, as it stays in cache.
   */
  keyForProbe(relation: Relation, steadiness: (column: number) => number): Columns {
    const existing = [...(this.keys.get(relation)?.values() ?? [])].map(({ key }) => key);
    const keyed = existing.filter((key) => key.length > 0);
    const candidates = keyed.length > 0 ? keyed : relation.fields.map((_, column) => [column]);
    const score = (key: Columns): number => Math.min(...key.map(steadiness));
    return candidates.reduce((best, key) => (score(key) > score(best) ? key : best));
  }

  private entryFor(relation: Relation, key: Columns): { key: Columns; name?: ts.Identifier } {
    const entries = this.keys.get(relation) ?? this.keys.set(relation, new Map()).get(relation)!;
    return entries.get(key.join()) ?? entries.set(key.join(), { key }).get(key.join())!;
  }

  private sourceOf(relation: Relation, inner?: Scope): ts.Expression {
    if (relation.source.kind === "input") return text(relation.name);
    if (!this.sources.has(relation)) {
      const { derive, inputs } = this.derivations.get(relation)!;
      const name = this.fresh(camelCase("all", relationName(relation)), inner);
      const whole = declareConst(
        name,
        construct(this.module.runtime.value("WholeSource"), [
          this.engine,
          derive,
          array(inputs.map(text)),
        ]),
      );
      this.sources.set(relation, name);
      this.wholes.push(documented(whole, `All rows of \`${describeRelation(relation)}\`.`));
    }
    return this.sources.get(relation)!;
  }
}

/** Such as `grantedByUser`, which lists rows, and `isGranted`, which checks one. */
function nameOf({ relation, known, wanted }: Procedure): string {
  const { name, part, fields } = relation;
  const by = known.length > 0 ? fieldNames(relation, known) : ["nothing"];
  if (part === "query") return camelCase(name, "query");
  if (part === "reached") return camelCase(name, "walk", "from", ...by);
  if (known.length === fields.length) return camelCase("is", relationName(relation));
  return camelCase(wanted.length === 0 ? "any" : "", relationName(relation), "by", ...by);
}

function fieldNames({ fields }: Relation, columns: Columns): string[] {
  return pick(fields, columns)
    .map((field, position) => field ?? `column${columns[position]}`)
    .slice(0, 3);
}
