import { transformSync } from "esbuild";
import { createRequire } from "node:module";
import { compile, renderDiagnostic } from "../../src/index.js";

const require = createRequire(import.meta.url);

/** The exports of a generated TypeScript module. */
export function evaluate(code) {
  const module = { exports: {} };
  const script = transformSync(code, { loader: "ts", format: "cjs" }).code;
  new Function("module", "require", script)(module, require);
  return module.exports;
}

/** Compiles a program that is expected to have no errors. */
export async function generate(source, options = {}) {
  const { code, diagnostics } = await compile(source, { format: false, ...options });
  if (code === undefined)
    throw new Error(diagnostics.map((each) => renderDiagnostic(each)).join("\n\n"));
  return code;
}

export async function load(source, options = {}) {
  return evaluate(await generate(source, options));
}

const isInfinite = (value) => value === Infinity || value === -Infinity;

/** Rows in a fixed order, for comparing. */
export function sorted(rows) {
  return [...rows]
    .map((row) => ({
      row,
      key: JSON.stringify(row, (_, value) => (isInfinite(value) ? String(value) : value)),
    }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ row }) => row);
}
