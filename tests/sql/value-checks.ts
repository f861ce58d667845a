// Every operator, conversion and built-in, on the edge values of each type.
import { RANGES, VALUES } from "../eclair/values.js";
import { assertAgreement } from "./agreement.js";

const INTEGERS = Object.keys(RANGES);
const NUMBERS = [...INTEGERS, "f64"];
const MAX = Number.MAX_VALUE;

const EDGES = {
  u32: [...VALUES.u32, 31, 32, 63, 64],
  i32: [...VALUES.i32, 2, 33],
  u64: [...VALUES.u64, 63n, 64n, 2n ** 63n + 1025n, 12345678901234567891n],
  i64: [...VALUES.i64, -7n, 63n, 64n],
  f64: [
    ...[
      0, 0.1, 0.5, -0.5, 2.5, -2.5, 0.49999999999999994, 3, 1e-7, 1e-200, 5e-324, 1e21, 1e23, 1e200,
    ],
    ...[2 ** 32 - 0.5, -(2 ** 31) - 0.5, 2 ** 53, 2 ** 63, -(2 ** 63), 2 ** 64 - 2048, 2 ** 64],
    ...[MAX, -MAX, Infinity, -Infinity],
  ],
  bool: VALUES.bool,
  string: [
    ...[
      "",
      "a",
      "A",
      "B",
      "aa",
      "a,b,,a",
      ",",
      "a😀a",
      "😀",
      "～",
      "é",
      "e\u0301",
      "ß",
      "İ",
      "ΑΣ",
      "a\n",
    ],
    ...[" a\u00a0\ufeff", "\u0085", "\\E", "a\\Eb", ".", "%", "_", "$1"],
  ],
};

const NUMERALS = [
  ...[
    "",
    "0",
    "-0",
    "+7",
    "-1",
    " 1",
    "1\n",
    "1.",
    ".5",
    ".",
    "1.0",
    "1e3",
    "1E+3",
    "0x10",
    "1_0",
    "١",
    "1d",
  ],
  ...[
    "2147483648",
    "-2147483648",
    "4294967295",
    "4294967296",
    "-9223372036854775808",
    "9223372036854775808",
  ],
  ...[
    "18446744073709551615",
    "18446744073709551616",
    `${"0".repeat(50)}5`,
    "9".repeat(400),
    "1e999",
    "1e-999",
  ],
  ...[
    "2e-324",
    "3e-324",
    "1e-99999999999",
    "0e99999999999",
    "Infinity",
    "+Infinity",
    "-Infinity",
    "inf",
    "NaN",
  ],
];

const PATTERNS = [
  ...[
    ".",
    "..?",
    "a|A|",
    "\\w+",
    "\\W",
    "\\s*a\\s*",
    "\\S+",
    "[^a]*",
    "[a-z,]{2,6}",
    "\\p{Lu}+",
    "a$\\n?",
  ],
  ...[
    "(?=a).*",
    "(?!a).+",
    "a\\b.*",
    ".*\\B.",
    "(a+?)(?<rest>.*)",
    "\\\\E|\\.|\\$\\d",
    "[]|[^]",
    "a?\\u{1F600}a{0,}",
  ],
];

const column = (values) => values.map((value) => [value]);

/** One output for each type of result. Its rows name the expression and its operands. */
function assertExpressions(database, [left, right], expressions, values = EDGES[left]) {
  const outputs = Object.entries(expressions).map(([type, list]) => [
    `@def gives_${type}(expression: string, a: ${left}, b: ${right}?, result: ${type}) output.`,
    ...list.map((expression) => {
      const [b, second] = /\bb\b(?![^"]*"\)$)/.test(expression)
        ? ["b", ", right(b)"]
        : ["null", ""];
      return `gives_${type}(${JSON.stringify(expression)}, a, ${b}, ${expression}) :- left(a)${second}.`;
    }),
  ]);
  const text = [`@def left(${left}) input. @def right(${right}) input.`, ...outputs.flat()].join(
    "\n",
  );
  return assertAgreement(database, text, { left: column(values), right: column(EDGES[right]) });
}

