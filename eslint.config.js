import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import typescript from "typescript-eslint";

const LANGUAGES = ["eclair", "eyelog", "eclexia"];
const CORE = ["diagnostics", "emit", "datalog", "syntax", "host.js", "language.js"];
const RUNNING = [...CORE, "facts", "files", "run-limits.js"];
const FRONT = [...RUNNING, "languages.js", "editor", "build"];

/** What each part of `src/` may import, besides itself. A part that is not listed may import none. */
const MAY_IMPORT = {
  diagnostics: [],
  "host.js": ["diagnostics"],
  syntax: ["diagnostics"],
  emit: ["diagnostics"],
  datalog: ["diagnostics", "emit"],
  "language.js": CORE,
  "run-limits.js": CORE,
  files: ["diagnostics", "host.js"],
  facts: ["diagnostics", "datalog", "files", "language.js", "run-limits.js"],
  ...Object.fromEntries(LANGUAGES.map((name) => [name, CORE])),
  "languages.js": [...CORE, ...LANGUAGES],
  editor: [...CORE, "files", "languages.js"],
  build: [...FRONT, "index.js"],
  "index.js": FRONT,
  cli: [...FRONT, "eclair", "eyelog", "index.js"],
};

/** The folders of a language that serve the command line. The rest is analysis and emission. */
const RUNNERS = /^\w+\/(run|explain)\//;
/** These must work in a browser, and get their files from a `Host`. */
const PURE = [...CORE, ...LANGUAGES, "languages.js"];

const SOURCE = join(import.meta.dirname, "src");
const inSource = (file) => relative(SOURCE, file).replaceAll(sep, "/").replace(/\.ts$/, ".js");

/** Why `file` may not import `specifier`, if it may not. */
function objection(file, specifier) {
  const [part] = inSource(file).split("/");
  const isRunner = LANGUAGES.includes(part) && RUNNERS.test(inSource(file));
  if (isBuiltin(specifier) && PURE.includes(part) && !isRunner)
    return `Analysis and emission also run in a browser, so they cannot use ${specifier}.`;
  if (!specifier.startsWith(".")) return undefined;
  const [target] = inSource(join(dirname(file), specifier)).split("/");
  const allowed = isRunner ? RUNNING : (MAY_IMPORT[part] ?? []);
  if (target === part || allowed.includes(target)) return undefined;
  return `Imports point one way, and ${part} may not import ${target}: see MAY_IMPORT.`;
}

/** Unlike `no-restricted-imports`, this sees `import()` too, and knows where a path leads. */
const layers = {
  create(context) {
    const check = ({ source }) => {
      const message =
        typeof source?.value === "string" && objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check,
    };
  },
};

export default defineConfig(
  {
    ignores: [
      "**/dist/",
      "**/*.generated.js",
      ".scratch/",
      "**/*.d.eclair.ts",
      "fixtures/**/*.snapshot.ts",
    ],
  },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    // With noUncheckedIndexedAccess, `!` is how a typed array is read without a run-time cost.
    rules: { "@typescript-eslint/no-non-null-assertion": "off" },
  },
  {
    files: ["{src,runtime,scripts,examples,editors}/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/**"],
    ignores: ["**/*.test.ts"],
    plugins: { phyllo: { rules: { layers } } },
    rules: { "phyllo/layers": "error" },
  },
  {
    files: ["runtime/**"],
    ignores: ["**/*.test.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex: "^[^.]|/src/" }] }] },
  },
);
