import { syntax } from "../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import {
  failureOf,
  partOf,
  unclosedComment,
  unexpectedEnd,
  unexpectedToken,
} from "../diagnostics/parse-failure.js";
import { didYouMean } from "../diagnostics/phrases.js";
import { type Span, textOf } from "../diagnostics/source.js";
import { parse, SyntaxError } from "./parser.generated.js";

const TOKEN = /^(?:[@.]?[\p{L}\p{N}_]+|"(?:[^"\\\r\n]|\\.)*"|:-|[=!<>]=|[^])/u;
const VALID_STRING_START = /^"(?:[^"\\\r\n]|\\["\\bfnrtv0]|\\u[\da-fA-F]{4})*/;

/** Habits from other languages, by the text that follows the point of failure. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^['“‘]/, "strings are written in plain double quotes"],
  [/^[%#]/, "comments start with `//`"],
  [/^\.\d/, "a fraction needs a digit before its point"],
  [/^_[\p{L}\p{N}]/u, "a name starts with a letter, and the wildcard is `_` alone"],
  [/^\d+[\p{L}_]/u, "numbers are plain decimal digits, and a name starts with a letter"],
  [/^\?-/, "a program holds no goals; mark a relation `output`, or declare a `@query`"],
  [/^(\\\+|~)/, "negation is written `!`"],
  [/^&/, "clauses are separated by `,`"],
];

const UNEQUAL = "inequality is written `!=`";
const EQUAL = "equality is written `=`";

/** Other languages' comparisons. The parser fails in the middle of these. */
const OPERATORS: Readonly<Record<string, string>> = {
  "==": EQUAL,
  "===": EQUAL,
  "=:=": EQUAL,
  ":=": EQUAL,
  "!==": UNEQUAL,
  "<>": UNEQUAL,
  "\\=": UNEQUAL,
  "\\==": UNEQUAL,
  "=\\=": UNEQUAL,
  "=<": "write `<=`",
  "=>": "write `>=`",
  "<==": "write `<=`",
  ">==": "write `>=`",
};

/** Says why a declaration did not parse, by parsing it again without recovery. */
export function explainBroken(broken: Span): Diagnostic {
  const text = textOf(broken);
  // The first parse has already checked this text's nesting.
  const options = { grammarSource: broken.source, checkNesting: () => undefined };
  const failure = failureOf(
    () => parse(text, { ...options, startRule: "Declaration" }),
    SyntaxError,
  );
  const { offset } = failure;
  const rest = text.slice(offset);

  if (rest.startsWith("/*")) return unclosedComment(partOf(broken, offset, 2));
  const validLength = VALID_STRING_START.exec(rest)?.[0].length;
  if (validLength !== undefined && rest[validLength] === "\\") {
    return syntax.at(partOf(broken, offset + validLength, 2), {
      message: "unknown escape in a string",
      hint: String.raw`the escapes are \" \\ \n \r \t \b \f \v \0 and \u00e9`,
    });
  }
  if (validLength !== undefined && rest[validLength] !== '"') {
    return syntax.at(partOf(broken, offset, validLength), {
      message: "this string never ends",
      hint: 'close it with `"` on the same line; write `\\n` for a line break',
    });
  }

  const expected = offset === 0 ? ["a declaration"] : mostTelling(failure.expected);
  const token = TOKEN.exec(rest)?.[0];
  if (token === undefined)
    return unexpectedEnd(partOf(broken, text.trimEnd().length, 0), "declaration", expected);
  const hint = hintFor(text.slice(0, offset), rest, token, expected);
  return unexpectedToken(partOf(broken, offset, token.length), token, expected, hint);
}

function mostTelling(expected: readonly string[]): string[] {
  const descriptions = new Set(expected);
  // These could continue almost anything, so they would only bury what is missing.
  for (const optional of ["an operator", "an alternative", "a further head"])
    descriptions.delete(optional);
  if (descriptions.has("`.`")) descriptions.delete("a comparison");
  if (descriptions.has("a clause")) descriptions.delete("a value");
  if (descriptions.has("a type")) descriptions.delete("a field");
  return descriptions.size > 0 ? [...descriptions] : ["a declaration"];
}

function hintFor(
  before: string,
  rest: string,
  token: string,
  expected: readonly string[],
): string | undefined {
  const habit = HINTS.find(([pattern]) => pattern.test(rest))?.[1];
  if (habit) return habit;
  if (token.startsWith("@"))
    return (
      didYouMean(token, ["@def", "@extern", "@type", "@import", "@query"]) ??
      "only `@def`, `@extern`, `@type`, `@import` and `@query` start with `@`"
    );
  if (expected.includes("`input` or `output`")) return didYouMean(token, ["input", "output"]);
  const previous = before.trimEnd();
  const operator = /[!<>=:\\]*$/.exec(before)![0] + /^[!<>=:\\]*/.exec(rest)![0];
  if (Object.hasOwn(OPERATORS, operator)) return OPERATORS[operator];
  if (token === "is") return "a value is given with `=`, as in `y = x + 1`";
  if (token === ")" && previous.endsWith("(")) return "at least one argument is needed";
  if (previous.endsWith(",")) return "remove the `,` if nothing follows it";
  if (/\bnot$/.test(previous)) return "negation is written `!`";
  if (expected.includes("`,`") && /^[\p{L}\p{N}"_!]/u.test(token))
    return "a `,` may be missing before this";
  return undefined;
}
