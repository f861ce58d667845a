import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const LANGUAGES = ["eclair", "eyelog", "eclexia"];
const FRONT = ["cli", "build"];

/** Keeps imports pointing one way: `folder` may not reach into any of `forbidden`. */
function layer(folder, forbidden) {
  const regex = `^(\\.\\./)+(${forbidden.join("|")})/`;
  return {
    files: [`src/${folder}/**`],
    ignores: ["**/*.test.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex }] }] },
  };
}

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
    files: ["{src,runtime,scripts,examples}/**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  layer("diagnostics", ["emit", "datalog", "facts", ...LANGUAGES, ...FRONT]),
  layer("emit", ["datalog", "facts", ...LANGUAGES, ...FRONT]),
  layer("datalog", ["facts", ...LANGUAGES, ...FRONT]),
  layer("facts", [...LANGUAGES, ...FRONT]),
  LANGUAGES.map((name) => layer(name, [...LANGUAGES.filter((other) => other !== name), ...FRONT])),
);
