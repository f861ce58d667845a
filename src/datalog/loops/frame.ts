import { declareConst, parameter } from "../../emit/declarations.js";
import {
  call,
  member,
  method,
  type Operand,
  optionalMethod,
  text,
} from "../../emit/expressions.js";
import { camelCase, Scope } from "../../emit/names.js";
import { statement, type Statements } from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import type { Version } from "../plan/plan.js";
import { atomsOf, literalsIn, type Relation } from "../rules.js";
import { variablesOf } from "../variables.js";
import { type ModuleContext, relationName } from "./context.js";

/** The runtime class that holds a relation. */
export type Representation = "Rows" | "RowList" | "Relation" | "Slice" | "Table";

/** The names that hold throughout one rule function: its variables and its parameters. */
export class RuleFrame {
  readonly scope: Scope;
  /** The relations that its code has referred to. */
  private readonly used = new Set<Relation>();
  private readonly names: ReadonlyMap<Relation, ts.Identifier>;
  readonly store: ts.Identifier;
  private readonly variables: ReadonlyMap<string, ts.Identifier>;

  constructor(
    readonly version: Version,
    readonly module: ModuleContext,
    readonly representation: (relation: Relation) => Representation,
  ) {
    const { rule } = version;
    this.scope = new Scope(module.scope);
    // The author's variables are named first, so it is the helpers that give way in a clash.
    const names = new Set(variablesOf([...rule.head.args, ...literalsIn(rule.body)]));
    this.variables = new Map([...names].map((name) => [name, this.scope.fresh(name)]));
    const relations = new Set([rule.head.relation, ...atomsOf(rule).map((atom) => atom.relation)]);
    this.names = new Map(
      [...relations].map((relation) => [relation, this.scope.fresh(relationName(relation))]),
    );
    this.store = this.scope.fresh("store");
  }

  variable(name: string): ts.Identifier {
    return this.variables.get(name)!;
  }

  /** The relations that the function takes, its head first. */
  get relations(): Relation[] {
    return [...this.names.keys()].filter((relation) => this.used.has(relation));
  }

  relation(relation: Relation): ts.Identifier {
    this.used.add(relation);
    return this.names.get(relation)!;
  }

  /** What has the relation's memory and length. */
  rows(relation: Relation): ts.Expression {
    const holder = this.relation(relation);
    return ["Rows", "Table"].includes(this.representation(relation))
      ? holder
      : member(holder, "rows");
  }

  parameters(): ts.ParameterDeclaration[] {
    const { runtime } = this.module;
    const relations = this.relations.map((relation) =>
      parameter(this.relation(relation), runtime.type(this.representation(relation))),
    );
    return [parameter(this.store, runtime.type("Store")), ...relations];
  }
}

interface Binding {
  readonly name: string;
  /** How many loops lie around the loop or statement that binds it. */
  readonly depth: number;
  /** Declarations that go right after it. */
  readonly followers: ts.Statement[];
}

/** The names of one loop nest, and the declarations that go before its first loop. */
export class Nest {
  readonly scope: Scope;
  readonly prologue: ts.Statement[] = [];
  /** The variables that the code so far reads. */
  readonly read = new Set<string>();
  /** What `setVariable` has named. */
  readonly sets = new Map<string, ts.Identifier>();
  /** The number of the delta's set at hand, inside a loop over its keys. */
  deltaSet?: ts.Identifier;
  /** The outermost loop, if it goes over an index's groups. */
  groupLoop?: {
    readonly index: ts.Identifier;
    readonly group: ts.Identifier;
    readonly variable: string;
  };
  /** The variables that are bound around the code at hand, outermost first. */
  private readonly bindings: Binding[] = [];
  private depth = 0;
  private readonly hoisted = new Map<unknown, ts.Identifier>();

  constructor(readonly frame: RuleFrame) {
    this.scope = new Scope(frame.scope);
  }

  /** Declares `value` once for each `key`. */
  hoist(key: unknown, words: readonly string[], value: () => ts.Expression): ts.Identifier {
    let name = this.hoisted.get(key);
    if (!name) {
      const initial = value();
      name = this.scope.fresh(camelCase(...words));
      this.hoisted.set(key, name);
      this.prologue.push(declareConst(name, initial));
    }
    return name;
  }

  /** Holds the number of a set, where a variable stands for all of the set's values at once. */
  setVariable(name: string): ts.Identifier {
    const identifier = this.scope.fresh(camelCase(name, "set"));
    this.sets.set(name, identifier);
    return identifier;
  }

  /** Declares a variable before the statements of `rest`, if they read it. */
  bind(name: string, value: () => ts.Expression, rest: () => Statements): Statements {
    this.read.delete(name);
    const followers: ts.Statement[] = [];
    this.bindings.push({ name, depth: this.depth, followers });
    const inner = rest();
    this.bindings.pop();
    const later = [...followers, ...inner];
    if (!this.read.has(name)) return later;
    const initial = value();
    // Left to inference, a literal's type would make comparisons with other numbers errors.
    const isLiteral =
      ts.isNumericLiteral(initial) ||
      ts.isPrefixUnaryExpression(initial) ||
      ts.isConditionalExpression(initial);
    return [
      declareConst(
        this.frame.variable(name),
        initial,
        isLiteral ? keywordType("number") : undefined,
      ),
      ...later,
    ];
  }

  inLoop(body: () => Statements): Statements {
    this.depth++;
    const statements = body();
    this.depth--;
    return statements;
  }

  /** Moves `value`, which depends only on `variables`, out of the loops that do not change them. */
  lift(variables: readonly string[], words: readonly string[], value: Operand): Operand {
    const last = this.bindings.findLast(({ name }) => variables.includes(name));
    if (!last || last.depth + 1 >= this.depth) return value;
    const name = this.scope.fresh(camelCase(...words));
    last.followers.push(declareConst(name, value));
    return name;
  }

  /** Goes first in every loop, so that a budget can stop any join. */
  tick(): ts.Statement {
    return statement(optionalMethod(member(this.frame.store, "watched"), "tick"));
  }

  callExtern(name: string, args: readonly ts.Expression[]): ts.Expression {
    return call(
      this.hoist(`extern ${name}`, [name], () => method(this.frame.store, "extern", text(name))),
      args,
    );
  }
}
