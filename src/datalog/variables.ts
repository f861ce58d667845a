import type { Computation, Constant, Expression, Literal, Term, Variable } from "./rules.js";

type Part = Literal | Expression | Term;

/** Every occurrence of a variable, from left to right. An aggregate hides its own. */
export function variablesIn(parts: readonly Part[], found: Variable[] = []): Variable[] {
  for (const part of parts) {
    if (part.kind === "variable") found.push(part);
    else variablesIn(partsOf(part), found);
  }
  return found;
}

export function variablesOf(parts: readonly Part[]): string[] {
  return variablesIn(parts).map(({ name }) => name);
}

function partsOf(part: Part): readonly Part[] {
  switch (part.kind) {
    case "atom":
      return part.terms;
    case "call":
    case "aggregate":
    case "enumeration":
      return part.result ? [...inputsOf(part), part.result] : inputsOf(part);
    case "comparison":
    case "arithmetic":
      return [part.left, part.right];
    case "conversion":
      return [part.operand];
    case "builtin":
      return part.args;
    case "variable":
    case "constant":
    case "wildcard":
      return [];
  }
}

/** What has to be known before a result can be computed. */
export function inputsOf(literal: Computation): readonly Expression[] {
  return literal.kind === "aggregate" ? literal.group : literal.args;
}

export function occurrenceCounts(parts: readonly Part[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of variablesOf(parts)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

export function isGround(parts: readonly Part[], bound: ReadonlySet<string>): boolean {
  return variablesOf(parts).every((name) => bound.has(name));
}

export function isVariableNamed(part: Part | undefined, name: string): boolean {
  return part?.kind === "variable" && part.name === name;
}

/** Splits literals into groups that share no variable outside `bound`. */
export function independentGroups(
  literals: readonly Literal[],
  bound: ReadonlySet<string>,
): Literal[][] {
  const users = new Map<string, Literal[]>();
  for (const literal of literals) {
    for (const name of variablesOf([literal])) {
      if (!bound.has(name)) (users.get(name) ?? users.set(name, []).get(name)!).push(literal);
    }
  }
  const groups: Literal[][] = [];
  const grouped = new Set<Literal>();
  for (const first of literals) {
    if (grouped.has(first)) continue;
    const members = new Set([first]);
    for (const member of members) {
      grouped.add(member);
      for (const name of variablesOf([member])) {
        for (const user of users.get(name) ?? []) members.add(user);
        users.delete(name);
      }
    }
    groups.push(literals.filter((literal) => members.has(literal)));
  }
  return groups;
}

export type Substitution = (variable: Variable) => Variable | Constant;

export function substitute(expression: Expression, replace: Substitution): Expression {
  if (expression.kind === "variable") return replace(expression);
  if (expression.kind === "constant") return expression;
  if (expression.kind === "builtin")
    return { ...expression, args: expression.args.map((each) => substitute(each, replace)) };
  if (expression.kind === "conversion")
    return { ...expression, operand: substitute(expression.operand, replace) };
  return {
    ...expression,
    left: substitute(expression.left, replace),
    right: substitute(expression.right, replace),
  };
}

export function substituteIn(literal: Literal, replace: Substitution): Literal {
  switch (literal.kind) {
    case "atom":
      return {
        ...literal,
        terms: literal.terms.map((term) => (term.kind === "variable" ? replace(term) : term)),
      };
    case "comparison":
      return {
        ...literal,
        left: substitute(literal.left, replace),
        right: substitute(literal.right, replace),
      };
    case "aggregate": {
      const term = (part: Variable | Constant): Variable | Constant =>
        part.kind === "variable" ? replace(part) : part;
      const alternatives = literal.alternatives.map(({ body, value, identity }) => ({
        body: body.map((inner) => substituteIn(inner, replace)),
        value: value && substitute(value, replace),
        identity: identity.map(term),
      }));
      const group = literal.group.map(replace).filter((part) => part.kind === "variable");
      return { ...literal, alternatives, group, result: term(literal.result) };
    }
    case "enumeration": {
      const { args, result } = literal;
      return {
        ...literal,
        args: args.map((argument) => substitute(argument, replace)),
        result: result.kind === "variable" ? replace(result) : result,
      };
    }
    case "call": {
      const { args, result } = literal;
      return {
        ...literal,
        args: args.map((argument) => substitute(argument, replace)),
        result: result?.kind === "variable" ? replace(result) : result,
      };
    }
  }
}
