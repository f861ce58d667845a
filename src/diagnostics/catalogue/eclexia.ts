import { define } from "../define.js";
import { didYouMean, list, plural, quoted } from "../phrases.js";
import type { Span } from "../source.js";

export const unknownName = define<{
  what: string;
  name: string;
  known: Iterable<string>;
  owner?: string;
  hint?: string;
}>(
  {
    code: "unknown-name",
    severity: "error",
    explanation: "No variable, item, field, method, variant, unit or resource here has this name.",
    example: "fn main() {\n  let total = 1\n  println(totl)\n}",
  },
  ({ what, name, known, owner, hint }) => ({
    message: owner ? `${owner} has no ${what} \`${name}\`` : `unknown ${what} \`${name}\``,
    hint: didYouMean(name, known) ?? hint,
  }),
);

export const duplicateDefinition = define<{ name: string; first: Span }>(
  {
    code: "duplicate-definition",
    severity: "error",
    explanation: "Two items of one scope, or two parts of one definition, have the same name.",
    example: "struct Size { width: Int, width: Int }",
  },
  ({ name, first }) => ({
    message: `\`${name}\` is given twice`,
    label: "again here",
    hint: "rename or remove one of them",
    notes: [{ span: first, message: "first here" }],
  }),
);

export const ambiguousName = define<{ name: string; meanings: readonly string[] }>(
  {
    code: "ambiguous-name",
    severity: "error",
    explanation: "A bare variant belongs to several enums, or a method to several traits.",
    example: "enum Door { Open }\nenum Shop { Open }\nfn main() { println(Open) }",
  },
  ({ name, meanings }) => ({
    message: `\`${name}\` has more than one meaning here`,
    hint: `write ${list(quoted(meanings), "or")}`,
  }),
);

export const typeMismatch = define<{ expected: string; found: string; hint?: string }>(
  {
    code: "type-mismatch",
    severity: "error",
    explanation: "A value has another type than its place needs. No conversion is implicit.",
    example: "fn half(n: Int) -> Float {\n  n / 2\n}",
  },
  ({ expected, found, hint }) => ({
    message: `expected ${expected}, found ${found}`,
    label: `this is ${found}`,
    hint,
  }),
);

export const dimensionMismatch = define<{ action?: string; left: string; right: string }>(
  {
    code: "dimension-mismatch",
    severity: "error",
    explanation: "Quantities are added, compared, converted or passed across dimensions.",
    example: "fn main() {\n  println(3kJ + 20min)\n}",
  },
  ({ action, left, right }) => ({
    message: action ? `cannot ${action}` : `expected ${left}, found ${right}`,
    label: "the dimensions differ",
    hint: [left, right].includes("Float")
      ? "give the plain number a unit, as in `2.5m`"
      : undefined,
  }),
);

export const invalidOperation = define<{ action: string; hint?: string }>(
  {
    code: "invalid-operation",
    severity: "error",
    explanation:
      "An operator, cast, call, index, loop, loan or assignment does not apply to what it is given.",
    example: "fn main() {\n  println(2 * 1.5)\n}",
  },
  ({ action, hint }) => ({ message: `cannot ${action}`, hint }),
);

export const arityMismatch = define<{
  name: string;
  noun: string;
  expected: number;
  found: number;
}>(
  {
    code: "arity-mismatch",
    severity: "error",
    explanation: "A function, variant or generic type is given too many or too few arguments.",
    example: "fn main() {\n  println(pow(2.0))\n}",
  },
  ({ name, noun, expected, found }) => ({
    message: `\`${name}\` takes ${plural(expected, noun)}, but is given ${found}`,
  }),
);

export const missingMember = define<{ owner: string; names: readonly string[]; hint?: string }>(
  {
    code: "missing-member",
    severity: "error",
    explanation:
      "A struct literal or pattern leaves out a field, an impl leaves out a part of its trait, or one side of `|` leaves out a variable.",
    example: "struct Size { width: Int, height: Int }\nconst A4: Size = Size { width: 210 }",
  },
  ({ owner, names, hint }) => ({ message: `${owner} lacks ${list(quoted(names), "and")}`, hint }),
);

export const invalidLiteral = define<{ problem: string; hint?: string }>(
  {
    code: "invalid-literal",
    severity: "error",
    explanation:
      "An Int does not fit 64 bits, a string has an unknown escape, or a `Resource` is negative.",
    example: "const HUGE: Int = 9223372036854775808",
  },
  ({ problem, hint }) => ({ message: problem, hint }),
);

export const needsParentheses = define<{ subject: string; readings: readonly [string, string] }>(
  {
    code: "needs-parentheses",
    severity: "error",
    explanation:
      "Readers would disagree on the grouping: an exclusive or inside arithmetic, or a negation under a power.",
    example: "fn main() {\n  println(-2.0 ** 2)\n}",
  },
  ({ subject, readings }) => ({
    message: `${subject} needs parentheses`,
    hint: `write ${list(quoted(readings), "or")}`,
  }),
);

export const misplaced = define<{ what: string; where: string }>(
  {
    code: "misplaced",
    severity: "error",
    explanation: "A jump, an annotation, a `&mut` or an item stands where it has no meaning.",
    example: "fn main() {\n  break\n}",
  },
  ({ what, where }) => ({ message: `${what} is only allowed ${where}` }),
);

