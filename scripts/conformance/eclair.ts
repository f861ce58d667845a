// The Eclair compiler's tests are `lit` files: `//--- NAME` starts a section, and `// RUN:` lines
// compile one section and compare the result with another.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { compile } from "../../src/index.js";
import type { Outcome } from "./suite.js";

interface Case {
  readonly name: string;
  readonly program: string;
  /** The codes that stand for the original's errors. */
  readonly expected: readonly string[];
}

const CODES_BY_TITLE: readonly (readonly [RegExp, string])[] = [
  [/failed to parse/i, "syntax"],
  [/missing type definition/i, "unknown-relation"],
  [/multiple definitions/i, "duplicate-definition"],
  [/unexpected amount of arguments/i, "arity-mismatch"],
  [/type (mismatch|unification)/i, "type-mismatch"],
  [/ungrounded variable/i, "ungrounded-variable"],
  [/wildcard/i, "misplaced-wildcard"],
  [/extern definition used|invalid use of/i, "misused-extern"],
  [/negation used in recursive/i, "cyclic-negation"],
  [/found hole/i, "hole"],
  [/unconstrained variable/i, "singleton-variable"],
  [/no output relations/i, "no-output"],
  [/dead internal relation/i, "empty-relation"],
];

/** Faulty programs whose files do not say so: editor fixtures, and input that is only transpiled. */
const UNSTATED: readonly (readonly [RegExp, string])[] = [
  [/(invalid_syntax|unparsable)\.eclair$/, "syntax"],
  [/semantic_errors\.eclair$/, "misplaced-wildcard"],
  [/type_errors\.eclair$/, "type-mismatch"],
  [/souffle\.eclair:program\.eclair$/, "ungrounded-variable"],
  [/souffle\.eclair:unsupported\.eclair$/, "hole"],
];

/** Errors that the original adds as echoes of another, where Phyllo reports only the cause. */
const CAUSES_OF_ECHO: Readonly<Record<string, readonly string[]>> = {
  "unknown-relation": ["syntax"],
  "ungrounded-variable": ["syntax", "unknown-relation"],
  "singleton-variable": ["ungrounded-variable", "hole"],
};

export async function* cases(folder: string): AsyncGenerator<Outcome> {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".eclair"),
  );
  for (const file of files.sort()) {
    for (const { name, program, expected } of casesIn(
      file,
      readFileSync(join(folder, file), "utf8"),
    )) {
      const { code, diagnostics } = await compile(program, { format: false });
      const found = [...new Set(diagnostics.map((diagnostic) => diagnostic.code))];
      const isCovered = (wanted: string): boolean =>
        [
          wanted,
          ...(CAUSES_OF_ECHO[wanted] ?? []).filter((cause) => expected.includes(cause)),
        ].some((each) => found.includes(each));
      const matches = expected.length === 0 ? code !== undefined : expected.every(isCovered);
      yield {
        name,
        fault: matches
          ? undefined
          : `expected [${expected.join(", ")}], found [${found.join(", ")}]`,
      };
    }
  }
}

function casesIn(file: string, text: string): Case[] {
  const commands = text.match(/^\/\/ RUN:.*/gm)?.join("\n") ?? "";
  const [, ...parts] = text.split(/^\/\/--- *(\S+) *\r?\n/m);
  const sections = new Map(
    parts.flatMap((part, i) => (i % 2 === 0 ? [[part, parts[i + 1]!] as const] : [])),
  );
  const programs = [...sections].filter(([section]) => section.endsWith(".eclair"));
  const unstated = (name: string): string[] =>
    UNSTATED.flatMap(([pattern, code]) => (pattern.test(name) ? [code] : []));
  if (sections.size === 0) return [{ name: file, program: text, expected: unstated(file) }];
  return programs.map(([section, program]) => {
    const name = `${file}:${section}`;
    const stated = codesIn(
      comparedWith(section, commands)
        .map((other) => sections.get(other))
        .join(""),
    );
    return { name, program, expected: [...stated, ...unstated(name)] };
  });
}

/** The files in the `diff` that directly follows the program's compilation, if one does. */
function comparedWith(section: string, commands: string): string[] {
  const next = commands.slice(commands.indexOf(`/${section}`)).split("\n")[1] ?? "";
  return next.includes("diff") ? next.split(/\s+/).map((word) => basename(word)) : [];
}

function codesIn(output: string): string[] {
  const titles = output.match(/\[error\]:.*/g) ?? [];
  return [
    ...new Set(
      titles.flatMap((title) => CODES_BY_TITLE.find(([pattern]) => pattern.test(title))?.[1] ?? []),
    ),
  ];
}
