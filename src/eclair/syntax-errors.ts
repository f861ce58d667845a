import type { parser } from "peggy";
import { syntax } from "../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { didYouMean, list } from "../diagnostics/phrases.js";
import { type Span, textOf } from "../diagnostics/source.js";
import { parse, SyntaxError } from "./parser.generated.js";

const TOKEN = /^(?:[@.]?[\p{L}\p{N}_]+|"(?:[^"\\\r\n]|\\.)*"|:-|[=!<>]=|[^])/u;
const VALID_STRING_START = /^"(?:[^"\\\r\n]|\\["\\bfnrtv0])*/;

/** Habits from other languages, by the text that follows the point of failure. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^['“‘]/, "strings are written in plain double quotes"],
  [/^[%#]/, "comments start with `//`"],
  [/^\.\d/, "a fraction needs a digit before its point"],
  [/^_[\p{L}\p{N}]/u, "a name starts with a letter, and the wildcard is `_` alone"],
  [/^\d+[\p{L}_]/u, "numbers are plain decimal digits, and a name starts with a letter"],
  [/^\.(decl|input|output)\b/, "declare a relation as in `@def edge(from: u32, to: u32) input.`"],
  [/^(\\\+|~)/, "negation is written `!`"],
  [/^&/, "clauses are separated by `,`"],
];

/** Says why a declaration did not parse, by parsing it again without recovery. */
export function explainBroken(broken: Span): Diagnostic {
  const text = textOf(broken);
  const failure = failureIn(broken);
  const offset = failure.location.start.offset;
  const rest = text.slice(offset);
  const spanAt = (start: number, length: number): Span => ({
    source: broken.source,
    start: broken.start + start,
    end: broken.start + start + length,
  });

  if (rest.startsWith("/*")) {
    return syntax.at(spanAt(offset, 2), {
      message: "this comment never ends",
      hint: "close it with `*/`",
    });
  }
  const validLength = VALID_STRING_START.exec(rest)?.[0].length;
  if (validLength !== undefined && rest[validLength] === "\\") {
    return syntax.at(spanAt(offset + validLength, 2), {
      message: "unknown escape in a string",
      hint: String.raw`the escapes are \" \\ \n \r \t \b \f \v and \0`,
    });
  }
  if (validLength !== undefined && rest[validLength] !== '"') {
    return syntax.at(spanAt(offset, validLength), {
      message: "this string never ends",
      hint: 'close it with `"` on the same line; write `\\n` for a line break',
    });
  }

  const expected = offset === 0 ? ["a declaration"] : describe(failure.expected ?? []);
  const wanted = list(expected, "or");
  const token = TOKEN.exec(rest)?.[0];
  if (token === undefined) {
    const lastCode = text.trimEnd().length;
    return syntax.at(spanAt(lastCode, 0), {
      message: `expected ${wanted}, but the declaration ends here`,
      hint: expected.includes("`.`") ? "end every declaration with `.`" : undefined,
    });
  }
  return syntax.at(spanAt(offset, token.length), {
    message: `expected ${wanted}, found \`${token.slice(0, 40)}\``,
    label: `expected ${wanted}`,
    hint: hintFor(text.slice(0, offset), rest, token, expected),
  });
}

function failureIn(broken: Span): parser.SyntaxError {
  try {
    // The first parse has already checked this text's nesting.
    const checkNesting = (): void => undefined;
    parse(textOf(broken), { startRule: "Declaration", grammarSource: broken.source, checkNesting });
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
  throw new Error("A broken declaration parsed on its own");
}

function describe(expectations: readonly parser.Expectation[]): string[] {
  const descriptions = new Set<string>();
  for (const expectation of expectations) {
    if (expectation.type === "literal") descriptions.add(`\`${expectation.text}\``);
    if (expectation.type === "other") descriptions.add(expectation.description);
  }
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
      didYouMean(token, ["@def", "@extern", "@import"]) ??
      "only `@def`, `@extern` and `@import` start with `@`"
    );
  if (expected.includes("`input` or `output`")) return didYouMean(token, ["input", "output"]);
  const previous = before.trimEnd();
  if (token === "=" && previous.endsWith("=")) return "equality is written `=`";
  if (token === ")" && previous.endsWith("(")) return "at least one argument is needed";
  if (previous.endsWith(",")) return "remove the `,` if nothing follows it";
  if (/\bnot$/.test(previous)) return "negation is written `!`";
  if (expected.includes("`,`") && /^[\p{L}\p{N}"_!]/u.test(token))
    return "a `,` may be missing before this";
  return undefined;
}
