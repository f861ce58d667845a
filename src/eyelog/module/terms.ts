// Builds and takes apart the terms of one clause. A variable becomes a local at its first
// occurrence, and needs a cell of its own only if nothing gives it a value there.
import { type Binding, declareConst, declareLet } from "../../emit/declarations.js";
import {
  array,
  binary,
  call,
  construct,
  knownElement,
  member,
  method,
  not,
  text,
} from "../../emit/expressions.js";
import type { Scope } from "../../emit/names.js";
import { assignment, block, ifThen, statement, type Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import { argumentPatterns, principalOf } from "../plan/principal.js";
import {
  type Compound,
  type List,
  type Pattern,
  type Variable,
  variablesIn,
  within,
} from "../program.js";
import { type EyelogModule, M } from "./context.js";

/** Each level of an unrolled pattern can build all below it, so its code grows as the square. */
const MAX_UNROLLED_PARTS = 24;
const MAX_NESTED_CELLS = 3;

/** Makes the statement that gives up on the clause. */
export type Failure = () => ts.Statement;

/** Gives a variable its first value. */
type Introduce = (name: ts.Identifier, value: ts.Expression) => ts.Statement;

export class ClauseTerms {
  /** The variables that have a value at this point in the code. */
  private known = new Set<Variable>();
  private readonly names = new Map<Variable, ts.Identifier>();
  private readonly repeated = new Set<Variable>();
  /** The variables that were given a cell, and those of them that a goal has had since. */
  private readonly cells = new Set<Variable>();
  private readonly results = new Set<Variable>();

  /** `patterns` has every occurrence of a variable, and `given` are those that arrive as parameters. */
  constructor(
    patterns: readonly Pattern[],
    private readonly scope: Scope,
    private readonly module: EyelogModule,
    given: readonly Variable[],
  ) {
    const seen = new Set(given);
    for (const variable of variablesIn(patterns))
      (seen.has(variable) ? this.repeated : seen).add(variable);
    for (const variable of given) this.known.add(variable);
  }

  nameOf(variable: Variable): ts.Identifier {
    if (!this.names.has(variable)) this.names.set(variable, this.scope.fresh(variable.name));
    return this.names.get(variable)!;
  }

  /** Has a given variable stand for a parameter that has a name already. */
  alias(variable: Variable, parameter: ts.Identifier): void {
    this.names.set(variable, parameter);
  }

  locals(): ts.Identifier[] {
    return Array.from(this.known, (variable) => this.nameOf(variable));
  }

  /** Whether a pattern is a variable that is met here first, and again later. */
  isNew(pattern: Pattern): boolean {
    return pattern.kind === "variable" && this.repeated.has(pattern) && !this.known.has(pattern);
  }

  isAnonymous(pattern: Pattern): boolean {
    return pattern.kind === "variable" && !this.repeated.has(pattern);
  }

  /** The name of a new variable, which the caller is about to declare. */
  claim(variable: Pattern): ts.Identifier {
    this.known.add(variable as Variable);
    return this.nameOf(variable as Variable);
  }

  /** Makes a cell for each new variable in the patterns, so that they can be built. */
  prepare(patterns: readonly Pattern[], introduce: Introduce = declareConst): Statements {
    return variablesIn(patterns).flatMap((variable) => {
      if (!this.isNew(variable)) return [];
      if (introduce === declareConst) this.cells.add(variable);
      return [introduce(this.claim(variable), method(M, "fresh"))];
    });
  }

  /** Notes that a goal may have bound its arguments. Terms then get their values, not their cells. */
  passed(args: readonly Pattern[]): void {
    for (const variable of variablesIn(args))
      if (this.cells.has(variable)) this.results.add(variable);
  }

  build(pattern: Pattern): ts.Expression {
    const { runtime } = this.module;
    switch (pattern.kind) {
      case "variable":
        if (this.results.has(pattern)) return call(runtime.value("deref"), [this.nameOf(pattern)]);
        return this.isAnonymous(pattern) ? method(M, "fresh") : this.nameOf(pattern);
      case "constant":
        return this.module.constant(pattern.value);
      case "compound":
        return construct(runtime.value("Struct"), [
          text(pattern.name),
          array(this.buildAll(pattern.args)),
        ]);
      case "list": {
        const [items, tail] = [this.buildAll(pattern.items), this.build(pattern.tail)];
        if (items.length > MAX_NESTED_CELLS)
          return call(runtime.value("listOf"), [array(items), tail]);
        return items.reduceRight(
          (rest, item) => construct(runtime.value("Cons"), [item, rest]),
          tail,
        );
      }
    }
  }

  buildAll(patterns: readonly Pattern[]): ts.Expression[] {
    return patterns.map((pattern) => this.build(pattern));
  }

  /** Unifies a pattern with the value of an expression. Only a local `isDereferenced`. */
  unify(pattern: Pattern, value: ts.Expression, fail: Failure, isDereferenced = false): Statements {
    const cell = (): ts.TypeNode => this.module.runtime.type("Cell");
    if (this.isNew(pattern)) return [declareConst(this.claim(pattern), value, cell())];
    if (within([pattern]).length > MAX_UNROLLED_PARTS)
      return [...this.prepare([pattern]), this.unifyWhole(pattern, value, fail)];
    const locals = [...new Set(variablesIn([pattern]))]
      .filter((variable) => this.isNew(variable))
      .map((variable): Binding => [this.nameOf(variable), undefined, cell()]);
    return [
      ...(locals.length > 0 ? [declareLet(...locals)] : []),
      ...(isDereferenced && isCompoundPattern(pattern)
        ? this.matchCompound(pattern, value as ts.Identifier, fail)
        : this.match(pattern, value, fail)),
    ];
  }

  unifyWhole(pattern: Pattern, value: ts.Expression, fail: Failure): ts.Statement {
    return ifThen(
      not(method(M, isLiteral(pattern) ? "match" : "unify", value, this.build(pattern))),
      fail(),
    );
  }

  private match(pattern: Pattern, value: ts.Expression, fail: Failure): Statements {
    if (isCompoundPattern(pattern)) {
      const term = this.scope.fresh(pattern.kind === "list" ? "cell" : "term");
      const read = declareConst(term, call(this.module.runtime.value("deref"), [value]));
      return [read, ...this.matchCompound(pattern, term, fail)];
    }
    if (this.isAnonymous(pattern)) return [];
    if (this.isNew(pattern)) return [assignment(this.claim(pattern), value)];
    return [this.unifyWhole(pattern, value, fail)];
  }

  /** Reads the parts of a term that has the pattern's shape, or binds a variable to a new one. */
  private matchCompound(pattern: Compound | List, term: ts.Identifier, fail: Failure): Statements {
    const { runtime } = this.module;
    const knownBefore = new Set(this.known);
    const reading = partsIn(pattern, term).flatMap(([part, at]) => this.match(part, at, fail));
    this.known = knownBefore;
    const writing = [
      ...this.prepare([pattern], assignment),
      statement(method(M, "bind", term, this.build(pattern))),
    ];
    const hasShape =
      pattern.kind === "list"
        ? binary(term, "instanceof", runtime.value("Cons"))
        : call(runtime.value("isStruct"), [term, text(pattern.name), pattern.args.length]);
    const isUnbound = binary(term, "instanceof", runtime.value("Var"));
    return [
      reading.length > 0
        ? ifThen(hasShape, block(reading), ifThen(isUnbound, block(writing), fail()))
        : ifThen(isUnbound, block(writing), ifThen(not(hasShape), fail())),
    ];
  }
}

function isCompoundPattern(pattern: Pattern): pattern is Compound | List {
  return pattern.kind === "compound" || pattern.kind === "list";
}

/** Whether it is an atom or a small integer, which the code has as a literal. */
export function isLiteral(pattern: Pattern): boolean {
  return pattern.kind === "constant" && /^(string|number)$/.test(typeof pattern.value);
}

/** Each argument of a pattern, with the same part of `term`. */
export function partsIn(pattern: Pattern, term: ts.Identifier): [Pattern, ts.Expression][] {
  const isList = principalOf(pattern)?.kind === "list";
  return argumentPatterns(pattern).map((arg, at) => [
    arg,
    isList ? member(term, at === 0 ? "head" : "tail") : knownElement(member(term, "args"), at),
  ]);
}
