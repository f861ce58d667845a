import { syntax } from "../../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import {
  failureOf,
  partOf,
  unclosedComment,
  unexpectedEnd,
  unexpectedToken,
} from "../../diagnostics/parse-failure.js";
import type { Span } from "../../diagnostics/source.js";
import { parse, SyntaxError } from "../parser.generated.js";
import { scanLayout } from "./layout.js";
import { FUTURE_KEYWORDS, isReserved } from "./words.js";

const TOKEN = /^(?:@?[\p{L}\p{N}_]+|"[^"\r\n]*"|[-=]>|::|[^])/u;
const WHOLE_STRING = /^"[^"\\]*(?:\\[^][^"\\]*)*"/;

/** Habits from other languages, by the text before and after the point of failure. */
const HINTS: readonly (readonly [before: RegExp, after: RegExp, hint: string])[] = [
  [/\blet\s[^=;]*$/, /^[;}]|^let\b/, "`let` needs a value, as in `let x = 0`"],
  [/\benum\b[^{}]*\{\s*$/, /^\}/, "an enum needs at least one variant"],
  [/\b(if|while)\s+$/, /^let\b/, "use `match` to test a pattern"],
  [/\b(if|while|for|match)\b.*\{\s*\w+\s*$/, /^:/, "put a struct literal here in parentheses"],
  [/\w!?$/, /^!?\(?"|^!\(/, "there are no macros, and a call is written `name(arguments)`"],
  [/(?:)/, /^['“‘]/, "strings are written in plain double quotes"],
  [/(?:)/, /^::</, "type arguments are inferred; write the type on a `let` instead"],
];

/** Says why an item did not parse, by parsing from its start without recovery. */
export function explainBroken(broken: Span): Diagnostic {
  const text = broken.source.text.slice(broken.start);
  const grammarSource = { name: "", text };
  const options = { grammarSource, layout: scanLayout(grammarSource), uses: new Map() };
  const failure = failureOf(() => parse(text, { ...options, startRule: "Item" }), SyntaxError);
  const { offset } = failure;
  const rest = text.slice(offset);

  if (rest.startsWith("/*")) return unclosedComment(partOf(broken, offset, 2));
  if (rest.startsWith('"') && !WHOLE_STRING.test(rest))
    return syntax.at(partOf(broken, offset, 1), {
      message: "this string never ends",
      hint: 'close it with `"`',
    });

  const expected = offset === 0 ? ["an item, such as `fn`"] : mostTelling(failure.expected);
  const token = TOKEN.exec(rest)?.[0];
  if (token === undefined)
    return unexpectedEnd(partOf(broken, text.trimEnd().length, 0), "file", expected);
  if (FUTURE_KEYWORDS.has(token))
    return syntax.at(partOf(broken, offset, token.length), {
      message: `\`${token}\` is reserved for a later version of the language`,
    });
  const before = text.slice(Math.max(offset - 200, 0), offset);
  const habit = HINTS.find(([left, right]) => right.test(rest) && left.test(before))?.[2];
  const isTaken = isReserved(token) && expected.some((each) => /a (name|pattern)/.test(each));
  const hint = habit ?? (isTaken ? `\`${token}\` is a keyword, so it cannot be a name` : undefined);
  return unexpectedToken(partOf(broken, offset, token.length), token, expected, hint);
}

function mostTelling(expected: readonly string[]): string[] {
  const all = expected.filter((description) => description !== "~");
  const withoutAnnotations = all.filter((description) => !description.startsWith("`@"));
  const shown = withoutAnnotations.length > 0 ? withoutAnnotations : all;
  return shown.length > 0 ? shown : ["something else"];
}
