import { format } from "prettier";
import { catalogue } from "../src/diagnostics/catalogue/index.js";
import type { CatalogueEntry } from "../src/diagnostics/define.js";
import { check, renderDiagnostic } from "../src/index.js";
import { chooseLanguage } from "../src/languages.js";

const INTRODUCTION = `<!-- Generated from src/diagnostics/catalogue by \`npm run snapshots\`. -->

# Diagnostics

Every error and warning has a stable code. \`phyllo check --json\` gives them as data, and \`--strict\` makes warnings fail.`;

/** The text of `docs/diagnostics.md`, with what the compiler really says about each example. */
export async function diagnosticsPage(): Promise<string> {
  const parts = [INTRODUCTION];
  for (const { title, language, entries } of catalogue) {
    parts.push(`## ${title}`);
    for (const entry of entries) parts.push(await describe(entry, language));
  }
  return format(parts.join("\n\n"), { parser: "markdown" });
}

async function describe(
  { code, severity, explanation, example }: CatalogueEntry,
  language: string,
): Promise<string> {
  const summary = `### \`${code}\` (${severity})\n\n${explanation}`;
  if (example === undefined) return summary;
  const file = `example${chooseLanguage(language, []).extensions[0]}`;
  const { diagnostics } = await check({ file, text: example });
  return `${summary}\n\n\`\`\`text\n${diagnostics.map((diagnostic) => renderDiagnostic(diagnostic)).join("\n\n")}\n\`\`\``;
}
