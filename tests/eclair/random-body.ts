// Random rule bodies as data. Each clause comes after those that ground it.
// Expressions: { variable }, { constant }, { operator, left, right }, { negative }, { convert, args },
//   { extern, args }, { builtin, args }, { aggregate, value, body, witnesses } or WILDCARD. Most also have a `type`.
// Clauses: { relation, args, negated }, { extern or builtin, args, negated },
//   { operator, left, right } or { branches }.
import { randomCall, randomTest } from "./random-calls.js";
import { baseOf, isOptional, NAMED, required, VALUES } from "./values.js";

export const WILDCARD = { wildcard: true };

export { VALUES };

export const EXTERNS = {
  mix: (a, b) => (a + b) % 4,
  tag: (text) => (text === "a" ? "b" : "a"),
  odd: (n) => n % 2 === 1,
  half: (n) => (n === null || n % 2 === 1 ? null : n / 2),
  later: (stamp, flag) => (flag ? 1n : BigInt(stamp > 0n)),
};

const NAMES = {
  u32: ["x", "y", "z", "w", "at", "sum"],
  i32: ["i", "j"],
  f64: ["f", "g"],
  string: ["s", "t", "store"],
};
const namesFor = (type) =>
  NAMES[type] ?? ["p", "q"].map((letter) => letter + type.replace("?", "o"));

/** The first release had only the classic types, so a program of those can be tried on it too. */
export const CLASSIC = { isRich: false, types: ["i32", "f64", "string"] };

/** A program gets a few of the further types, so that its clauses have values in common. */
export function randomPalette(dice) {
  if (dice.chance(40)) return CLASSIC;
  const [a, b, c] = dice.shuffle(Object.keys(VALUES).filter((type) => !isOptional(type)));
  return { isRich: true, types: [a, `${a}?`, b, `${b}?`, c, "u32?", "Id"] };
}

const isNumber = (type) => /^[uif]\d/.test(baseOf(type));

export const atom = (relation, args, negated = false) => ({
  relation: relation.name,
  args,
  negated,
});

const matchedIn = (body) =>
  body
    .flatMap(({ relation, args, negated }) => (relation && !negated ? args : []))
    .map(({ variable }) => variable);

export class BodyMaker {
  bound = Object.fromEntries(Object.keys(VALUES).map((type) => [type, []]));
  /** The relations that its disjunctions read. */
  branched = [];
  made = 0;
  witnesses = [];

  /** `readable` relations may be matched, and `finished` ones negated or aggregated too. */
  constructor(dice, readable, finished, palette = CLASSIC, outer = undefined) {
    Object.assign(this, { dice, readable, finished, palette, outer });
    this.numbers = ["u32", ...palette.types.map(required).filter(isNumber)];
    this.prefix = outer ? `${outer.prefix}a${outer.made++}` : "";
  }

  body() {
    const { dice, outer } = this;
    const atoms = dice.times(dice.pick(outer ? [1, 1, 2] : [1, 1, 2, 2, 2, 3, 4]), () =>
      dice.pick(this.readable),
    );
    const clauses = atoms.map((relation) =>
      atom(
        relation,
        relation.types.map((type) => this.argument(type)),
      ),
    );
    // Three disjunctions make too many alternatives to multiply out.
    if (!outer && dice.chance(4)) clauses.push(...dice.times(3, () => this.disjunction(3)));
    clauses.push(...dice.times(dice.pick([0, 0, 1, 1, 2, 3]), () => this.condition()));
    return [
      ...clauses,
      ...this.witnesses.map((each) => ({ operator: "<=", left: each, right: each })),
    ];
  }

  type() {
    const { dice, palette } = this;
    return dice.chance(palette.isRich ? 25 : 65) ? "u32" : required(dice.pick(palette.types));
  }

  constant(type) {
    return { constant: this.dice.pick(VALUES[type]), type };
  }

  known(type) {
    const { dice, outer, bound } = this;
    if (outer && dice.chance(40)) return outer.known(type);
    if (isOptional(type) && dice.chance(30)) return this.known(required(type));
    return bound[type].length > 0 && dice.chance(90)
      ? { variable: dice.pick(bound[type]) }
      : this.constant(type);
  }

