import { duplicateDefinition } from "../../diagnostics/catalogue/eclexia.js";
import type { DiagnosticKind } from "../../diagnostics/define.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";
import type { Files, Module } from "../files.js";
import { checkLimit } from "../limits.js";
import type {
  Constant,
  Exportable,
  FunctionDefinition,
  Impl,
  Resource,
  Trait,
  TypeDefinition,
  Variant,
} from "../program.js";
import type { Name } from "../syntax.js";
import { Scope, type TypeEntry, type Value } from "./scope.js";
import type { LineStart } from "./statements.js";

/** What a written name can stand for. */
export type Referent =
  | Value
  | Variant
  | TypeEntry
  | Resource
  | { readonly kind: "field"; readonly name: string; readonly owner: TypeDefinition | undefined };

/** What checking knows of the whole program. */
export class Context {
  readonly prelude = new Scope();
  readonly functions: FunctionDefinition[] = [];
  readonly constants: Constant[] = [];
  readonly impls: Impl[] = [];
  readonly traits: Trait[] = [];
  /** By name, so `time` is here twice. */
  readonly resources = new Map<string, Resource>();
  readonly declaredResources: Resource[] = [];
  readonly modules = new Map<Module, { scope: Scope; exports: ReadonlySet<Exportable> }>();
  /** Each name outside the prelude that has been resolved, for editors. */
  readonly resolved: [Name, Referent][] = [];
  readonly lineStarts: LineStart[] = [];
  /** Whether the items being declared are the prelude's. */
  inPrelude = true;
  /** The subjects whose work is under way, outermost first. */
  readonly underWay: object[] = [];
  private readonly waiting = new Map<object, () => void>();

  constructor(
    readonly files: Files,
    readonly diagnostics: Diagnostic[],
  ) {}

  report<Details>(kind: DiagnosticKind<Details>, span: Span, details: Details): undefined {
    this.diagnostics.push(kind.at(span, details));
    return undefined;
  }

  /** Records what a name stands for, if that is known. Without it, renaming would miss the name. */
  resolve<Found extends Referent | undefined>(name: Name, referent: Found): Found {
    if (referent && !this.inPrelude) this.resolved.push([name, referent]);
    return referent;
  }

  /** Reports each name that an earlier one repeats. */
  checkDistinct(names: readonly Name[]): void {
    const seen = new Map<string, Span>();
    for (const { text, span } of names) {
      const first = seen.get(text);
      if (first) this.report(duplicateDefinition, span, { name: text, first });
      else seen.set(text, span);
    }
  }

  /** Items come in any order, so work on one waits until another needs it, or until the end. */
  postpone(subject: object, work: () => void): void {
    this.waiting.set(subject, work);
  }

  complete(subject: object): void {
    const work = this.waiting.get(subject);
    if (!work) return;
    this.waiting.delete(subject);
    checkLimit("chain", this.underWay.push(subject));
    work();
    this.underWay.pop();
  }

  completeAll(): void {
    for (const subject of this.waiting.keys()) this.complete(subject);
  }

  preludeEnum(name: "Option" | "Result"): TypeDefinition {
    return this.prelude.type(name) as TypeDefinition;
  }
}

/** Where a piece of syntax stands. */
export interface Site {
  readonly context: Context;
  readonly scope: Scope;
}
