// Whether a JavaScript file is an ES module or CommonJS. Node decides by the file's extension, and
// for `.js` by the nearest package.json.
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError, messageOf } from "../diagnostics/failure.js";

export const MODULE_FORMATS = ["esm", "cjs"] as const;
export type ModuleFormat = (typeof MODULE_FORMATS)[number];

const BY_EXTENSION: Readonly<Record<string, ModuleFormat>> = { ".mjs": "esm", ".cjs": "cjs" };
const NAMES = { esm: "an ES module", cjs: "CommonJS" };

/** The format that is `given`, or else the one that the file's extension demands. They must agree. */
export function formatOf<Given extends string>(
  file: string | undefined,
  given: Given | undefined,
): ModuleFormat | Given | undefined {
  const demanded = BY_EXTENSION[extname(file ?? "")];
  if (demanded && given !== demanded && MODULE_FORMATS.some((format) => format === given))
    throw new InputError(
      `Node loads ${file} as ${NAMES[demanded]}, so its format cannot be ${given}`,
    );
  return given ?? demanded;
}

export interface PackageScope {
  readonly manifest: string;
  /** The `type` of the package. Without one, most tools take a `.js` file for CommonJS. */
  readonly type: unknown;
}

export function packageScopeOf(file: string): PackageScope | undefined {
  const folder = dirname(resolve(file));
  const manifest = join(folder, "package.json");
  if (basename(folder) === "node_modules") return undefined;
  if (!existsSync(manifest)) return dirname(folder) === folder ? undefined : packageScopeOf(folder);
  try {
    const text = readFileSync(manifest, "utf8").replace(/^\uFEFF/, "");
    return { manifest, type: (JSON.parse(text) as { type?: unknown }).type };
  } catch (error) {
    throw new InputError(`cannot read ${manifest}: ${messageOf(error)}`, { cause: error });
  }
}

/** What to tell someone who did not choose a format, if `file` gets ESM in a CommonJS package. */
export function esmWarning(file: string): string | undefined {
  const scope = extname(file) === ".js" ? packageScopeOf(file) : undefined;
  if (!scope || scope.type === "module") return undefined;
  return (
    `warning: writing an ES module, though ${scope.manifest} does not have "type": "module"; ` +
    "choose with --format cjs or --format esm"
  );
}
