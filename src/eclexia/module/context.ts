import * as v1 from "#runtime/eclexia/v1.js";
import { portableName, positionAt, type Span } from "../../diagnostics/source.js";
import { text } from "../../emit/expressions.js";
import { id } from "../../emit/expressions.js";
import { Imports } from "../../emit/imports.js";
import { Scope } from "../../emit/names.js";
import type { Statements } from "../../emit/statements.js";
import type ts from "../../emit/typescript.cjs";
import { hasOnlyAscii } from "../analysis/ascii.js";
import { flagArrays } from "../analysis/flags.js";
import { Mutation } from "../analysis/mutation.js";
import { printedGenerics } from "../analysis/printing.js";
import { SmallInts } from "../analysis/small-ints.js";
import type { Exportable, Program } from "../program.js";
import { allCode, descendants, type Variable } from "../tree.js";
import type { TypeParameter } from "../types.js";
import { Uses } from "./uses.js";

const RUNTIME_TYPES = [
  "Choice",
  "Descriptor",
  "Duration",
  "Instant",
  "Int",
  "Option",
  "Quantity",
  "Recursions",
  "Ref",
  "Resources",
  "Result",
] as const;

export type RuntimeName = keyof typeof v1 | (typeof RUNTIME_TYPES)[number];

const GLOBALS = ["Array", "BigInt", "Map", "Number", "Set", "String", "Uint8Array"];

/** The parts of a module, in the order that they are printed and so evaluated. */
const SECTIONS = ["types", "tables", "start", "exports", "functions", "helpers"] as const;
export type Section = (typeof SECTIONS)[number];

export interface Declaration {
  readonly section: Section;
  /** Declarations follow the order of their source. Those without one come last. */
  readonly span?: Span;
  build(name: ts.Identifier): Statements;
}

/** One module under construction. It holds only the declarations that something asks for. */
export class Module {
  readonly runtime: Imports<RuntimeName>;
  readonly scope = new Scope().reserve([...Object.keys(v1), ...RUNTIME_TYPES, ...GLOBALS]);
  readonly exports: ReadonlySet<Exportable>;
  readonly uses = new Uses();
  readonly mutation: Mutation;
  readonly smallInts: SmallInts;
  readonly flagArrays: ReadonlySet<Variable>;
  readonly hasOnlyAscii: boolean;
  readonly printed: ReadonlySet<TypeParameter>;
  /** Every name in use anywhere, as a late declaration must not be hidden by an earlier local. */
  readonly everyName = new Scope(this.scope);
  private readonly names = new Map<string, Map<object, ts.Identifier>>();
  private readonly requested = new Set<ts.Identifier>();
  private readonly queue: (Declaration & { name: ts.Identifier })[] = [];
  private readonly built: (Omit<Declaration, "build"> & { statements: Statements })[] = [];

  constructor(
    readonly program: Program,
    specifier: string,
  ) {
    const nodes = allCode(program).flatMap((code) => descendants(...code));

    this.exports = new Set(program.exports);
    this.runtime = new Imports(specifier);
    this.mutation = new Mutation(program.functions, nodes);
    this.smallInts = new SmallInts(program.functions, allCode(program).flat());
    this.flagArrays = flagArrays(nodes);
    this.hasOnlyAscii = hasOnlyAscii(program, nodes);
    this.printed = printedGenerics(nodes);
  }

  /** The name of what plays `role` for `subject`. Whoever asks first gets the name it wants. */
  name(role: string, subject: object, wanted: string): ts.Identifier {
    const known = this.namesFor(role);
    if (!known.has(subject)) {
      known.set(subject, this.everyName.fresh(wanted));
      this.scope.reserve([known.get(subject)!.text]);
    }
    return known.get(subject)!;
  }

  /** Gives a type a name that a value has already, as TypeScript keeps the two apart. */
  shareName(role: string, subject: object, name: string): void {
    this.namesFor(role).set(subject, id(name));
  }

  private namesFor(role: string): Map<object, ts.Identifier> {
    if (!this.names.has(role)) this.names.set(role, new Map());
    return this.names.get(role)!;
  }

  /** Sees to it that `name` is declared, once. Without `declaration`, its owner asks `has` later. */
  require(name: ts.Identifier, declaration?: Declaration): ts.Identifier {
    if (declaration && !this.requested.has(name)) this.queue.push({ ...declaration, name });
    this.requested.add(name);
    return name;
  }

  has(name: ts.Identifier): boolean {
    return this.requested.has(name);
  }

  add(section: Section, statements: Statements, span?: Span): void {
    this.built.push({ section, span, statements });
  }

  /** Builds what has been asked for, and what that asks for in turn. */
  complete(): void {
    while (this.queue.length > 0) {
      for (const { name, section, span, build } of this.queue.splice(0))
        this.add(section, build(name), span);
    }
  }

  statements(): Statements {
    const files = [...new Set(this.built.flatMap(({ span }) => span?.source ?? []))];
    const place = ({ section, span }: Omit<Declaration, "build">): number[] => [
      SECTIONS.indexOf(section),
      span ? files.indexOf(span.source) : files.length,
      span?.start ?? 0,
    ];
    const placed = this.built.map((each) => ({ ...each, place: place(each) }));
    placed.sort((a, b) => a.place.map((step, i) => step - b.place[i]!).find(Boolean) ?? 0);
    const body = this.uses.close(placed.flatMap(({ statements }) => statements));
    return [...this.runtime.declarations(), ...body];
  }

  /** Where a run error says that it happened. */
  site({ source, start }: Span): ts.Expression {
    const { line, column } = positionAt(source, start);
    return text(`${portableName(source)}:${line}:${column}`);
  }
}
