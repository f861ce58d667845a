// Rewrites a JavaScript regular expression so that another engine matches the same strings.
//
// Engines disagree on what `.`, `\d`, `\s` and `\p{L}` take in, so each set of characters is spelt
// out as JavaScript understands it:
//
//     v\d+(\.\d+)?   becomes   v[0-9]+(?:\u002e[0-9]+)?
import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { Untranslatable } from "./refusals.js";

export interface PatternSyntax {
  /** The very start and end of the text, never those of a line. */
  readonly start: string;
  readonly end: string;
  escape(character: string): string;
  /** The greatest count in `a{n}`. */
  readonly mostRepeats: number;
  readonly canLookBehind: boolean;
}

const WORD = "[0-9A-Za-z_]";
const NOTHING = "(?:(?!a)a)";
/** The code points that text can hold. Surrogates lie between the two runs. */
const SCALAR_VALUES = [
  [0, 0xd7ff],
  [0xe000, 0x10ffff],
] as const;

/** A pattern that matches where all of the text matches `source`. */
export function translatePattern(source: string, syntax: PatternSyntax): string {
  const refuse = (feature: string): never => {
    throw new Untranslatable(`${feature} in a pattern`, "the engine has none that means the same");
  };
  const literal = (code: number): string => {
    const character = String.fromCodePoint(code);
    return /\w/.test(character) ? character : syntax.escape(character);
  };
  const choice = (alternatives: readonly AST.Alternative[]): string =>
    alternatives.map(({ elements }) => elements.map(element).join("")).join("|");

  function element(node: AST.Element): string {
    switch (node.type) {
      case "Character":
        return node.value >= 0xd800 && node.value <= 0xdfff ? NOTHING : literal(node.value);
      case "CharacterClass":
      case "CharacterSet":
      case "ExpressionCharacterClass": {
        const ranges = rangesOf(node.raw).map(([first, last]) =>
          first === last ? literal(first) : `${literal(first)}-${literal(last)}`,
        );
        return ranges.length > 0 ? `[${ranges.join("")}]` : NOTHING;
      }
      case "Group":
        return node.modifiers ? refuse("a flag") : `(?:${choice(node.alternatives)})`;
      case "CapturingGroup":
        return `(?:${choice(node.alternatives)})`;
      case "Quantifier":
        return element(node.element) + repeats(node);
      case "Assertion":
        return assertion(node);
      case "Backreference":
        return refuse("a backreference");
    }
  }

  // Whether a repeat is lazy changes what it captures, but not whether the whole text matches.
  function repeats({ min, max }: AST.Quantifier): string {
    if ((max === Infinity ? min : max) > syntax.mostRepeats)
      refuse(`a count above ${syntax.mostRepeats}`);
    if (max === Infinity) return ["*", "+"][min] ?? `{${min},}`;
    return min === 0 && max === 1 ? "?" : `{${min},${max}}`;
  }

  function assertion(node: AST.Assertion): string {
    switch (node.kind) {
      case "start":
      case "end":
        return syntax[node.kind];
      case "word": {
        const [after, otherwise] = node.negate ? ["=", "!"] : ["!", "="];
        return `(?:(?<=${WORD})(?${after}${WORD})|(?<!${WORD})(?${otherwise}${WORD}))`;
      }
      case "lookahead":
        return `(?${node.negate ? "!" : "="}${choice(node.alternatives)})`;
      case "lookbehind":
        if (!syntax.canLookBehind) refuse("a lookbehind");
        return `(?<${node.negate ? "!" : "="}${choice(node.alternatives)})`;
    }
  }

  const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, {
    unicode: true,
  });
  return `${syntax.start}(?:${choice(alternatives)})${syntax.end}`;
}

type Range = readonly [first: number, last: number];

const knownRanges = new Map<string, Range[]>();

/** Asks JavaScript itself, by finding where the set starts and stops in a text of every code point. */
function rangesOf(set: string): Range[] {
  const known = knownRanges.get(set);
  if (known) return known;
  const [inside, outside] = [new RegExp(set, "gu"), new RegExp(`(?!${set})[^]|$`, "gu")];
  const ranges: Range[] = [];
  for (const { text, last } of everyCharacter()) {
    for (let first = inside.exec(text); first; first = inside.exec(text)) {
      outside.lastIndex = first.index;
      const end = (inside.lastIndex = outside.exec(text)!.index);
      ranges.push([text.codePointAt(first.index)!, (text.codePointAt(end) ?? last + 1) - 1]);
    }
  }
  knownRanges.set(set, ranges);
  return ranges;
}

let runsOfCharacters: { text: string; last: number }[] | undefined;

function everyCharacter(): { text: string; last: number }[] {
  return (runsOfCharacters ??= SCALAR_VALUES.map(([first, last]) => {
    const characters = Array.from({ length: last - first + 1 }, (_, i) =>
      String.fromCodePoint(first + i),
    );
    return { text: characters.join(""), last };
  }));
}
