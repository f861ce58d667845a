// Decides what each `name(...)` stands for, and puts named arguments in the order of the columns.
import { builtinNamed } from "../../datalog/builtins.js";
import { syntax } from "../../diagnostics/catalogue/common.js";
import { missingField, unknownField } from "../../diagnostics/catalogue/eclair.js";
import {
  type Application,
  type Body,
  type Expression,
  type Name,
  type Part,
  partsOf,
  type Rule,
  simpleClausesOf,
} from "../syntax.js";
import type { CheckContext } from "./context.js";

type Role = "head" | "clause" | "value";

/** Says whether every named argument found its column. */
export function resolveNames({ heads, body }: Rule, context: CheckContext): boolean {
  const resolver = new Resolver(context);
  for (const head of heads) resolver.application(head, "head");
  resolver.body(body);
  return resolver.isSound;
}

class Resolver {
  isSound = true;

  constructor(private readonly context: CheckContext) {}

  body(body: Body): void {
    for (const clause of simpleClausesOf(body)) {
      if (clause.kind === "comparison") this.value(clause);
      else this.application(clause.kind === "negation" ? clause.atom : clause, "clause");
    }
  }

  /** A program's own declaration wins over a built-in, and an extern over a conversion. */
  application(application: Application, role: Role): void {
    const { signatures, types } = this.context;
    const name = application.name.text;
    const signature = signatures.get(name);
    const type = role === "value" && signature?.kind !== "extern" ? types.get(name) : undefined;
    if (type) application.convertsTo = type;
    else if (!signature && role !== "head") application.builtin = builtinNamed(name);
    if (application.labels) this.readCounts(application);
    if (application.labels?.some(Boolean) && !this.arrange(application, role)) this.isSound = false;
    for (const argument of application.args) this.value(argument);
  }

  private value(node: Part): void {
    if (node.kind === "application") return this.application(node, "value");
    if (node.kind !== "aggregate") return partsOf(node).forEach((part) => this.value(part));
    if (node.value) this.value(node.value);
    this.body(node.body);
  }

  /** The parser takes the aggregate in `total(count : edge(_, _))` for a field called `count`. */
  private readCounts(application: Application): void {
    const { args, labels } = application;
    const isCount = (position: number): boolean => {
      const argument = args[position]!;
      return (
        labels![position]?.text === "count" &&
        argument.kind === "application" &&
        this.context.signatures.get(argument.name.text)?.kind === "definition"
      );
    };
    application.args = args.map((argument, position): Expression => {
      if (!isCount(position)) return argument;
      const span = { ...argument.span, start: labels![position]!.span.start };
      const body = [argument as Application];
      return { kind: "aggregate", operator: "count", body, shared: [], span };
    });
    application.labels = labels!.map((label, position) => (isCount(position) ? undefined : label));
  }

  private arrange(application: Application, role: Role): boolean {
    const { report, signatures } = this.context;
    const { name, args, labels, span } = application;
    const signature = application.convertsTo ? undefined : signatures.get(name.text);
    // An unknown name has an error of its own.
    if (!signature && !application.builtin && !application.convertsTo) return true;
    const unnamed = args.find((_, position) => !labels![position]);
    if (unnamed && signature) {
      const hint = "name all of the arguments, or none";
      report(syntax.at(unnamed.span, { message: "this argument has no field name", hint }));
      return false;
    }
    const fields = signature?.fields.map((field) => field.name?.text) ?? [];
    const given = labels!.filter((label) => label !== undefined);
    if (!given.map((label) => this.fits(label, given, name.text, fields)).every(Boolean))
      return false;

    const positions = fields.map((field) => given.findIndex(({ text }) => text === field));
    const missing = fields.flatMap((field, column) =>
      positions[column]! < 0 ? (field ?? `column ${column + 1}`) : [],
    );
    if (missing.length > 0 && (role !== "clause" || signature?.kind === "extern")) {
      report(missingField.at(span, { relation: name.text, missing }));
      return false;
    }
    const end = { ...span, start: span.end - 1, end: span.end - 1 };
    application.args = positions.map((at) => args[at] ?? { kind: "wildcard", span: end });
    application.labels = positions.map((at) => given[at]);
    return true;
  }

  private fits(
    label: Name,
    given: readonly Name[],
    relation: string,
    fields: readonly (string | undefined)[],
  ): boolean {
    const { report } = this.context;
    const { text: name, span } = label;
    if (!fields.includes(name)) {
      const named = fields.filter((field) => field !== undefined);
      report(unknownField.at(span, { relation, name, fields: named }));
      return false;
    }
    if (given.find(({ text }) => text === name) === label) return true;
    report(syntax.at(span, { message: `\`${name}\` is given twice`, hint: "remove one of them" }));
    return false;
  }
}