function numberExpressions(type, engine) {
  const own = [
    "a + b",
    "a - b",
    "a * b",
    "a / b",
    "a % b",
    "a * 3",
    "7 / a",
    "0 - a",
    "abs(a)",
    "min(a, b)",
  ];
  const nested = "((a * b + a) * (a - b) / (b * b + a)) % (a * a - b)";
  const special =
    type === "f64"
      ? ["floor(a)", "ceil(a)", "round(a)", "sqrt(a)", "round(round(round(a / b) * b) / b)"]
      : [
          "pow(a, b)",
          "bit_and(a, b)",
          "bit_or(a, b)",
          "bit_xor(a, b)",
          "shift_left(a, b)",
          "shift_right(a, b)",
          "range(a, a + 3)",
          "shift_right(pow(a * b, b), a * b % 9)",
        ];
  return {
    ...Object.fromEntries(NUMBERS.map((other) => [other, [`${other}(a)`]])),
    [type]: [...own, nested, ...special],
    ...(type === "f64" && engine === "spark" ? {} : { string: ["to_string(a)"] }),
  };
}

const TEXT = {
  string: [
    "cat(a, b)",
    "lower(a)",
    "upper(a)",
    "trim(a)",
    'replace(a, b, "$0")',
    "min(a, b)",
    "max(a, b)",
    "split(a, b)",
  ],
  u32: ["length(a)", "index_of(a, b)"],
  bool: [
    "starts_with(a, b)",
    "ends_with(a, b)",
    "contains(a, b)",
    ...PATTERNS.map((each) => `matches(a, ${JSON.stringify(each)})`),
  ],
};

/** Each pair and triple of edge values is a group. */
function assertAggregates(database, type) {
  const values = EDGES[type].slice(0, 25);
  const groups = values.flatMap((a, i) =>
    values.slice(i).flatMap((b, j) => [
      [a, b],
      [a, b, values[(i + 2 * j) % values.length]],
    ]),
  );
  const adds = NUMBERS.includes(type) && !(type === "f64" && database.engine === "spark");
  const text = [
    `@def term(group: u32, place: u32, value: ${type}) input. @def group(u32).`,
    `@def result(operator: string, group: u32, value: ${type}) output. @def average(group: u32, value: f64) output.`,
    "group(g) :- term(g, _, _). group(9999).",
    ...["min", "max", ...(adds ? ["sum"] : [])].map(
      (name) => `result("${name}", g, ${name} v : term(g, _, v)) :- group(g).`,
    ),
    adds ? "average(g, mean v : term(g, _, v)) :- group(g)." : "",
  ].join("\n");
  const term = groups.flatMap((group, g) => group.map((value, place) => [g, place, value]));
  return assertAgreement(database, text, { term });
}

const NULLS = `@def a(u32?) input. @def b(key: u32?, value: string?) input. @def plain(u32) input.
@def holds(test: string, x: u32?, y: u32?) output.
holds("=", x, y) :- a(x), b(y, _), x = y.
holds("!=", x, y) :- a(x), a(y), x != y.
holds("<", x, y) :- a(x), a(y), x < y.
holds("join", x, null) :- a(x), b(x, null).
holds("join plain", x, null) :- a(x), plain(x).
holds("not", x, null) :- a(x), !b(x, "s").
holds("not plain", x, null) :- a(x), !plain(x).
holds("not 1", x, null) :- a(x), x != 1.
holds("count", x, n) :- a(x), n = count : b(x, _).
holds("distinct", x, n) :- a(x), n = count distinct v : b(x, v).
holds("others", x, n) :- a(x), n = count : { a(y), y != x }.
holds("sum", null, n) :- n = sum x : a(x).`;

export const VALUE_CHECKS = [
  ...NUMBERS.map((type) => [
    `arithmetic on ${type} is the module's`,
    (database) =>
      assertExpressions(database, [type, type], numberExpressions(type, database.engine)),
  ]),
  [
    "the built-ins on text are the module's",
    (database) => assertExpressions(database, ["string", "string"], TEXT),
  ],
  [
    "a position or a count may be any integer",
    async (database) => {
      await assertExpressions(database, ["string", "i64"], {
        string: ["substring(a, b, 2)", "substring(a, 1, b)"],
      });
      await assertExpressions(database, ["i32", "u64"], {
        i32: ["shift_left(a, b)", "shift_right(a, b)"],
      });
    },
  ],
  [
    "text becomes the module's numbers",
    (database) =>
      assertExpressions(
        database,
        ["string", "bool"],
        Object.fromEntries(NUMBERS.map((type) => [type, [`to_${type}(a)`]])),
        NUMERALS,
      ),
  ],
  ...Object.keys(EDGES).map((type) => [
    `aggregates of ${type} are the module's`,
    (database) => assertAggregates(database, type),
  ]),
  [
    "null equals only null",
    (database) =>
      assertAgreement(database, NULLS, {
        a: column([null, 0, 1, 2]),
        b: [
          [null, null],
          [null, "s"],
          [1, null],
          [2, "s"],
          [2, "t"],
        ],
        plain: column([0, 2]),
      }),
  ],
];
