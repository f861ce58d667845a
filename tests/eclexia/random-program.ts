// Random programs that mix copies, loans and effects inside expressions. Each piece has its code,
// and a function that runs it the slow and obvious way, copying every value that is read.

const PRELUDE = `
struct P { x: Int, y: Int }
struct W { p: P, t: (P, Int), v: [P] }
fn shift(p: &mut P, by: Int) -> Int { p.x += by; p.x }
fn put<T>(place: &mut T, value: T) -> Int { *place = value; 1 }
fn renew(w: &mut W, by: Int) -> Int { *w = W { p: w.t.0, t: w.t, v: w.v }; shift(&mut w.p, by) }
fn bumped(mut p: P) -> P { p.y += 1; p }
fn same<T>(value: T) -> T { value }
`;

const FIELDS = {
  P: { x: "Int", y: "Int" },
  W: { p: "P", t: "(P, Int)", v: "[P]" },
  "(P, Int)": { 0: "P", 1: "Int" },
};
const TYPES = ["Int", "P", "W", "(P, Int)", "[P]", "Option<P>"];

const copy = (value) =>
  typeof value !== "object" || Array.isArray(value)
    ? value
    : Object.fromEntries(Object.entries(value).map(([name, field]) => [name, copy(field)]));

const showP = ({ x, y }) => `P { x: ${x}, y: ${y} }`;
const SHOW = {
  Int: String,
  P: showP,
  W: ({ p, t, v }) => `W { p: ${showP(p)}, t: ${SHOW["(P, Int)"](t)}, v: ${SHOW["[P]"](v)} }`,
  "(P, Int)": (pair) => `(${showP(pair[0])}, ${pair[1]})`,
  "[P]": (items) => `[${items.map(showP).join(", ")}]`,
  "Option<P>": ({ some }) => (some ? `Some(${showP(some)})` : "None"),
};

