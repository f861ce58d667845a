// What every source language offers to the library, the commands, the plugins and the editors.
// Options that only one language has stay in that language's folder.
import type { CodeOptions } from "./datalog/options.js";
import type { ValueType } from "./datalog/types.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { SourceFile, Span } from "./diagnostics/source.js";
import type { TypedModule } from "./emit/print.js";
import type { Host } from "./host.js";
import type { ParsedFile } from "./syntax/file.js";
import type { Doc } from "./syntax/layout/gaps.js";
import type { Names } from "./syntax/names.js";

/** `Options` is what its runner takes from the command line. */
export interface Language<Options = never> {
  readonly name: string;
  /** With their dots. */
  readonly extensions: readonly string[];
  /** Of the flags of `run` that not every language has a use for, those that this one has. */
  readonly flags: readonly string[];
  /** Whether text without a file name reads as this language. `query` is the flag of that name. */
  recognizes?(text: string, query: string | undefined): boolean;
  // The parts load on demand, as a cached `run` needs no compiler and `check` no runner.
  loadFrontend(): Promise<Frontend>;
  loadLayout(): Promise<Layout>;
  loadRunner(): Promise<Runner<Options>>;
}

export interface Frontend {
  /** Parses and checks the sources as one program. What they import comes from `host` alone. */
  analyze(sources: readonly SourceFile[], host: Host): Analysis & Insight;
  /** Parses one file, and neither reads its imports nor checks it. */
  parse(source: SourceFile): Parsed;
}

export interface Parsed {
  readonly file: ParsedFile;
  /** The paths that it imports, as `Host.resolve` takes them. */
  readonly imports: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface Layout {
  /** How to print a file that has no syntax errors. */
  layOut(file: ParsedFile): Doc;
}

/** What has been learnt of a program, whether or not it has errors. */
export interface Insight {
  /** The tree and the comments of each source and each import. */
  readonly files: readonly ParsedFile[];
  /** Only editors ask, so it is worked out on demand. */
  names(): Names;
}

export interface Analysis {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if there is an error among the diagnostics. */
  readonly program?: CheckedProgram;
  /** The files that the sources import, directly or not. Caches and watchers follow them. */
  readonly imported?: readonly SourceFile[];
  /** The paths of imports that could not be read. Watchers wait for them. */
  readonly unreadable?: readonly string[];
}

export interface CheckedProgram {
  /** Only this loads the TypeScript compiler. */
  emit(options: EmitOptions): Promise<TypedModule>;
  /** How the module will compute its results, for people to read. */
  plan(options: EmitOptions): Promise<string>;
  /** The relations and strata of the plan, as a Mermaid flowchart. */
  diagram?(options: EmitOptions): Promise<string>;
  /** The program for another engine, or the errors that say why it has no faithful translation. */
  translate?(engine: "souffle" | SqlEngine, options: TranslationOptions): Promise<Translation>;
  /** For each input, the columns that no output depends on, which a loader need not keep. */
  unreadColumns?(): Record<string, number[]>;
  /** The externs that the program needs. */
  readonly externs?: readonly ExternSignature[];
  /** Lets the program's own functions serve as another's externs. */
  provideExterns?(needed: readonly ExternSignature[]): ExternProvider;
}

export interface ExternSignature {
  readonly name: string;
  readonly parameters: readonly ValueType[];
  /** Absent for a constraint, which returns a boolean. */
  readonly result?: ValueType;
  readonly span: Span;
}

export interface ExternProvider {
  /** An error for each extern that is missing or has another signature. */
  readonly diagnostics: readonly Diagnostic[];
  /** A module that exports `externs`, whose functions take plain values. */
  emit(options: EmitOptions): Promise<TypedModule>;
}

export type SqlEngine = "postgres" | "spark";

export interface TranslationOptions extends Pick<EmitOptions, "disable"> {
  /** In SQL, the most rounds that a recursion which computes new values may take. */
  readonly maxRounds?: number;
}

export interface Translation {
  readonly code?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface EmitOptions extends CodeOptions {
  /** The module specifier of the language's runtime entry point. */
  readonly runtime: string;
  /** Whether the module reports its work to `run --profile`. */
  readonly profile?: boolean;
  /** Makes every relation an output, so that `phyllo explain` can be asked about any. */
  readonly outputsAll?: boolean;
}

export interface Runner<Options> {
  /** Does the work of `phyllo run`, given the exports of the generated module. */
  run(module: unknown, options: Options): Promise<void>;
  /** Takes the place of `run` in a language whose code can only be stopped from another thread. */
  runScript?(script: Script, options: Options): Promise<void>;
}

/** A program as a CommonJS bundle. */
export interface Script {
  readonly code: string;
  /** The name of its first source file. */
  readonly source: string;
}

/** What the command line gives to any program that it runs: its limits, and where to write. */
export interface Evaluation {
  /** In milliseconds. */
  readonly timeout?: number;
  readonly maxRows?: number;
  /** The most memory that the process may use, in bytes. */
  readonly maxMemory: number;
  /** Writes to standard output. The chunk may be reused once the promise settles. */
  print(chunk: string | Uint8Array): Promise<void>;
  /** Writes a line to standard error. */
  log(line: string): void;
  /** On a terminal, replaces the line of progress. An empty line removes it. */
  readonly showStatus?: (line: string) => void;
}
