// What the page and its two workers say to each other. It is all plain data.
import type { Condition } from "#runtime/live/proof-types.js";
import type { Entity } from "../../src/syntax/names.js";

export const EXTENSIONS = { eclair: "eclair", eyelog: "pl", eclexia: "ecl" } as const;

export type LanguageName = keyof typeof EXTENSIONS;

export interface Text {
  readonly language: LanguageName;
  readonly source: string;
}

export interface FactFile {
  readonly relation: string;
  /** `csv`, `tsv`, `json` or the like. */
  readonly extension: string;
  readonly text: string;
}

/** All that a link carries. */
export interface Work extends Text {
  readonly facts: readonly FactFile[];
  /** What is filled in in the forms, by `query.parameter`. */
  readonly values: readonly (readonly [key: string, value: string])[];
}

export interface Range {
  readonly from: number;
  readonly to: number;
}

export interface Problem extends Range {
  readonly severity: "error" | "warning";
  readonly line: number;
  readonly message: string;
  readonly hint?: string;
  readonly fixes: readonly (Range & { readonly title: string; readonly text: string })[];
}

export type Description = Pick<Entity, "kind" | "name" | "signature" | "doc">;

export interface Parameter {
  readonly name: string;
  /** As it is written, such as `User?`. */
  readonly type: string;
  /** The built-in type behind that, without any `?`. */
  readonly base: string;
  /** For a type that has only certain values, those. */
  readonly choices?: readonly string[];
}

export interface Query {
  readonly name: string;
  readonly doc?: string;
  readonly parameters: readonly Parameter[];
  /** Empty where the answer is yes or no. */
  readonly results: readonly string[];
}

export interface Graph {
  readonly nodes: readonly {
    readonly name: string;
    readonly role: "input" | "derived" | "output" | "query";
  }[];
  readonly edges: readonly {
    readonly from: string;
    readonly to: string;
    readonly label?: "not" | "aggregate";
  }[];
  /** In the order of evaluation. */
  readonly strata: readonly { readonly names: readonly string[]; readonly isRecursive: boolean }[];
}

/** What an Eclair program takes and gives. The other languages declare none of it. */
export interface Outline {
  readonly inputs: readonly { readonly name: string; readonly fields: readonly string[] }[];
  readonly queries: readonly Query[];
  readonly graph?: Graph;
}

export interface Compiled extends Outline {
  readonly language: LanguageName;
  /** A CommonJS module. */
  readonly script: string;
}

export interface Table {
  readonly name: string;
  readonly columns: readonly string[];
  /** The first of its `size` rows. */
  readonly rows: readonly (readonly unknown[])[];
  readonly size: number;
  /** Whether its rows can be explained, and if they answer a query, what that was given. */
  readonly proofs?: { readonly given?: Readonly<Record<string, unknown>> };
}

export interface Outcome {
  readonly tables: readonly Table[];
  /** What an Eclexia program printed. */
  readonly printed?: string;
  readonly warnings: readonly string[];
  readonly failure?: string;
}

/** A proof is a list of these, with its conclusion first. Nested, a long one could not be sent. */
export interface Step {
  readonly fact: string;
  readonly reason: "supplied" | "fact" | "rule";
  readonly line?: number;
  readonly rule?: string;
  /** Their positions in the list. */
  readonly premises: readonly number[];
  readonly conditions: readonly Condition[];
}

export interface Answer {
  readonly result: boolean | Table;
  /** Why a `true` is so. */
  readonly proof?: readonly Step[];
}

export interface Compiler {
  check(text: Text): Problem[];
  hover(text: Text, offset: number): (Range & Description) | undefined;
  complete(text: Text, offset: number): { from: number; candidates: readonly Description[] };
  format(text: Text): Promise<string>;
  /** Gives nothing if the program has errors. */
  compile(text: Text): Promise<Compiled | undefined>;
  /** The module as `phyllo compile` would write it. */
  typescript(text: Text): Promise<string | undefined>;
}

export interface Runner {
  run(compiled: Compiled, facts: readonly FactFile[]): Outcome & { readonly milliseconds: number };
  /** Asks the program that was run last. In Eyelog, the one value is a goal. */
  ask(query: string, values: readonly string[]): Answer;
  explain(table: Omit<Table, "rows">, row: readonly unknown[]): Step[];
}
