import { execute } from "../../src/eclexia/run/execute.js";
import { compile } from "../../src/index.js";
import { evaluate, generate } from "../support/modules.js";

export const FILE = "main.ecl";

export const generateEclexia = (text) => generate({ file: FILE, text });

export const loadEclexia = async (text) => evaluate(await generateEclexia(text));

/** All that a program shows: a line for each diagnostic, its output, and its run error. */
export async function transcriptOf(text) {
  const { code, diagnostics } = await compile({ file: FILE, text }, { format: false });
  let transcript = diagnostics
    .map(({ severity, code, line, message }) => `${severity}[${code}] line ${line}: ${message}\n`)
    .join("");
  if (code === undefined) return { transcript };
  const { failure } = execute(
    () => evaluate(code),
    FILE,
    (text) => (transcript += text),
  );
  if (failure)
    transcript += `${failure.name} line ${failure.site.split(":")[1]}: ${failure.problem}\n`;
  return { code, transcript };
}
