import { positionAt } from "../../diagnostics/source.js";
import { documented } from "../../emit/comments.js";
import { declareConst, declareFunction, parameter } from "../../emit/declarations.js";
import {
  array,
  arrow,
  binary,
  boolean,
  call,
  construct,
  member,
  method,
  object,
  text,
} from "../../emit/expressions.js";
import { camelCase, Scope } from "../../emit/names.js";
import {
  assignment,
  block,
  forLoop,
  ifThen,
  returns,
  statement,
  type Statements,
  whileLoop,
} from "../../emit/statements.js";
import { objectType, property } from "../../emit/types.js";
import type ts from "../../emit/typescript.cjs";
import { describeRelation, describeRule, oneLine } from "../describe.js";
import type { Domain, StratumPlan } from "../plan/plan.js";
import { describeOrder } from "../plan/print.js";
import type { Relation } from "../rules.js";
import { finishList } from "./access.js";
import { BatchSteps } from "./batch-steps.js";
import { type ModuleContext, relationName } from "./context.js";
import { type Backend, emitRule, type RuleFunction } from "./rule.js";

const WRITABLE_AS = {
  classes: "Rows",
  pairs: "Rows",
  list: "RowList",
  scratch: "Rows",
  packed: "Relation",
  "per-key": "Slice",
} as const;

export interface StratumFunction {
  readonly name: ts.Identifier;
  /** Where it derives several relations, the property of its result that holds each. */
  readonly properties?: ReadonlyMap<Relation, string>;
  readonly declarations: Statements;
}

/** A function from the store and the stratum's `reads` to its relations, and one for each rule. */
export function emitStratum(stratum: StratumPlan, module: ModuleContext): StratumFunction {
  return new StratumEmitter(stratum, module).emit();
}

class StratumEmitter {
  private readonly name: ts.Identifier;
  private readonly once: readonly RuleFunction[];
  private readonly repeated: readonly RuleFunction[];
  private readonly scope: Scope;
  private readonly store: ts.Identifier;
  private readonly locals: ReadonlyMap<Relation, ts.Identifier>;
  private readonly numberings: ReadonlyMap<Domain, ts.Identifier>;

  constructor(
    private readonly stratum: StratumPlan,
    private readonly module: ModuleContext,
  ) {
    const { relations, reads, storage } = stratum;
    const derived = new Set(relations);
    const backend: Backend = {
      representation: (relation) => (derived.has(relation) ? WRITABLE_AS[storage.kind] : "Rows"),
      emitOrder: (order, frame) =>
        new BatchSteps(order, frame, storage, stratum.worklist).emit(order.steps),
    };
    this.name = module.scope.fresh(camelCase("derive", relationName(relations[0]!)));
    this.once = stratum.once.map((version) => emitRule(version, module, backend));
    this.repeated = stratum.repeated.map((version) => emitRule(version, module, backend));
    this.scope = new Scope(module.scope);
    this.store = this.scope.fresh("store");
    this.locals = new Map(
      [...relations, ...reads].map((relation) => [
        relation,
        this.scope.fresh(relationName(relation)),
      ]),
    );
    const domains = storage.kind === "packed" ? storage.renumbered : [];
    this.numberings = new Map(domains.map((domain) => [domain, this.scope.fresh("numbering")]));
  }

  emit(): StratumFunction {
    const { name, stratum } = this;
    const { runtime } = this.module;
    const { relations, reads } = stratum;
    const properties =
      relations.length > 1
        ? new Map(relations.map((relation) => [relation, this.local(relation).text]))
        : undefined;
    const results = relations.map(
      (relation) => [this.local(relation).text, this.finished(relation)] as const,
    );
    const declaration = declareFunction({
      name,
      parameters: [
        parameter(this.store, runtime.type("Store")),
        ...reads.map((relation) => parameter(this.local(relation), runtime.type("Rows"))),
      ],
      result: properties
        ? objectType(results.map(([key]) => property(key, runtime.type("Rows"))))
        : runtime.type("Rows"),
      body: [
        ...[...this.numberings].flatMap(([domain, numbering]) => this.renumber(domain, numbering)),
        ...relations.map((relation) => declareConst(this.local(relation), this.initial(relation))),
        ...this.once.map((rule) => this.apply(rule)),
        ...this.fixpoint(),
        returns(properties ? object(results) : results[0]![1]),
      ],
    });
    const rules = [...this.once, ...this.repeated].flatMap(({ declarations }) => declarations);
    return { name, properties, declarations: [documented(declaration, this.summary()), ...rules] };
  }

  private summary(): string {
    const { relations, repeated, storage } = this.stratum;
    const names = relations.map((relation) => `\`${describeRelation(relation)}\``).join(", ");
    if (storage.kind === "classes")
      return `Derives ${names} by union-find: a row for each member, with its class.`;
    if (repeated.length === 0) return `Derives ${names}.`;
    if (storage.kind !== "per-key") return `Derives ${names} to a fixpoint.`;
    const starts = [...storage.slices.values()].flatMap(({ copying }) =>
      copying?.origin ? describeRule(copying) : [],
    );
    const opening = `Derives ${names} to a fixpoint, one key at a time`;
    return starts.length > 0 ? [`${opening}, starting from:`, ...starts].join("\n") : `${opening}.`;
  }

  private local(relation: Relation): ts.Identifier {
    return this.locals.get(relation)!;
  }