export const cyclicDefinition = define<{ what: string; cycle: readonly string[] }>(
  {
    code: "cyclic-definition",
    severity: "error",
    explanation: "An alias, a constant or a file depends on itself.",
    example: "const A: Int = B + 1\nconst B: Int = A",
  },
  ({ what, cycle }) => ({
    message: `${what} \`${cycle[0]}\` depends on itself`,
    label: cycle.length > 1 ? `through ${list(quoted(cycle.slice(1)), "and")}` : undefined,
  }),
);

export const unsatisfiedBound = define<{ type: string; trait: string; hint?: string }>(
  {
    code: "unsatisfied-bound",
    severity: "error",
    explanation:
      "A type lacks a trait that a generic function, a generic type or a key of a map or set needs.",
    example: "fn main() {\n  HashSet::new().insert(0.5)\n}",
  },
  ({ type, trait, hint }) => ({ message: `${type} does not implement \`${trait}\``, hint }),
);

export const invalidSignature = define<{ problem: string; hint?: string; other?: Span }>(
  {
    code: "invalid-signature",
    severity: "error",
    explanation:
      "An impl overlaps another or departs from its trait, or a function lacks the form that its place needs.",
    example:
      "trait Priced { fn price(self) -> Int }\nimpl Priced for Bool { fn price(self) -> Float { 1.0 } }",
  },
  ({ problem, hint, other }) => ({
    message: problem,
    hint,
    notes: other ? [{ span: other, message: "see this" }] : [],
  }),
);

export const nonExhaustive = define<{ missing: string; inMatch: boolean }>(
  {
    code: "non-exhaustive",
    severity: "error",
    explanation:
      "A `match` has no arm for some value, or the pattern of a `let`, `for` or closure can fail. Arms with a guard do not count.",
    example: "fn first(found: Option<Int>) -> Int {\n  match found { Some(n) => n }\n}",
  },
  ({ missing, inMatch }) => ({
    message: `this ${inMatch ? "`match`" : "pattern"} does not cover \`${missing}\``,
    hint: inMatch ? "add an arm for it, or for `_`" : "use `match` for a pattern that can fail",
  }),
);

export const importFailed = define<{ problem: string; hint?: string }>(
  {
    code: "import-failed",
    severity: "error",
    explanation: "The file that a `use` names cannot be read, or the item in it is not `pub`.",
  },
  ({ problem, hint }) => ({ message: problem, hint }),
);

export const externMismatch = define<{ name: string; expected: string; found?: Span }>(
  {
    code: "extern-mismatch",
    severity: "error",
    explanation:
      "The file given to `--externs` has no `pub` function with an extern's name and signature.",
  },
  ({ name, expected, found }) => ({
    message: found
      ? `extern \`${name}\` does not match its Eclexia function`
      : `no Eclexia function provides extern \`${name}\``,
    hint: `it needs \`${expected}\``,
    notes: found ? [{ span: found, message: "this has another signature" }] : [],
  }),
);

export const immutableAssignment = define<{ name: string; declaration: Span }>(
  {
    code: "immutable-assignment",
    severity: "warning",
    explanation: "A variable that is not declared `mut` is changed.",
    example: "fn main() {\n  let count = 0\n  count += 1\n}",
  },
  ({ name, declaration }) => ({
    message: `\`${name}\` is changed, but is not declared \`mut\``,
    notes: [{ span: declaration, message: `write \`mut ${name}\`` }],
  }),
);

export const leadingOperator = define<{ operator: string }>(
  {
    code: "leading-operator",
    severity: "warning",
    explanation:
      "A line that starts with `-`, `*`, `&` or `|` is a statement of its own, though it could be read as going on from the line before.",
    example: "fn net(price: Int, rebate: Int) -> Int {\n  price * 100\n    - rebate\n}",
  },
  ({ operator }) => ({
    message: `this \`${operator}\` starts a new statement, and does not continue the one before`,
    hint: `to continue it, move the \`${operator}\` to the end of that line; otherwise end that line with \`;\``,
  }),
);

export const unusedValue = define(
  {
    code: "unused-value",
    severity: "warning",
    explanation: "An expression that has no effect stands where its value is thrown away.",
    example: 'fn main() {\n  let name = " Ada "\n  name.trim()\n  println(name)\n}',
  },
  () => ({
    message: "this value is thrown away, and computing it has no effect",
    hint: "assign it or return it; if this is meant, write `let _ = ...`",
  }),
);

export const unreachableArm = define(
  {
    code: "unreachable-arm",
    severity: "warning",
    explanation: "Earlier arms match every value that this one does.",
    example: "fn sign(n: Int) -> Int {\n  match n { _ => 1, 0 => 0 }\n}",
  },
  () => ({ message: "this arm is never reached", hint: "remove it, or move it up" }),
);

export const notExported = define<{ name: string }>(
  {
    code: "not-exported",
    severity: "warning",
    explanation:
      "TypeScript has no impls to pass, so a `pub` function with a bound on a trait with methods is left out of the module. `use` can still import it.",
    example: "pub fn skip<I: Iterator>(items: &mut I) {\n  items.next()\n}",
  },
  ({ name }) => ({
    message: `\`${name}\` has a trait bound, so TypeScript cannot call it`,
    hint: "export a function that calls it with a concrete type",
  }),
);
