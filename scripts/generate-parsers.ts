import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import peggy from "peggy";

/** Turns each `peggy/NAME.peggy` into `ROOT/NAME/parser.generated.js`, for every given root. */
export function generateParsers(roots: readonly string[]): void {
  for (const file of readdirSync("peggy")) {
    const parser = peggy.generate(readFileSync(`peggy/${file}`, "utf8"), {
      output: "source",
      format: "es",
      allowedStartRules: ["*"],
      grammarSource: file,
    });
    const language = basename(file, ".peggy");
    for (const root of roots) writeFileSync(`${root}/${language}/parser.generated.js`, parser);
  }
}
