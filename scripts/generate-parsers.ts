import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import peggy from "peggy";

/**
 * Turns each `peggy/NAME.peggy`, with any `NAME.PART.peggy`, into `ROOT/NAME/parser.generated.js`,
 * for every given root.
 */
export function generateParsers(roots: readonly string[]): void {
  const files = readdirSync("peggy");
  for (const language of new Set(files.map((file) => file.split(".")[0]))) {
    const parts = files.filter((file) => file.startsWith(`${language}.`));
    const grammar = [...new Set([`${language}.peggy`, ...parts])].map((source) => ({
      source,
      text: readFileSync(`peggy/${source}`, "utf8"),
    }));
    const parser = peggy.generate(grammar, {
      output: "source",
      format: "es",
      allowedStartRules: ["*"],
    });
    for (const root of roots) writeFileSync(`${root}/${language}/parser.generated.js`, parser);
  }
}
