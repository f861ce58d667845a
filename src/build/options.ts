import type { CodeOptions } from "../datalog/options.js";

/** What `compile` can generate. */
export const FORMS = [
  "ts",
  "js",
  "dts",
  "plan",
  "mermaid",
  "souffle",
  "postgres",
  "spark",
] as const;
export type Form = (typeof FORMS)[number];

export function isSql(form: Form | undefined): boolean {
  return form === "postgres" || form === "spark";
}

/** Leaves out a caller's other options. The type makes it name every code option. */
export function codeOptionsOf({ disable, incremental, explain }: CodeOptions): CodeOptions {
  return { disable, incremental, explain } satisfies Record<keyof CodeOptions, unknown>;
}

/** Reads a switch from the environment. */
export function isSwitchedOn(variable: string): boolean {
  return ["1", "true"].includes(process.env[variable] ?? "");
}