  private renumber({ columns, origins }: Domain, numbering: ts.Identifier): Statements {
    const readIn = (part: Domain["columns"]): [ts.Identifier, ts.Expression][] =>
      this.stratum.reads.flatMap((relation) => {
        const positions = part.get(relation);
        return positions ? [[this.local(relation), array(positions)]] : [];
      });
    const isNarrower = [...columns].some(
      ([relation, all]) => origins.get(relation)?.length !== all.length,
    );
    const occurrences = [columns, ...(isNarrower ? [origins] : [])].map((part) =>
      array(readIn(part).map((pair) => array(pair))),
    );
    return [
      declareConst(
        numbering,
        construct(this.module.runtime.value("Numbering"), [this.store, ...occurrences]),
      ),
      ...readIn(columns).map(([rows, positions]) =>
        assignment(rows, method(numbering, "encode", rows, positions)),
      ),
    ];
  }

  /** The relation before any rule has run. */
  private initial(relation: Relation): ts.Expression {
    const { storage, ranked, repeated } = this.stratum;
    const { runtime } = this.module;
    const prefix = ranked && repeated.length > 0 ? "Ranked" : "";
    const arity = relation.fields.length;
    const shape = [this.store, text(relation.name), arity];
    if (relation.best) {
      const carried = storage.kind === "packed" ? storage.carried?.get(relation) : undefined;
      const onlyAdds = repeated.length > 0 && !repeated.some(({ rule }) => rule.mayLevelOff);
      return construct(runtime.value(`${prefix}BestRelation`), [
        ...shape,
        text(relation.best),
        text(relation.types.at(-1)!),
        ...(carried || onlyAdds ? [array(carried ?? [])] : []),
        ...(onlyAdds ? [boolean(true)] : []),
      ]);
    }
    if (storage.kind === "packed") {
      const packed = storage.packedColumns.get(relation)!;
      return construct(
        runtime.value(`${prefix}Relation`),
        packed === arity - 1 ? shape : [...shape, packed],
      );
    }
    if (storage.kind === "classes" || storage.kind === "pairs") {
      const read = this.local(this.stratum.reads[0]!);
      return call(runtime.value(`${storage.kind}Of`), [this.store, text(relation.name), read]);
    }
    const rows = construct(runtime.value("Rows"), shape);
    if (storage.kind === "list") return construct(runtime.value("RowList"), [rows]);
    if (storage.kind !== "per-key") return rows;
    const { keyColumns, seeds } = storage.slices.get(relation)!;
    return construct(runtime.value("Slice"), [
      rows,
      array(keyColumns),
      ...(seeds ? [this.local(seeds)] : []),
    ]);
  }

  private finished(relation: Relation): ts.Expression {
    const { storage } = this.stratum;
    const local = this.local(relation);
    if (storage.kind === "list") return finishList(local, storage);
    if (storage.kind !== "packed")
      return storage.kind === "per-key" ? member(local, "rows") : local;
    return [...this.numberings].reduce(
      (rows, [domain, numbering]) => {
        const columns = domain.columns.get(relation);
        return columns ? method(numbering, "decode", rows, array(columns)) : rows;
      },
      method(local, "finish"),
    );
  }

  private fixpoint(): Statements {
    const { relations, storage, worklist } = this.stratum;
    if (this.repeated.length === 0) return [];
    const loop = worklist ? this.repeated.map((rule) => this.apply(rule)) : [this.rounds()];
    if (storage.kind !== "per-key") return loop;
    const { runtime } = this.module;
    const slices = relations.map((relation) => this.local(relation));
    const perKey = arrow([], block(loop));
    return [
      statement(
        slices.length === 1 && storage.slices.get(relations[0]!)!.seeds
          ? call(runtime.value("forEachKeyOf"), [slices[0]!, perKey])
          : call(runtime.value("forEachKey"), [array(slices), perKey]),
      ),
    ];
  }

  private rounds(): ts.Statement {
    const { relations } = this.stratum;
    if (relations.length === 1) {
      return this.repeat(
        method(this.local(relations[0]!), "advance"),
        this.repeated.map((rule) => this.apply(rule)),
      );
    }
    const byDelta = new Map<Relation, ts.Statement[]>(relations.map((relation) => [relation, []]));
    for (const rule of this.repeated)
      byDelta.get(rule.version.delta!.relation)!.push(this.apply(rule));
    const advance = call(this.module.runtime.value("advanceAll"), [
      array(relations.map((relation) => this.local(relation))),
    ]);
    return this.repeat(
      advance,
      [...byDelta].map(([relation, calls]) =>
        ifThen(binary(member(this.local(relation), "deltaCount"), ">", 0), block(calls)),
      ),
    );
  }

  /** The loop of rounds, which counts them if they may never end. */
  private repeat(advance: ts.Expression, body: Statements): ts.Statement {
    const { repeated, reads } = this.stratum;
    const unbounded = repeated.find(({ rule }) => rule.isUnbounded)?.rule;
    if (!unbounded) return whileLoop(advance, body);
    const round = this.scope.fresh("round");
    const check = call(this.module.runtime.value("checkRound"), [
      round,
      text(oneLine(describeRule(unbounded))),
      array(reads.map((relation) => this.local(relation))),
    ]);
    return forLoop([[round, 0]], advance, binary(round, "+=", 1), [statement(check), ...body]);
  }

  private apply({ name, relations, version }: RuleFunction): ts.Statement {
    const args = relations.map((relation) => this.local(relation));
    const applied = call(name, [this.store, ...args]);
    if (!this.module.profile) return statement(applied);
    const { rule, orders } = version;
    const { origin } = rule;
    const site = object([
      ["id", text(name.text)],
      ["rule", text(oneLine(describeRule(rule)))],
      [
        "place",
        text(origin ? `${origin.source.name}:${positionAt(origin.source, origin.start).line}` : ""),
      ],
      ["orders", array(orders.map((order) => text(describeOrder(order))))],
    ]);
    return statement(
      call(this.module.runtime.value("observe"), [this.store, site, args[0]!, arrow([], applied)]),
    );
  }
}