/** `below(n)` gives a random whole number less than `n`. */
export function randomProgram(below) {
  const pick = (items) => items[below(items.length)];
  const scope = [];
  let output = "";
  let serial = 0;

  function declare(type) {
    const variable = { name: `v${serial++}`, type };
    scope.push(variable);
    return variable;
  }

  function scoped(work) {
    const size = scope.length;
    const result = work();
    scope.length = size;
    return result;
  }

  /** Running a place evaluates its array and index, and gives a way to read and write it. */
  function placesIn(place, depth) {
    const part = (key, type) => ({
      type,
      code: `${place.code}.${key}`,
      run() {
        const holder = place.run();
        return { get: () => holder.get()[key], set: (value) => (holder.get()[key] = value) };
      },
    });
    if (place.type !== "[P]") {
      const parts = Object.entries(FIELDS[place.type] ?? {}).map(([key, type]) => part(key, type));
      return [place, ...parts.flatMap((each) => placesIn(each, depth))];
    }
    const index = depth > 0 && below(20) === 0 ? expression("Int", 0) : literal(below(2));
    const run = () => {
      const [items, at] = [place.run().get(), index.run() & 1];
      return { get: () => items[at], set: (value) => (items[at] = value) };
    };
    return [
      place,
      ...placesIn({ type: "P", code: `${place.code}[(${index.code}) & 1]`, run }, depth),
    ];
  }

  function placeOf(type, depth) {
    const roots = scope.map((variable) => ({
      type: variable.type,
      code: variable.name,
      run: () => ({ get: () => variable.value, set: (value) => (variable.value = value) }),
    }));
    return pick(
      roots.flatMap((root) => placesIn(root, depth)).filter((place) => place.type === type),
    );
  }

  const literal = (value) => ({ code: String(value), run: () => value });
  const built = (parts, code, run) => ({
    code: code(...parts.map((part) => part.code)),
    run: () => run(...parts.map((part) => part.run())),
  });

  function constructed(type, depth) {
    const of = (...types) => types.map((each) => expression(each, depth - 1));
    switch (type) {
      case "Int":
        return literal(below(9));
      case "P":
        return built(
          of("Int", "Int"),
          (y, x) => `(P { y: ${y}, x: ${x} })`,
          (y, x) => ({ x, y }),
        );
      case "W":
        return built(
          of("P", "(P, Int)", "[P]"),
          (p, t, v) => `(W { p: ${p}, t: ${t}, v: ${v} })`,
          (p, t, v) => ({ p, t, v }),
        );
      case "(P, Int)":
        return built(
          of("P", "Int"),
          (p, n) => `(${p}, ${n})`,
          (p, n) => ({ 0: p, 1: n }),
        );
      case "[P]":
        return built(
          of("P", "P"),
          (a, b) => `[${a}, ${b}]`,
          (a, b) => [a, b],
        );
      default:
        return built(
          of("P"),
          (p) => `Some(${p})`,
          (some) => ({ some }),
        );
    }
  }

  function lending(name, type, argument, effect, depth) {
    const place = placeOf(type, depth);
    if (!place) return undefined;
    return built(
      [place, expression(argument, depth - 1)],
      (a, b) => `${name}(&mut ${a}, ${b})`,
      effect,
    );
  }

  function intOperation(depth) {
    const shift = (place, by) => (place.get().x += by);
    const renew = (place, by) => {
      place.get().p = copy(place.get().t[0]);
      return (place.get().p.x += by);
    };
    const type = pick(TYPES);
    const operands = () => [expression("Int", depth - 1), expression("Int", depth - 1)];
    return pick([
      () =>
        built(
          operands(),
          (a, b) => `(${a} - ${b})`,
          (a, b) => a - b,
        ),
      () =>
        built(
          [expression("P", depth - 1)],
          (p) => `(${p}).y`,
          (p) => p.y,
        ),
      () => lending("shift", "P", "Int", shift, depth),
      () => lending("renew", "W", "Int", renew, depth),
      () => lending("put", type, type, (place, value) => (place.set(value), 1), depth),
    ])();
  }

  function matching(type, depth) {
    const subject = expression("Option<P>", depth - 1);
    const [bound, guard, taken] = scoped(() => [
      declare("P"),
      condition(depth - 1),
      expression(type, depth - 1),
    ]);
    const otherwise = expression(type, depth - 1);
    return {
      code: `(match (${subject.code}) { Some(mut ${bound.name}) if ${guard.code} => (${taken.code}), _ => (${otherwise.code}) })`,
      run: () =>
        (bound.value = subject.run().some) && guard.run() ? taken.run() : otherwise.run(),
    };
  }

  function condition(depth) {
    const compared = () =>
      built(
        [expression("Int", depth), literal(below(4))],
        (a, b) => `(${a}) != ${b}`,
        (a, b) => a !== b,
      );
    if (below(3) > 0) return compared();
    const [left, right] = [compared(), compared()];
    return { code: `${left.code} && ${right.code}`, run: () => left.run() && right.run() };
  }

  function block(type, depth) {
    return scoped(() => {
      const steps = [statement(depth - 1), statement(depth - 1), expression(type, depth - 1)];
      return built(
        steps,
        (a, b, c) => `{ ${a}; ${b}; ${c} }`,
        (_a, _b, value) => value,
      );
    });
  }

  function expression(type, depth) {
    const read = () => {
      const place = placeOf(type, depth);
      return place && { code: place.code, run: () => copy(place.run().get()) };
    };
    const branching = () => {
      const [test, yes, no] = [
        condition(depth - 1),
        expression(type, depth - 1),
        expression(type, depth - 1),
      ];
      return {
        code: `(if ${test.code} { ${yes.code} } else { ${no.code} })`,
        run: () => (test.run() ? yes.run() : no.run()),
      };
    };
    const special = () => {
      if (type === "Int") return intOperation(depth);
      if (type === "P")
        return built(
          [expression("P", depth - 1)],
          (p) => `bumped(${p})`,
          ({ x, y }) => ({ x, y: y + 1 }),
        );
      return undefined;
    };
    const wrapped = (code) => () => built([block(type, depth)], code, (value) => value);
    const forms = [
      read,
      read,
      () => undefined,
      special,
      special,
      special,
      branching,
      () => matching(type, depth),
      wrapped((code) => `(${code})`),
      pick([wrapped((code) => `same(${code})`), wrapped((code) => `(|| -> ${type} ${code})()`)]),
    ];
    return (depth > 0 ? pick(forms) : pick(forms.slice(0, 3)))() ?? constructed(type, depth);
  }

  function statement(depth) {
    const type = pick(TYPES);
    const place = below(3) > 0 && placeOf(type, depth);
    const value = expression(type, depth);
    if (!place) {
      const variable = declare(type);
      return built(
        [value],
        (code) => `let mut ${variable.name} = ${code}`,
        (given) => (variable.value = given),
      );
    }
    if (type !== "Int" || below(2) === 0)
      return built(
        [place, value],
        (a, b) => `${a} = ${b}`,
        (target, given) => target.set(given),
      );
    const run = () => {
      const target = place.run();
      target.set(target.get() + value.run());
    };
    return { code: `${place.code} += ${value.code}`, run };
  }

  const steps = Array.from({ length: 10 }, (_, position) => statement(position < 4 ? 1 : 2));
  for (const step of steps) step.run();
  for (const { type, value } of scope) output += `${SHOW[type](value)}\n`;
  const lines = [...steps.map(({ code }) => code), ...scope.map(({ name }) => `println(${name})`)];
  return { source: `${PRELUDE}\nfn main() {\n  ${lines.join(";\n  ")}\n}`, output };
}
