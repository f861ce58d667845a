import { invalidLiteral, unknownName } from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { checkLimit } from "../limits.js";
import type { Literal, Of, Unit } from "../syntax.js";
import type { Expression } from "../tree.js";
import { BOOL, FLOAT, INT, quantity, STRING } from "../types.js";
import { isUnit, measure, UNITS } from "../units.js";
import { failed } from "./body.js";
import type { Site } from "./context.js";

const ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  t: "\t",
  r: "\r",
  0: "\0",
  '"': '"',
  "\\": "\\",
};

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** `negation` is the span of a minus and the literal, if one stands directly before it. */
export function checkLiteral(site: Site, literal: Literal, negation?: Span): Expression {
  const span = negation ?? literal.span;
  switch (literal.kind) {
    case "bool":
      return { kind: "literal", value: literal.value, type: BOOL, span };
    case "string":
      return { kind: "literal", value: unescaped(site, literal), type: STRING, span };
    case "number":
      return checkNumber(site, literal, negation !== undefined, span) ?? failed(span);
  }
}

function unescaped({ context }: Site, { raw, span }: Of<"string">): string {
  return raw.replace(/\r\n|\\(.)/gsu, (match, letter: string | undefined, offset: number) => {
    // A file's line endings should not change what it prints.
    if (letter === undefined) return "\n";
    if (letter in ESCAPES) return ESCAPES[letter]!;
    const start = span.start + 1 + offset;
    context.report(
      invalidLiteral,
      { ...span, start, end: start + match.length },
      {
        problem: "unknown escape in a string",
        hint: String.raw`the escapes are \n \t \r \\ \" and \0`,
      },
    );
    return match;
  });
}

function checkNumber(
  { context }: Site,
  literal: Of<"number">,
  negative: boolean,
  span: Span,
): Expression | undefined {
  const digits = literal.digits.replaceAll("_", "");
  const isPattern = /^0[xob]/.test(digits);
  const sign = negative ? -1 : 1;
  if (literal.units) {
    const stranger = literal.units.find(({ name }) => !isUnit(name));
    if (stranger)
      return context.report(unknownName, stranger.span, {
        what: "unit",
        name: stranger.name,
        known: UNITS.keys(),
      });
    const units = literal.units.map((unit) => ({ name: unit.name, power: powerOf(unit) }));
    const { value, dimension } = measure(isPattern ? String(BigInt(digits)) : digits, units);
    return { kind: "literal", value: sign * value, type: quantity(dimension), span };
  }
  if (!isPattern && /[.e]/i.test(digits))
    return { kind: "literal", value: sign * Number(digits), type: FLOAT, span };

  const magnitude = BigInt(digits);
  const largest = isPattern ? 2n ** 64n - 1n : 2n ** 63n - (negative ? 0n : 1n);
  if (magnitude <= largest)
    return { kind: "literal", value: BigInt.asIntN(64, BigInt(sign) * magnitude), type: INT, span };
  const hint = "an Int is from -9223372036854775808 to 9223372036854775807";
  return context.report(invalidLiteral, span, { problem: "this number does not fit an Int", hint });
}

function powerOf({ power, divides, span }: Unit): number {
  const plain = (power ?? "1").replace(/[^-\d]/g, (mark) =>
    mark === "⁻" ? "-" : String(SUPERSCRIPTS.indexOf(mark)),
  );
  checkLimit("exponent", Math.abs(Number(plain)), span);
  return divides ? -Number(plain) : Number(plain);
}
