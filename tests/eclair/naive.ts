// The reference that generated code is compared with. It shares nothing with the compiler, and
// applies every rule to all rows until nothing changes. It takes clauses in their generated order.
import { defined, NAIVE_BUILTINS, order } from "./naive-builtins.js";
import { EXTERNS, WILDCARD } from "./random-body.js";
import { baseOf, keyOf, RANGES, VALUES, wrapped } from "./values.js";

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};
const ORDERS = { "=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

/** `facts` and the result both give each relation's rows. */
export function evaluateNaively({ relations, rules }, facts) {
  const tables = Object.fromEntries(relations.map(({ name }) => [name, new Map()]));
  const named = (name) => relations.find((relation) => relation.name === name);
  const add = (name, row) => {
    const { best } = named(name);
    const key = keyOf(best ? row.slice(0, -1) : row);
    const old = tables[name].get(key);
    if (old && !(best && compare(best === "min" ? "<" : ">", row.at(-1), old.at(-1)))) return false;
    return tables[name].set(key, row);
  };
  const rowsOf = (name) => [...tables[name].values()];

  for (const [name, rows] of Object.entries(facts)) for (const row of rows) add(name, row);
  for (const level of relations.map((relation) => relation.level).sort()) {
    for (let changed = true; changed;) {
      changed = false;
      for (const { heads, body } of rules.filter(
        (rule) => named(rule.heads[0].relation).level === level,
      )) {
        for (const bindings of solutions(body, {}, { rowsOf })) {
          for (const head of heads) {
            const row = head.args.map((arg) => valueOf(arg, bindings));
            if (!row.includes(undefined) && add(head.relation, row)) changed = true;
          }
        }
      }
    }
  }
  return Object.fromEntries(relations.map(({ name }) => [name, rowsOf(name)]));
}

/** `world.premisesOf`, if given, is what positive atoms outside aggregates match instead of `rowsOf`. */
export function solutions(body, bindings, world) {
  return body.reduce(
    (found, clause) => found.flatMap((each) => matches(clause, each, world)),
    [bindings],
  );
}

function matches(clause, bindings, world) {
  const only = (holds) => (holds ? [bindings] : []);
  if (clause.branches)
    return clause.branches.flatMap((branch) =>
      solutions(branch, bindings, { ...world, inBranch: true }),
    );
  if (clause.relation) {
    const rows = ((!clause.negated && world.premisesOf) || world.rowsOf)(clause.relation);
    const found = rows.flatMap((row) => unify(clause, row, bindings, world) ?? []);
    if (!clause.negated) return found;
    return only(
      found.length === 0 &&
        clause.args.every((arg) => arg === WILDCARD || valueOf(arg, bindings) !== undefined),
    );
  }
  if (clause.extern || clause.builtin) return only(valueOf(clause, bindings) === !clause.negated);
  if (clause.right.witnesses) return withWitnesses(clause, bindings, world);
  if (clause.right.builtin === "range" || clause.right.builtin === "split") {
    return (valueOf(clause.right, bindings) ?? []).flatMap((constant) =>
      matches({ ...clause, right: { constant } }, bindings, world),
    );
  }
  const [left, right] = [clause.left, clause.right].map((side) => valueOf(side, bindings, world));
  if (left !== undefined && right !== undefined) return only(compare(clause.operator, left, right));
  const [open, value] = left === undefined ? [clause.left, right] : [clause.right, left];
  return open.variable && value !== undefined ? [{ ...bindings, [open.variable]: value }] : [];
}

function withWitnesses({ left, right }, bindings, world) {
  const best = valueOf(right, bindings, world);
  const [witness] = right.witnesses;
  return solutions(right.body, bindings, { rowsOf: world.rowsOf })
    .filter((match) => best !== undefined && valueOf(right.value, match) === best)
    .map((match) => ({ ...bindings, [witness]: match[witness], [left.variable]: best }));
}

const clauseNumbers = new Map();

/**
 * An aggregate also tells matches apart by the rows of the relations that it reads with a wildcard, so
 * those are bound too. The alternatives of a disjunction bind a relation's row under one name.
 */
function unify(clause, row, bindings, { counted, inBranch }) {
  if (!clauseNumbers.has(clause)) clauseNumbers.set(clause, clauseNumbers.size);
  const extended = { ...bindings };
  if (counted?.includes(clause.relation))
    extended[`row ${inBranch ? clause.relation : clauseNumbers.get(clause)}`] = row;
  for (const [column, arg] of clause.args.entries()) {
    if (arg === WILDCARD) continue;
    if (arg.variable && !(arg.variable in extended)) extended[arg.variable] = row[column];
    else if (valueOf(arg, extended) !== row[column]) return undefined;
  }
  return extended;
}

function readWithWildcards(body) {
  return body.flatMap(({ branches, relation, args, negated }) => {
    if (branches) return branches.flatMap(readWithWildcards);
    return relation && !negated && args.includes(WILDCARD) ? relation : [];
  });
}

export function compare(operator, a, b) {
  if (a === null || b === null) return operator === (a === b ? "=" : "!=");
  return ORDERS[operator].includes(order(a, b));
}

/** Undefined for an unbound variable, and for whatever derives nothing. */
export function valueOf(expression, bindings, world) {
  if ("variable" in expression) return bindings[expression.variable];
  if ("constant" in expression) return expression.constant;
  if (expression.aggregate) return aggregate(expression, bindings, world);
  const { extern, builtin, convert, negative, operator, type } = expression;
  const operands = (
    negative
      ? [{ constant: 0 }, negative]
      : (expression.args ?? [expression.left, expression.right])
  ).map((part) => valueOf(part, bindings));
  if (operands.includes(undefined)) return undefined;
  if (extern) return EXTERNS[extern](...operands);
  if (operands.includes(null)) return undefined;
  if (builtin) return NAIVE_BUILTINS[builtin](type, ...operands);
  if (convert) return converted(operands[0], convert);
  if ((operator === "/" || operator === "%") && Number(operands[1]) === 0) return undefined;
  const apply = ARITHMETIC[operator ?? "-"];
  return type === "f64"
    ? defined(apply(...operands))
    : wrapped(apply(...operands.map(BigInt)), type);
}

function converted(value, type) {
  if (type === "Role") return VALUES.Role.includes(value) ? value : undefined;
  if (typeof value === "string") return value;
  if (type === "f64") return Number(value);
  if (value === Infinity || value === -Infinity) return undefined;
  const whole = typeof value === "bigint" ? value : BigInt(Math.trunc(value));
  const [least, most] = RANGES[baseOf(type)];
  return whole >= least && whole <= most ? wrapped(whole, type) : undefined;
}

function aggregate({ aggregate: operator, value, body, type }, bindings, { rowsOf }) {
  const outside = Object.entries(bindings).filter(([name]) => !name.startsWith("row "));
  const world = { rowsOf, counted: readWithWildcards(body) };
  const distinct = new Map(
    solutions(body, Object.fromEntries(outside), world).map((match) => [
      keyOf(Object.entries(match).sort(([a], [b]) => order(a, b))),
      match,
    ]),
  );
  if (!value) return distinct.size;
  const values = [...distinct.values()]
    .map((match) => valueOf(value, match))
    .filter((each) => each !== null);
  if (operator === "count") return new Set(values).size;
  if (operator === "sum")
    return type === "f64"
      ? defined(exactSum(values))
      : wrapped(
          values.map(BigInt).reduce((a, b) => a + b, 0n),
          type,
        );
  if (values.length === 0) return undefined;
  if (operator === "mean") return defined(exactSum(values, values.length));
  return values.reduce((best, each) =>
    compare(operator === "min" ? "<" : ">", each, best) ? each : best,
  );
}

/** Every double is a whole number of 2^-1074, and those have exact decimal forms for `Number` to round. */
export function exactSum(values, divisor = 1) {
  const infinite = values.filter((value) => value === Infinity || value === -Infinity);
  if (infinite.length > 0) return infinite.reduce((a, b) => a + b);
  const units = (value) => {
    if (typeof value === "bigint") return value << 1074n;
    let doublings = 0n;
    let scaled = value;
    for (; !Number.isInteger(scaled); doublings++) scaled *= 2;
    return BigInt(scaled) << (1074n - doublings);
  };
  const total = values.map(units).reduce((a, b) => a + b, 0n);
  // Forty more digits than any double has leave no doubt about which way a quotient rounds.
  return Number(`${(total * 5n ** 1074n * 10n ** 40n) / BigInt(divisor)}e-1114`);
}
