// Checks the facts that an application adds, and sorts them by predicate.
import { ValueError } from "../../errors.js";
import { importTerm } from "../api/convert.js";
import { isTemplate, readerOf, type Source } from "../api/source.js";
import type { Value } from "../api/terms.js";
import { isBuiltIn } from "../call.js";
import { limitError, type Limits } from "../limits.js";
import { freeze, isFrozenGround } from "../terms/copy.js";
import { excerptOf, indicator, print, type SizeGuard } from "../terms/print.js";
import { argumentsOf, isCompound, nameOf, type Term, Var } from "../terms/term.js";
import type { Batch, Database } from "./database.js";

export function addFacts(
  database: Database,
  limits: Limits,
  facts: Source | Iterable<Source>,
  placeholders: readonly Value[],
): void {
  const intake = new Intake(database, limits);
  const isSingle =
    typeof facts === "string" || isTemplate(facts) || !(Symbol.iterator in Object(facts));
  for (const source of isSingle ? [facts as Source] : (facts as Iterable<Source>)) {
    if (typeof source === "string" || isTemplate(source))
      readerOf(source, placeholders, intake, intake.variableNamed).forEachFact(intake.take);
    else intake.take(importTerm(source, intake, intake.variableNamed));
  }
  database.add(intake.batches.values());
}

/** Holds the facts of one `add` until all of them have passed. */
class Intake implements SizeGuard {
  readonly batches = new Map<string, Batch>();
  private latest: Batch | undefined = undefined;
  private readonly names: string[] = [];

  constructor(
    private readonly database: Database,
    private readonly limits: Limits,
  ) {}

  checkSize(parts: number): void {
    if (parts > this.limits.size) throw limitError(this.limits, "size", "add");
  }

  readonly variableNamed = (name: string): Term => new Var(this.names.push(name) - 1);

  readonly take = (fact: Term): void => {
    if (!isCompound(fact))
      this.refuse(fact, "a fact has arguments in parentheses, as in p(a) or p()");
    const args = argumentsOf(fact);
    const name = nameOf(fact);
    let batch = this.latest;
    if (batch?.name !== name || batch.arity !== args.length)
      batch = this.latest = this.batchFor(fact, name, args.length);
    for (const arg of args) {
      const frozen = freeze(arg, this);
      if (!isFrozenGround(frozen)) this.refuse(fact, "it has a variable in it");
      batch.cells.push(frozen);
    }
    batch.count++;
  };

  private batchFor(fact: Term, name: string, arity: number): Batch {
    const key = `${name}/${arity}`;
    let batch = this.batches.get(key);
    if (batch) return batch;
    if (isBuiltIn(this.database, key)) this.refuse(fact, `${indicator(name, arity)} is built in`);
    this.batches.set(key, (batch = { name, arity, cells: [], count: 0 }));
    return batch;
  }

  private refuse(fact: Term, reason: string): never {
    const text = print(fact, this, ({ age }) => this.names[age]!);
    throw new ValueError(`cannot add ${excerptOf(text)}: ${reason}`);
  }
}
