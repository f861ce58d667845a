// Soufflé's programs also end in `.dl`. One that is given to Eclair gets a single error that says so.
import { BASE_TYPES, TYPES } from "../datalog/types.js";
import { syntax } from "../diagnostics/catalogue/common.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const DECLARATION = /(?<!\S)\.decl\s+([\w?]+)[\w?,\s]*\(([^()]*)\)/;
const DIRECTIVE =
  /(?<!\S)\.(?:decl|input|output|type|comp|init|pragma|functor|printsize)[ \t]+[\w?"]/;

/** Is asked only about a file that does not parse. */
export function explainSouffle(source: SourceFile): Diagnostic | undefined {
  const code = source.text.replace(STRING_OR_COMMENT, (found) => " ".repeat(found.length));
  const declaration = DECLARATION.exec(code);
  const found = declaration ?? DIRECTIVE.exec(code);
  if (!found) return undefined;
  const span = { source, start: found.index, end: found.index + found[0].length };
  const hint = declaration
    ? `in Eclair this is \`${translate(declaration[1]!, declaration[2]!, code)}\``
    : "declare a relation as in `@def edge(from: u32, to: u32) input.`";
  return syntax.at(span, {
    message: "this is written for Soufflé, whose syntax is not Eclair's",
    hint,
  });
}

function translate(name: string, fields: string, code: string): string {
  const columns = fields.split(",").map((field) => {
    const [label = "", type = ""] = field.split(":").map((part) => part.trim());
    const base = type === "float" ? "f64" : BASE_TYPES.find((each) => TYPES[each].souffle === type);
    return `${label.replaceAll("?", "")}: ${base ?? type}`;
  });
  const qualifiers = ["input", "output"].filter((word) =>
    [...code.matchAll(new RegExp(String.raw`\.${word}\s+([\w?]+(?:\s*,\s*[\w?]+)*)`, "g"))].some(
      ([, names]) => names!.split(/\s*,\s*/).includes(name),
    ),
  );
  return `${[`@def ${name}(${columns.join(", ")})`, ...qualifiers].join(" ")}.`;
}
