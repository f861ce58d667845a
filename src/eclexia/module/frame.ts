import type { Span } from "../../diagnostics/source.js";
import { declareConst, declareLet } from "../../emit/declarations.js";
import { call, type Operand } from "../../emit/expressions.js";
import { Scope } from "../../emit/names.js";
import { originOf, withOrigin } from "../../emit/origin.js";
import { statement, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { Variable } from "../tree.js";
import type { Bound, Type, TypeParameter } from "../types.js";
import type { Module, RuntimeName } from "./context.js";
import { isLiteral, isNothing, isReference } from "./inspection.js";
import { Narrowing } from "./narrowing.js";
import { inheritRange, rangeOf } from "./ranges.js";
import { typeNode } from "./types.js";

/** What becomes of an expression's value. */
export type Destination = "discard" | "return" | ts.Identifier;

/** An expression, and the statements that must run before it. */
export interface Lowered<Result = ts.Expression> {
  readonly statements: Statements;
  readonly result: Result;
}

/** The state of one top-level declaration while its code is emitted. */
export class Frame {
  readonly variables = new Map<Variable, ts.Expression>();
  readonly generics = new Map<TypeParameter, ts.Identifier>();
  /** In the code of an impl's dictionary, what its trait's `Self` and associated types are. */
  readonly implemented = new Map<TypeParameter, Type>();
  readonly descriptors = new Map<TypeParameter, ts.Identifier>();
  readonly dictionaries = new Map<Bound, ts.Identifier>();
  readonly narrowing = new Narrowing();
  /** The variables that are declared with `let`. */
  readonly reassigned = new Set<ts.Expression>();
  /** Where `break` leaves its value. */
  loop: Destination = "discard";
  /** The source of the statements being emitted. */
  origin: Span | undefined;
  private statements: ts.Statement[] = [];
  private readonly outermost: Scope;
  private readonly everyName: Scope;
  private scope: Scope;

  constructor(readonly module: Module) {
    this.scope = this.outermost = new Scope(module.scope);
    this.everyName = new Scope(module.scope);
  }

  emit(each: ts.Statement): void {
    this.statements.push(originOf(each) ? each : withOrigin(each, this.origin));
  }

  emitAll(statements: Statements): void {
    for (const each of statements) this.emit(each);
  }

  /** Holds back what `work` emits. */
  capture<Result>(work: () => Result): Lowered<Result> {
    const outer = this.statements;
    const statements = (this.statements = []);
    const result = work();
    this.statements = outer;
    return { statements, result };
  }

  /** Like `capture`, for statements that will get braces of their own. */
  nested<Result>(work: () => Result): Lowered<Result> {
    const outer = this.scope;
    this.scope = new Scope(outer);
    const lowered = this.capture(work);
    this.scope = outer;
    return lowered;
  }

  block(work: () => void): Statements {
    return this.module.uses.close(this.nested(work).statements);
  }

  local(wanted: string): ts.Identifier {
    return this.taken(this.scope.fresh(wanted));
  }

  /** A name that is safe to use in code that has been lowered already. */
  unique(wanted: string): ts.Identifier {
    const name = this.everyName.fresh(wanted);
    this.outermost.reserve([name.text]);
    return this.taken(name);
  }

  /** What to call a parameter that nothing mentions, so that TypeScript lets it be. */
  unused(name: ts.Identifier): ts.Identifier {
    return name.text.startsWith("_") ? name : this.unique(`_${name.text}`);
  }

  /** Evaluates `value` now, so that it may be used later, or twice. */
  stable(value: ts.Expression, type: Type, wanted = "value"): ts.Expression {
    const isFixed = ts.isIdentifier(value) ? !this.reassigned.has(value) : isLiteral(value);
    if (isFixed) return value;
    const name = inheritRange(this.unique(wanted), value);
    this.emit(declareConst(name, value, rangeOf(value) ? undefined : typeNode(this, type)));
    return name;
  }

  /** For a value that is used twice, with nothing in between that could change it. */
  repeatable(value: ts.Expression, type: Type, wanted: string): ts.Expression {
    return isReference(value) ? value : this.stable(value, type, wanted);
  }

  /** Declares a variable that generated code will assign to. */
  variable(wanted: string, type: Type, value?: ts.Expression): ts.Identifier {
    const name = this.unique(wanted);
    this.reassigned.add(name);
    this.emit(declareLet([name, value, typeNode(this, type)]));
    return name;
  }

  /** Evaluates `value` for its effects alone. */
  discard(value: ts.Expression): void {
    if (ts.isCallExpression(value)) this.emit(statement(value));
    else if (!isNothing(value) && !isLiteral(value))
      this.emit(statement(ts.factory.createVoidExpression(value)));
  }

  call(name: RuntimeName, args: readonly Operand[], types: readonly Type[] = []): ts.Expression {
    const typeArguments = types.map((type) => typeNode(this, type));
    return call(this.module.runtime.value(name), args, typeArguments);
  }

  private taken(name: ts.Identifier): ts.Identifier {
    this.everyName.reserve([name.text]);
    this.module.everyName.reserve([name.text]);
    return name;
  }
}
