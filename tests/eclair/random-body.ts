// Random rule bodies as data. Each clause comes after those that ground it.
// Expressions: { variable }, { constant }, { operator, left, right }, { negative }, { convert, args },
//   { extern, args }, { aggregate, value, body } or WILDCARD. Most also have a `type`.
// Clauses: { relation, args, negated }, { extern, args, negated }, { operator, left, right } or { branches }.

export const WILDCARD = { wildcard: true };

export const VALUES = {
  u32: [0, 1, 2, 3, 33, 2 ** 31, 2 ** 32 - 1],
  i32: [0, 1, -1, -7, 2 ** 31 - 1, -(2 ** 31)],
  f64: [0, 0.1, -2.5, 3, 1e200],
  string: ["", "a", "é*/", "～", "😀"],
};

export const EXTERNS = {
  mix: (a, b) => (a + b) % 4,
  tag: (text) => (text === "a" ? "b" : "a"),
  odd: (n) => n % 2 === 1,
};

const NAMES = {
  u32: ["x", "y", "z", "w", "at", "sum"],
  i32: ["i", "j"],
  f64: ["f", "g"],
  string: ["s", "t", "store"],
};
const NUMBERS = ["u32", "i32", "f64"];

export const atom = (relation, args, negated = false) => ({
  relation: relation.name,
  args,
  negated,
});

export class BodyMaker {
  bound = { u32: [], i32: [], f64: [], string: [] };
  made = 0;

  /** `readable` relations may be matched, and `finished` ones negated or aggregated too. */
  constructor(dice, readable, finished, outer) {
    Object.assign(this, { dice, readable, finished, outer });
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
    return [...clauses, ...dice.times(dice.pick([0, 0, 1, 1, 2, 3]), () => this.condition())];
  }

  type() {
    return this.dice.pick(["u32", "u32", "u32", "u32", "u32", "u32", "i32", "f64", "string"]);
  }

  constant(type) {
    return { constant: this.dice.pick(VALUES[type]), type };
  }

  known(type) {
    const { dice, outer, bound } = this;
    if (outer && dice.chance(40)) return outer.known(type);
    return bound[type].length > 0 && dice.chance(90)
      ? { variable: dice.pick(bound[type]) }
      : this.constant(type);
  }

  computed(type) {
    const { dice } = this;
    if (type === "string") return { extern: "tag", args: [this.known(type)] };
    const operand = (of = type) =>
      dice.chance(20) ? this.computed(of) : dice.chance(30) ? this.constant(of) : this.known(of);
    if (dice.chance(12)) return { convert: type, args: [operand(dice.pick(NUMBERS))] };
    if (type === "u32" && dice.chance(20)) return { extern: "mix", args: [operand(), operand()] };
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
        () => this.known(type),
        () => this.computed(type),
      ])();
    return this.fresh(type, dice.pick(NAMES[type]));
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
    ]);
    return kind === "aggregate" && this.outer?.outer ? this.filter() : this[kind]();
  }

  filter() {
    const { dice } = this;
    const type = this.type();
    if (dice.chance(20))
      return { extern: "odd", args: [this.value("u32")], negated: dice.chance(50) };
    if (dice.chance(50))
      return {
        operator: dice.pick(["=", "!=", "!=", "<", "<=", ">", ">="]),
        left: this.value(type),
        right: this.value(type),
      };
    const relation = dice.pick(this.finished);
    return atom(
      relation,
      relation.types.map((each) => (dice.chance(20) ? WILDCARD : this.value(each))),
      true,
    );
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
    const source = () => {
      const relation = dice.pick(this.readable);
      const column = relation.types.indexOf("u32");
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
    const inner = new BodyMaker(dice, finished, finished, this);
    const body = inner.body();
    const aggregate = dice.pick(["count", "count", "sum", "min", "max", "mean"]);
    const type = dice.pick([
      ...NUMBERS,
      "u32",
      ...(aggregate === "min" || aggregate === "max" ? ["string"] : []),
    ]);
    // A value from outside could be summed again and again in a recursion.
    const value =
      inner.bound[type].length > 0
        ? { variable: dice.pick(inner.bound[type]) }
        : inner.constant(type);
    if (value.variable && dice.chance(50))
      body.push({
        operator: dice.pick(["<", "<=", ">", ">="]),
        left: value,
        right: this.known(type),
      });
    const right = { aggregate, value: aggregate === "count" ? undefined : value, body, type };
    return {
      operator: "=",
      left: this.fresh(aggregate === "count" ? "u32" : aggregate === "mean" ? "f64" : type),
      right,
    };
  }
}
