import { syntax } from "../diagnostics/catalogue/common.js";
import { isoForm } from "../diagnostics/catalogue/eyelog.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { failureOf, partOf, unexpectedEnd, unexpectedToken } from "../diagnostics/parse-failure.js";
import { type Span, textOf } from "../diagnostics/source.js";
import { isoOperator, isoOperatorWithin } from "./iso-forms.js";
import { MAX_NESTING } from "./limits.js";
import { parse, SyntaxError } from "./parser.generated.js";

const TOKEN = /^(?:=:=|:-|[^\s()[\],|.:'"]+|[^])/u;
const LAST_WORD = /([^\s()[\],|.:'"]*)\s*$/;
const CLOSED_QUOTE = /^(?:'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*")/;
/** How much of the text around a failure is looked at. */
const WINDOW = 1000;

const DIRECTIVE_HINT =
  "declarations are facts: `memoize(name, 2).` or `dynamic(name, 2).`; a goal goes after `--query`";

/** Says why a clause did not parse, by parsing it again without recovery. */
export function explainBroken(broken: Span): Diagnostic {
  const text = textOf(broken);
  const options = { grammarSource: broken.source, maxNesting: MAX_NESTING };
  const failure = failureOf(() => parse(text, { ...options, startRule: "Clause" }), SyntaxError);
  const { offset } = failure;
  if (text.startsWith("?-")) return isoForm.at(partOf(broken, 0, 2), isoOperator("?-")!);
  if (text.startsWith(":-"))
    return isoForm.at(partOf(broken, 0, 2), { form: ":-", hint: DIRECTIVE_HINT });

  const rest = text.slice(offset, offset + WINDOW);
  const token = TOKEN.exec(rest)?.[0];
  const expected = mostTelling(failure.expected);
  if (token === undefined)
    return unexpectedEnd(partOf(broken, text.trimEnd().length, 0), "clause", expected);
  if (/^['"]/.test(rest) && text.length - offset <= WINDOW && !CLOSED_QUOTE.test(rest)) {
    return syntax.at(partOf(broken, offset, 1), {
      message: `this ${token === '"' ? "string" : "quoted atom"} never ends`,
      hint: `close it with \`${token}\``,
    });
  }

  const [gap, previous = ""] = LAST_WORD.exec(text.slice(Math.max(offset - WINDOW, 0), offset))!;
  const isComment = [token, previous].some((word) => /^\/[*/]/.test(word) && word !== "//");
  if (isComment || /^(\/\/|#)/.test(text)) {
    return syntax.at(partOf(broken, offset - gap.length, previous.length || token.length), {
      message: "this is not an Eyelog comment",
      hint: "a comment starts with `%` and runs to the end of the line",
    });
  }
  const here = isoOperator(token) ?? (/^\w/.test(token) ? undefined : isoOperatorWithin(token));
  if (here) return isoForm.at(partOf(broken, offset, token.length), here);
  const before = /^[a-z]\w*-/.test(previous)
    ? undefined
    : (isoOperator(previous) ?? isoOperatorWithin(previous));
  if (before) return isoForm.at(partOf(broken, offset - gap.length, previous.length), before);

  return unexpectedToken(
    partOf(broken, offset, token.length),
    token,
    expected,
    hintFor(token, previous),
  );
}

function hintFor(token: string, previous: string): string | undefined {
  if (token === ":") return "write `rdf_type` for `rdf:type`, or put the name in single quotes";
  if (token === "(" && /^[A-Z_]/.test(previous))
    return `\`${previous}\` is a variable; a predicate's name starts in lower case or is quoted`;
  if (/^\d+$/.test(previous) && /^[a-z_]/i.test(token))
    return "a name that starts with a digit needs single quotes";
  return undefined;
}

function mostTelling(expected: readonly string[]): string[] {
  const shown = expected.filter((each) => each.startsWith("`") || each === "a term");
  return shown.length > 0 ? shown : ["a term"];
}