  /** A variable that may be `null`, if there is one, for a place that takes it as a `type`. */
  doubtful(type) {
    const names = [
      ...this.bound[`${required(type)}?`],
      ...(this.outer?.bound[`${required(type)}?`] ?? []),
    ];
    return names.length > 0 && this.dice.chance(50)
      ? { variable: this.dice.pick(names) }
      : undefined;
  }

  operand(type) {
    const { dice } = this;
    if (dice.chance(20)) return this.computed(type);
    return this.doubtful(type) ?? (dice.chance(30) ? this.constant(type) : this.known(type));
  }

  computed(type) {
    const { dice, palette } = this;
    const operand = (of = type) => this.operand(of);
    if (type === "u32?" && dice.chance(50)) return { extern: "half", args: [this.known(type)] };
    if (isOptional(type)) return this.computed(required(type));
    if (type === "Stamp" && dice.chance(20))
      return { extern: "later", args: [this.known(type), this.known("bool?")] };
    if (palette.isRich && baseOf(type) === "string" && dice.chance(type in NAMED ? 60 : 15)) {
      // A literal outside a set would be an error.
      const text = {
        builtin: "lower",
        args: [operand(dice.pick(["string", "Id", "Role"]))],
        type: "string",
      };
      return { convert: type, args: [dice.chance(50) ? text : operand("Role")] };
    }
    if (palette.isRich && (dice.chance(55) || (!isNumber(type) && type !== "string")))
      return randomCall(dice, type, operand);
    if (type === "string") return { extern: "tag", args: [this.known(type)] };
    if (dice.chance(palette.isRich ? 30 : 12))
      return { convert: type, args: [operand(dice.pick(this.numbers))] };
    if (type === "u32" && dice.chance(20))
      return { extern: "mix", args: [this.value(type), this.value(type)] };
    if (type !== "u32" && dice.chance(15)) return { negative: operand(), type };
    return {
      operator: dice.pick(["+", "-", "+", "-", "*", "/", "%"]),
      left: operand(),
      right: operand(),
      type,
    };
  }

  value(type) {
    return this.dice.chance(25) ? this.computed(type) : this.known(type);
  }

  fresh(type, name = `v${this.made++}`) {
    this.bound[type].push(this.prefix + name);
    return { variable: this.prefix + name };
  }

  argument(type) {
    const { dice } = this;
    if (dice.chance(this.outer ? 45 : 22))
      return dice.pick([
        () => WILDCARD,
        () => WILDCARD,
        () => this.doubtful(type) ?? this.known(type),
        () => this.computed(type),
      ])();
    // A variable in a `T` column and a `T?` one joins them.
    if (isOptional(type) && dice.chance(25)) return this.known(required(type));
    return this.fresh(type, dice.pick(namesFor(type)));
  }

  condition() {
    const { dice } = this;
    const kind = dice.pick([
      "filter",
      "filter",
      "filter",
      "filter",
      "filter",
      "assignment",
      "disjunction",
      "aggregate",
      ...(this.palette.isRich ? ["narrowing", "enumeration", "aggregate"] : []),
    ]);
    // Once a witness has a value, an equation or an atom could be what gives it one.
    if (this.witnesses.length > 0) return this.harmless();
    return kind === "aggregate" && this.outer?.outer ? this.filter() : this[kind]();
  }

  harmless() {
    const type = this.type();
    return {
      operator: this.dice.pick(["!=", "<="]),
      left: this.known(type),
      right: this.value(type),
    };
  }

  filter() {
    const { dice } = this;
    const type = this.type();
    if (dice.chance(20))
      return { extern: "odd", args: [this.value("u32")], negated: dice.chance(50) };
    if (this.palette.isRich && dice.chance(20))
      return { ...randomTest(dice, (of) => this.operand(of)), negated: dice.chance(30) };
    const doubtful = this.doubtful(type);
    if (doubtful && dice.chance(30))
      return { operator: dice.pick(["=", "!="]), left: doubtful, right: { constant: null } };
    if (dice.chance(50))
      return {
        operator: dice.pick(["=", "!=", "!=", "<", "<=", ">", ">="]),
        left: doubtful ?? this.value(type),
        right: this.doubtful(type) ?? this.value(type),
      };
    const relation = dice.pick(this.finished);
    return atom(
      relation,
      relation.types.map((each) =>
        dice.chance(20) ? WILDCARD : (this.doubtful(each) ?? this.value(each)),
      ),
      true,
    );
  }

