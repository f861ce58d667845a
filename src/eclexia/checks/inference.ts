import type { Span } from "../../diagnostics/source.js";
import type { Expression } from "../tree.js";
import { kindOf, resolved, type Type, UNIT, unknown } from "../types.js";
import { unify } from "../unify.js";

/** The unknowns of one function body, and the checks that wait for them. */
export class Inference {
  /** The bounds that have been reported as unmet. */
  readonly refused = new Set<string>();
  private readonly unknowns: Type[] = [];
  private readonly awaited: { type: Type; guess?: Type }[] = [];
  private readonly ready: (() => void)[] = [];

  constructor(private readonly reconcile: (node: Expression, usedAs: Type) => void) {}

  fresh(): Type {
    const type = unknown();
    this.unknowns.push(type);
    return type;
  }

  /** Runs `action` once the outermost part of `type` is known. `guess` is for if nothing settles it. */
  when(type: Type, action: () => void, guess?: Type): void {
    const head = resolved(type);
    if (head.kind !== "unknown") return action();
    head.watchers.push(() => this.ready.push(() => this.when(type, action, guess)));
    this.awaited.push({ type, guess });
  }

  /** An expression that cannot be told until `type` is known. A stand-in is filled in then. */
  after(type: Type, span: Span, build: () => Expression, guess?: Type): Expression {
    if (kindOf(type) !== "unknown") return build();
    const standIn: Expression = { kind: "unresolved", type: this.fresh(), span };
    this.fill(standIn, type, build, guess);
    return standIn;
  }

  /** Runs the checks whose types have become known. */
  catchUp(): void {
    while (this.ready.length > 0) for (const action of this.ready.splice(0)) action();
  }

  finish(): void {
    this.catchUp();
    const settle = (type: Type, guess: Type): void => {
      if (kindOf(type) === "unknown") unify(type, guess);
      this.catchUp();
    };
    // A guess may settle what has none, and a check that runs late may make new unknowns.
    for (const { type, guess } of this.awaited) if (guess) settle(type, guess);
    while (this.awaited.length + this.unknowns.length > 0) {
      for (const { type, guess } of this.awaited.splice(0)) settle(type, guess ?? UNIT);
      if (this.awaited.length === 0) for (const type of this.unknowns.splice(0)) settle(type, UNIT);
    }
  }

  private fill(standIn: Expression, type: Type, build: () => Expression, guess?: Type): void {
    const replace = (): void => {
      const node = build();
      this.reconcile(node, standIn.type);
      // What was built may itself be a stand-in, which is filled in later.
      const inner: Expression = {
        kind: "block",
        statements: [],
        value: node,
        type: node.type,
        span: node.span,
      };
      Object.assign(standIn, node.kind === "unresolved" ? inner : node);
    };
    this.when(type, replace, guess);
  }
}
