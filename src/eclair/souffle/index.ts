import { untranslatable } from "../../diagnostics/catalogue/eclair.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Translation } from "../../language.js";
import { definitionsOf, externsOf, isMarked, type Program, type Type } from "../program.js";
import type { Application, Clause, Definition, Expression, Rule } from "../syntax.js";
import { souffleName } from "./names.js";

const TYPES: Record<Type, string> = { u32: "unsigned", string: "symbol" };

/** The program for Soufflé, which then reads `RELATION.facts` and writes `RELATION.csv`. */
export function translate(program: Program): Translation {
  const diagnostics = externsOf(program).map(({ name }) =>
    untranslatable.at(name.span, {
      feature: "an extern",
      reason: "Soufflé cannot call JavaScript",
    }),
  );
  const declarations = definitionsOf(program).flatMap(declare);
  const rules = program.rules.map((rule) => new RuleTranslation(diagnostics).rule(rule));
  return diagnostics.length > 0
    ? { diagnostics }
    : { code: `${[...declarations, "", ...rules].join("\n")}\n`, diagnostics };
}

function declare(definition: Definition): string[] {
  const written = definition.name.text;
  const name = souffleName(written);
  const fields = definition.fields.map(
    (field, column) =>
      `${field.name ? souffleName(field.name.text) : `__${column}`}: ${TYPES[field.type.text as Type]}`,
  );
  const file = (extension: string): string =>
    name === written ? "" : `(filename="${written}.${extension}")`;
  return [
    `.decl ${name}(${fields.join(", ")})`,
    ...(isMarked(definition, "input") ? [`.input ${name}${file("facts")}`] : []),
    ...(isMarked(definition, "output") ? [`.output ${name}${file("csv")}`] : []),
  ];
}

class RuleTranslation {
  private readonly guards: string[] = [];

  constructor(private readonly diagnostics: Diagnostic[]) {}

  rule({ head, body }: Rule): string {
    const conclusion = this.atom(head);
    const clauses = [...body.map((clause) => this.clause(clause)), ...this.guards];
    return clauses.length > 0 ? `${conclusion} :- ${clauses.join(", ")}.` : `${conclusion}.`;
  }

  private clause(clause: Clause): string {
    if (clause.kind === "application") return this.atom(clause);
    if (clause.kind === "negation") return `!${this.atom(clause.atom)}`;
    return `${this.value(clause.left)} ${clause.operator} ${this.value(clause.right)}`;
  }

  private atom({ name, args }: Application): string {
    return `${souffleName(name.text)}(${args.map((argument) => this.value(argument)).join(", ")})`;
  }

  private value(value: Expression): string {
    switch (value.kind) {
      case "variable":
        return souffleName(value.name);
      case "number":
        return `${value.value}u`;
      case "string":
        if (/\p{Cc}/u.test(value.value)) {
          const reason = "Soufflé's fact files have no way to quote one";
          this.diagnostics.push(
            untranslatable.at(value.span, { feature: "a control character", reason }),
          );
        }
        return JSON.stringify(value.value);
      case "arithmetic": {
        const [left, right] = [this.value(value.left), this.value(value.right)];
        if (value.operator !== "/") return `(${left} ${value.operator} ${right})`;
        // Soufflé may divide before it tests the guard, and would crash on zero.
        this.guards.push(`${right} != 0u`);
        return `(${left} / max(${right}, 1u))`;
      }
      case "application":
        return this.atom(value);
      case "wildcard":
      case "hole":
        return "_";
    }
  }
}
