import type { parser } from "peggy";
import { syntax } from "../../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { list } from "../../diagnostics/phrases.js";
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
export function explainBroken({ source, start }: Span): Diagnostic {
  const text = source.text.slice(start);
  const failure = failureIn(text);
  const offset = failure.location.start.offset;
  const rest = text.slice(offset);
  const at = (from: number, length: number): Span => ({
    source,
    start: start + from,
    end: start + from + length,
  });

  if (rest.startsWith("/*"))
    return syntax.at(at(offset, 2), {
      message: "this comment never ends",
      hint: "close it with `*/`",
    });
  if (rest.startsWith('"') && !WHOLE_STRING.test(rest))
    return syntax.at(at(offset, 1), {
      message: "this string never ends",
      hint: 'close it with `"`',
    });

  const expected = offset === 0 ? ["an item, such as `fn`"] : describe(failure.expected ?? []);
  const wanted = list(expected, "or");
  const token = TOKEN.exec(rest)?.[0];
  if (token === undefined)
    return syntax.at(at(text.trimEnd().length, 0), {
      message: `expected ${wanted}, but the file ends here`,
    });
  if (FUTURE_KEYWORDS.has(token))
    return syntax.at(at(offset, token.length), {
      message: `\`${token}\` is reserved for a later version of the language`,
    });
  const before = text.slice(Math.max(offset - 200, 0), offset);
  const habit = HINTS.find(([left, right]) => right.test(rest) && left.test(before))?.[2];
  const isTaken = isReserved(token) && /a (name|pattern)/.test(wanted);
  return syntax.at(at(offset, token.length), {
    message: `expected ${wanted}, found \`${token.slice(0, 40)}\``,
    label: `expected ${wanted}`,
    hint: habit ?? (isTaken ? `\`${token}\` is a keyword, so it cannot be a name` : undefined),
  });
}

function failureIn(text: string): parser.SyntaxError {
  const grammarSource = { name: "", text };
  try {
    parse(text, {
      startRule: "Item",
      grammarSource,
      layout: scanLayout(grammarSource),
      uses: new Map(),
    });
  } catch (error) {
    if (error instanceof SyntaxError) return error;
    throw error;
  }
  throw new Error("A broken item parsed on its own");
}

function describe(expectations: readonly parser.Expectation[]): string[] {
  const descriptions = new Set<string>();
  for (const expectation of expectations) {
    if (expectation.type === "literal") descriptions.add(`\`${expectation.text}\``);
    if (expectation.type === "other" && expectation.description !== "~")
      descriptions.add(expectation.description);
  }
  const all = [...descriptions];
  const withoutAnnotations = all.filter((description) => !description.startsWith("`@"));
  const shown = withoutAnnotations.length > 0 ? withoutAnnotations : all;
  return shown.length > 0 ? shown : ["something else"];
}