  /** After this clause, a variable that might have been `null` fits a `T` column. */
  narrowing() {
    const types = this.palette.types.filter(
      (type) => isOptional(type) && this.bound[type].length > 0,
    );
    if (types.length === 0) return this.filter();
    const type = this.dice.pick(types);
    const variable = this.dice.pick(this.bound[type]);
    this.bound[required(type)].push(variable);
    return { operator: "!=", left: { variable }, right: { constant: null } };
  }

  /** A new variable's range has constant ends, so that recursion ends. */
  enumeration() {
    const { dice } = this;
    const type = dice.pick(["string", ...this.numbers.filter((each) => each !== "f64")]);
    const tests = dice.chance(35);
    const from = tests ? this.known(type) : this.constant(type);
    const two = { convert: type, args: [{ constant: 2, type: "u32" }] };
    const right =
      type === "string"
        ? { builtin: "split", args: [this.known("Id"), this.known(type)], type }
        : { builtin: "range", args: [from, { operator: "+", left: from, right: two, type }], type };
    return { operator: "=", left: tests ? this.known(type) : this.fresh(type), right };
  }

  /** Results stay among finitely many values, so that recursion ends. */
  assignment() {
    const type = this.type();
    const source =
      type === "u32" && this.dice.chance(50)
        ? { extern: "mix", args: [this.value(type), this.known(type)] }
        : this.known(type);
    const [left, right] = this.dice.shuffle([source, this.fresh(type)]);
    return { operator: "=", left, right };
  }

  /** Its branches either only test, or all give one new variable a value. */
  disjunction(count = 2) {
    const { dice } = this;
    const binds = dice.chance(50);
    const shared = { variable: `${this.prefix}d${this.made++}` };
    // The docs leave open how an aggregate pairs up several uses of a relation in one alternative.
    const unused = this.readable.filter((each) => !this.outer || !this.branched.includes(each));
    const source = () => {
      const relation = dice.pick(unused);
      this.branched.push(relation);
      const column = relation?.types.indexOf("u32") ?? -1;
      if (column < 0 || dice.chance(20))
        return { operator: "=", left: shared, right: this.known("u32") };
      return atom(
        relation,
        relation.types.map((type, other) =>
          other === column ? shared : dice.chance(50) ? WILDCARD : this.known(type),
        ),
      );
    };
    const branches = dice.times(count, () => [
      binds ? source() : this.filter(),
      ...dice.times(Number(dice.chance(25)), () => this.filter()),
    ]);
    if (binds) this.bound.u32.push(shared.variable);
    return { branches };
  }

  aggregate() {
    const { dice, finished } = this;
    const inner = new BodyMaker(dice, finished, finished, this.palette, this);
    const body = inner.body();
    const aggregate = dice.pick(["count", "count", "sum", "min", "max", "mean"]);
    const isExtreme = aggregate === "min" || aggregate === "max";
    const isDistinct = aggregate === "count" && this.palette.isRich && dice.chance(50);
    const type = isExtreme || isDistinct ? this.type() : dice.pick(this.numbers);
    // A value from outside could be summed again and again in a recursion.
    const own = [...inner.bound[type], ...inner.bound[`${type}?`]];
    const value = own.length > 0 ? { variable: dice.pick(own) } : inner.constant(type);
    if (value.variable && dice.chance(50))
      body.push({
        operator: dice.pick(["<", "<=", ">", ">="]),
        left: value,
        right: this.known(type),
      });
    const right = {
      aggregate,
      value: aggregate === "count" && !isDistinct ? undefined : value,
      body,
      type,
    };
    const witnessType = this.type();
    const [witness] = inner.bound[witnessType].filter((name) => matchedIn(body).includes(name));
    if (isExtreme && this.palette.isRich && witness && !this.outer) {
      // It is a witness only if it is used outside, which a comparison with itself ensures.
      this.bound[witnessType].push(witness);
      this.witnesses.push({ variable: witness });
      right.witnesses = [witness];
    }
    return {
      operator: "=",
      left: this.fresh(aggregate === "count" ? "u32" : aggregate === "mean" ? "f64" : type),
      right,
    };
  }
}
