import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadEclexia } from "./support.js";

const wrap = (value) => BigInt.asIntN(64, value);

function power(base, exponent) {
  let result = 1n;
  for (const bit of exponent.toString(2))
    result = wrap(result * result * (bit === "1" ? base : 1n));
  return result;
}

/** Each gives nothing where the operation is a run error. */
const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b === 0n ? undefined : a / b),
  "%": (a, b) => (b === 0n ? undefined : a % b),
  "**": (a, b) => (b < 0n ? undefined : power(a, b)),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << (b & 63n),
  ">>": (a, b) => a >> (b & 63n),
};

const OTHERS = {
  "-a": (a) => -a,
  "abs(a)": (a) => (a < 0n ? -a : a),
  "min(a, b)": (a, b) => (a < b ? a : b),
  "max(a, b)": (a, b) => (a > b ? a : b),
  "(a < b) as Int": (a, b) => BigInt(a < b),
  "(a + b - b == a) as Int": () => 1n,
  "(a * a + b) % 1000003": (a, b) => wrap(a * a + b) % 1000003n,
  "a * 3 % b": (a, b) => (b === 0n ? undefined : wrap(a * 3n) % b),
  "(a >> 1) as Float as Int": (a) => BigInt(Number(a >> 1n)),
};

/** Most faults would lie where a value changes its form, or its number of words. */
const ints = fc.oneof(
  fc.bigInt(-70n, 70n),
  fc
    .tuple(fc.constantFrom(26n, 31n, 32n, 52n, 53n, 62n, 63n), fc.bigInt(-2n, 2n), fc.boolean())
    .map(([bits, offset, negative]) => wrap((negative ? -1n : 1n) * 2n ** bits + offset)),
  fc.bigInt(-(2n ** 53n), 2n ** 53n),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
);

const cases = [
  ...Object.entries(OPERATORS).map(([operator, model]) => [`a ${operator} b`, model]),
  ...Object.entries(OTHERS),
];
// A result in the wrong form would convert rightly, but differ from the same Int as an argument.
const module = await loadEclexia(
  cases
    .map(
      ([code], i) => `
        pub fn compute${i}(a: Int, b: Int) -> Int { ${code} }
        pub fn gives${i}(a: Int, b: Int, expected: Int) -> Bool {
          let result = ${code}
          result == expected && 1.0 / (result as Float) == 1.0 / (expected as Float)
        }`,
    )
    .join("\n"),
);

cases.forEach(([code, model], i) => {
  test(`${code} agrees with BigInt.asIntN`, () => {
    const agrees = (a, b) => {
      const exact = model(a, b);
      if (exact === undefined)
        return assert.throws(() => module[`compute${i}`](a, b), /zero|negative/);
      assert.is(module[`compute${i}`](a, b), wrap(exact));
      assert.ok(module[`gives${i}`](a, b, wrap(exact)));
    };
    fc.assert(fc.property(ints, ints, agrees), { seed: 6, numRuns: 2000 });
  });
});

test("expressions over literals and local variables agree too, with whatever checks are left out", async () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      ints.map((value) => ({ code: `(${value})`, value })),
      fc
        .tuple(
          tie("tree"),
          fc.constantFrom("+", "-", "*", "*", "/", "%"),
          tie("tree"),
          fc.boolean(),
        )
        .map(([left, wanted, right, isNamed]) => {
          const operator = right.value === 0n ? "*" : wanted;
          const code = `(${left.code} ${operator} ${right.code})`;
          return {
            code: isNamed ? `{ let named = ${code}; named }` : code,
            value: wrap(OPERATORS[operator](left.value, right.value)),
          };
        }),
    ),
  }));
  const samples = fc.sample(tree, { seed: 6, numRuns: 400 });
  const { all } = await loadEclexia(
    `pub fn all() -> [Int] { [${samples.map(({ code }) => code).join(",\n")}] }`,
  );
  assert.equal(
    all(),
    samples.map(({ value }) => value),
  );
});

test.run();
