// The reference that generated code is compared with. It shares nothing with the compiler, and
// applies every rule to all rows until nothing changes. It takes clauses in their generated order.
import { EXTERNS, WILDCARD } from "./random-body.js";

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
};
const ORDERS = { "=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };
const RANGES = { u32: [0, 2 ** 32 - 1], i32: [-(2 ** 31), 2 ** 31 - 1] };

/** `facts` and the result both give each relation's rows. */
export function evaluateNaively({ relations, rules }, facts) {
  const tables = Object.fromEntries(relations.map(({ name }) => [name, new Map()]));
  const named = (name) => relations.find((relation) => relation.name === name);
  const add = (name, row) => {
    const { best } = named(name);
    const key = (best ? row.slice(0, -1) : row).join("\n");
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
    return clause.branches.flatMap((branch) => solutions(branch, bindings, world));
  if (clause.relation) {
    const rows = ((!clause.negated && world.premisesOf) || world.rowsOf)(clause.relation);
    const found = rows.flatMap((row) => unify(clause, row, bindings) ?? []);
    if (!clause.negated) return found;
    return only(
      found.length === 0 &&
        clause.args.every((arg) => arg === WILDCARD || valueOf(arg, bindings) !== undefined),
    );
  }
  if (clause.extern) return only(valueOf(clause, bindings) === !clause.negated);
  const [left, right] = [clause.left, clause.right].map((side) => valueOf(side, bindings, world));
  if (left !== undefined && right !== undefined) return only(compare(clause.operator, left, right));
  const [open, value] = left === undefined ? [clause.left, right] : [clause.right, left];
  return open.variable && value !== undefined ? [{ ...bindings, [open.variable]: value }] : [];
}

const clauseNumbers = new Map();

/** A wildcard is bound too, under a name of its own, as an aggregate tells matches apart by it. */
function unify(clause, row, bindings) {
  if (!clauseNumbers.has(clause)) clauseNumbers.set(clause, clauseNumbers.size);
  const extended = { ...bindings };
  for (const [column, arg] of clause.args.entries()) {
    if (arg === WILDCARD) extended[`_${clauseNumbers.get(clause)}_${column}`] = row[column];
    else if (arg.variable && !(arg.variable in extended)) extended[arg.variable] = row[column];
    else if (valueOf(arg, extended) !== row[column]) return undefined;
  }
  return extended;
}

export function compare(operator, a, b) {
  const order =
    typeof a === "string"
      ? Buffer.compare(Buffer.from(a), Buffer.from(b))
      : Number(a > b) - Number(a < b);
  return ORDERS[operator].includes(order);
}

/** Undefined for an unbound variable, and for whatever derives nothing. */
export function valueOf(expression, bindings, world) {
  if ("variable" in expression) return bindings[expression.variable];
  if ("constant" in expression) return expression.constant;
  if (expression.aggregate) return aggregate(expression, bindings, world);
  const { extern, convert, negative, operator, type } = expression;
  const operands = (
    negative
      ? [{ constant: 0 }, negative]
      : (expression.args ?? [expression.left, expression.right])
  ).map((part) => valueOf(part, bindings));
  if (operands.includes(undefined)) return undefined;
  if (extern) return EXTERNS[extern](...operands);
  if (convert === "f64") return operands[0];
  if (convert)
    return [Math.trunc(operands[0]) + 0].find(
      (whole) => whole >= RANGES[convert][0] && whole <= RANGES[convert][1],
    );
  if ((operator === "/" || operator === "%") && operands[1] === 0) return undefined;
  const apply = ARITHMETIC[operator ?? "-"];
  return type === "f64"
    ? defined(apply(...operands))
    : wrapped(apply(...operands.map(BigInt)), type);
}

function aggregate({ aggregate: operator, value, body, type }, bindings, { rowsOf }) {
  const distinct = new Map(
    solutions(body, bindings, { rowsOf }).map((match) => [
      Object.entries(match).sort().join("\n"),
      match,
    ]),
  );
  if (operator === "count") return distinct.size;
  const values = [...distinct.values()].map((match) => valueOf(value, match));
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

const defined = (double) => (Number.isNaN(double) ? undefined : double + 0);
const wrapped = (integer, type) =>
  Number((type === "u32" ? BigInt.asUintN : BigInt.asIntN)(32, integer));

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
