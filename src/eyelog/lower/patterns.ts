import { numberOfText } from "#runtime/eyelog/terms/numbers.js";
import { Reader, TermSyntaxError } from "#runtime/eyelog/terms/read.js";
import { compoundOf, listOf, NIL, type Term, Text } from "#runtime/eyelog/terms/term.js";
import { limitExceeded, syntax as syntaxError } from "../../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { type Span, textOf } from "../../diagnostics/source.js";
import { MAX_ARITY, MAX_NESTING } from "../limits.js";
import type { Constant, Pattern, Variable } from "../program.js";
import type * as syntax from "../syntax.js";

/** Abandons a clause that is past a limit. */
export class Refusal extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** Turns the terms of one clause into patterns, in which whatever is ground is a constant. */
export class Patterns {
  readonly variables: Variable[] = [];
  private named: Map<string, Variable> | undefined;

  of(term: syntax.Term, depth = 0): Pattern {
    switch (term.kind) {
      case "variable":
        if (depth > MAX_NESTING) throw tooDeep(term.span);
        return this.variable(term.name, term.span);
      case "atom":
        return constant(term.name);
      case "string":
        return constant(new Text(term.value));
      case "number":
        return constant(numberOfText(term.text));
      case "deep":
        return constant(readDeep(term.span));
      case "compound":
        return compound(term.name, this.argumentsOf(term, depth));
      case "list":
        return list(
          term.items.map((item) => this.of(item, depth + 1)),
          term.tail ? this.of(term.tail, depth + 1) : constant(NIL),
        );
      case "conjunction":
        return term.items
          .map((item, position) => this.of(item, depth + position + 1))
          .reduceRight((rest, item) => compound(",", [item, rest]));
    }
  }

  argumentsOf({ args, span }: syntax.Compound, depth = 0): Pattern[] {
    if (args.length > MAX_ARITY) {
      const hint = "put some of them in a list or a compound";
      throw new Refusal(limitExceeded.at(span, { what: "arguments", limit: MAX_ARITY, hint }));
    }
    return args.map((arg) => this.of(arg, depth + 1));
  }

  private variable(name: string, span: Span): Variable {
    let variable = this.named?.get(name);
    if (!variable) {
      this.variables.push((variable = { kind: "variable", name, occurrences: [] }));
      if (name !== "_") (this.named ??= new Map()).set(name, variable);
    }
    variable.occurrences.push(span);
    return variable;
  }
}

function constant(value: Term): Constant {
  return { kind: "constant", value };
}

function compound(name: string, args: readonly Pattern[]): Pattern {
  if (name === "." && args.length === 2) return list([args[0]!], args[1]!);
  if (!args.every(isConstant)) return { kind: "compound", name, args };
  return constant(compoundOf(name, args.map(valueOf)));
}

function list(items: readonly Pattern[], tail: Pattern): Pattern {
  if (!isConstant(tail)) return { kind: "list", items, tail };
  const open = items.slice(0, items.findLastIndex((item) => !isConstant(item)) + 1);
  const closed = items.slice(open.length) as readonly Constant[];
  const rest = constant(listOf(closed.map(valueOf), tail.value));
  return open.length === 0 ? rest : { kind: "list", items: open, tail: rest };
}

function isConstant(pattern: Pattern): pattern is Constant {
  return pattern.kind === "constant";
}

function valueOf({ value }: Constant): Term {
  return value;
}

function readDeep(span: Span): Term {
  const refuseVariable = (): never => {
    throw tooDeep(span);
  };
  try {
    return new Reader([textOf(span)], refuseVariable).goal();
  } catch (error) {
    if (!(error instanceof TermSyntaxError)) throw error;
    throw new Refusal(syntaxError.at(span, { message: `in this term: ${error.message}` }));
  }
}

function tooDeep(span: Span): Refusal {
  const what = "levels of nesting around a variable";
  const hint = "name parts of the term with `eq`";
  return new Refusal(limitExceeded.at(span, { what, limit: MAX_NESTING, hint }));
}
