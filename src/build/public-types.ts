// The types that users of the library and the plugins see. They stand apart from the code, so that
// checking an application's types does not load the compiler's own, and TypeScript's with them.
import type { CodeOptions } from "../datalog/options.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { ModuleFormat } from "./module-format.js";
import type { Form } from "./options.js";

/** A program's text, or a file. A file's `text`, if given, is used instead of reading it. */
export type Source = string | { readonly file: string; readonly text?: string };

export interface CompileSettings extends CodeOptions {
  /** TypeScript unless given. */
  readonly emit?: Form;
  /** Of a module emitted as `js`. It is ESM unless this or an `outFile` in `.cjs` says otherwise. */
  readonly moduleFormat?: ModuleFormat;
  /** Where the module imports the runtime from, instead of `phyllo/runtime`. */
  readonly runtime?: string;
  /** Set to false to skip Prettier, which takes most of the time. */
  readonly format?: boolean;
  readonly sourcemap?: boolean;
  /** For `postgres` and `spark`: the most rounds that a recursion which computes new values may take. */
  readonly maxRounds?: number;
  /**
   * Where the code is going, by default beside the source. The Prettier settings of that place
   * apply, and the paths in the source map are relative to it.
   */
  readonly outFile?: string;
}

export interface BundleSettings extends CodeOptions {
  /** ESM, unless this or an `outFile` in `.cjs` says otherwise. */
  readonly format?: ModuleFormat | "iife";
  /** The variable that an `iife` bundle declares. It defaults to the source's name in camel case. */
  readonly globalName?: string;
  /** An Eclexia, JavaScript or TypeScript file whose functions are bundled as the externs. */
  readonly externs?: string;
  /** Also gives the types of an `esm` or `cjs` bundle, which import nothing either. */
  readonly declarations?: boolean;
  readonly minify?: boolean;
  readonly sourcemap?: boolean;
  /** Where the bundle is going. The paths in the source map are relative to it. */
  readonly outFile?: string;
}

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if there is an error among the diagnostics. */
  readonly code?: string;
  /** The types of a module emitted as `js`. */
  readonly declarations?: string;
  /** The source map, as JSON. */
  readonly map?: string;
}

export interface PluginOptions extends CodeOptions {
  /** Where modules import the runtime from, instead of `phyllo/runtime`. */
  readonly runtime?: string;
  /** Set to false to write no `NAME.d.EXTENSION.ts` beside each program. */
  readonly declarations?: boolean;
}
