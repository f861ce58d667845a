// The reference that generated code is compared with. It shares nothing with the compiler, and
// applies every rule to all rows until nothing changes. It takes clauses in their generated order.
import { EXTERNS, WILDCARD } from "./random-program.js";

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
};
const COMPARISONS = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

/** `facts` and the result both give each relation's rows. */
export function evaluateNaively({ relations, rules }, facts) {
  const keyed = (rows) => new Map(rows.map((row) => [JSON.stringify(row), row]));
  const database = Object.fromEntries(
    relations.map(({ name }) => [name, keyed(facts[name] ?? [])]),
  );
  for (const level of [1, 2, 3]) {
    const own = rules.filter(
      ({ head }) => relations.find(({ name }) => name === head.relation).level === level,
    );
    for (let changed = true; changed;) {
      changed = false;
      for (const { head, body } of own) {
        for (const bindings of [...solutions(body, {}, database)]) {
          const row = head.args.map((arg) => valueOf(arg, bindings));
          if (row.includes(undefined) || database[head.relation].has(JSON.stringify(row))) continue;
          database[head.relation].set(JSON.stringify(row), row);
          changed = true;
        }
      }
    }
  }
  return Object.fromEntries(
    Object.entries(database).map(([name, rows]) => [name, [...rows.values()]]),
  );
}

export function* solutions([clause, ...rest], bindings, database) {
  if (!clause) return yield bindings;
  for (const extended of matches(clause, bindings, database))
    yield* solutions(rest, extended, database);
}

function matches(clause, bindings, database) {
  const only = (holds) => (holds ? [bindings] : []);
  if (clause.relation) {
    const found = [...database[clause.relation].values()].flatMap(
      (row) => unify(clause.args, row, bindings) ?? [],
    );
    if (!clause.negated) return found;
    return only(
      found.length === 0 &&
        clause.args.every((arg) => arg === WILDCARD || valueOf(arg, bindings) !== undefined),
    );
  }
  if (clause.extern) return only(valueOf(clause, bindings) === !clause.negated);
  const [left, right] = [valueOf(clause.left, bindings), valueOf(clause.right, bindings)];
  if (left !== undefined && right !== undefined)
    return only(COMPARISONS[clause.operator](left, right));
  const [open, value] = left === undefined ? [clause.left, right] : [clause.right, left];
  return open.variable && value !== undefined ? [{ ...bindings, [open.variable]: value }] : [];
}

function unify(args, row, bindings) {
  let extended = bindings;
  for (const [column, arg] of args.entries()) {
    if (arg.variable && !(arg.variable in extended))
      extended = { ...extended, [arg.variable]: row[column] };
    else if (arg !== WILDCARD && valueOf(arg, extended) !== row[column]) return undefined;
  }
  return extended;
}

/** Undefined for an unbound variable or a division by zero. */
export function valueOf(expression, bindings) {
  if ("variable" in expression) return bindings[expression.variable];
  if ("value" in expression) return expression.value;
  const operands = (expression.args ?? [expression.left, expression.right]).map((operand) =>
    valueOf(operand, bindings),
  );
  if (operands.includes(undefined)) return undefined;
  if (expression.extern) return EXTERNS[expression.extern](...operands);
  if (expression.operator === "/" && operands[1] === 0) return undefined;
  return Number(BigInt.asUintN(32, ARITHMETIC[expression.operator](...operands.map(BigInt))));
}
