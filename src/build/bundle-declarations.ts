// The types of a bundle. Like its code, they hold the parts of the runtime that they need.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { TypedModule } from "../emit/print.js";
import { declarationsOf } from "../emit/strip-types.js";
import { ENTRY_DECLARATIONS } from "./bundled-externs.js";
import { PACKAGE_ROOT } from "./installation.js";
import { linkDeclarations } from "./link-declarations.js";

/** `module` imports the runtime by a path that is relative to Phyllo's own folder. */
export function bundleDeclarations(module: TypedModule, hasExterns: boolean): string {
  const inMemory = new Map([
    ["phyllo:program", declarationsOf(module)],
    ["phyllo:entry", ENTRY_DECLARATIONS],
  ]);
  return linkDeclarations(hasExterns ? "phyllo:entry" : "phyllo:program", {
    resolve(specifier, importer) {
      if (inMemory.has(specifier)) return specifier;
      const folder = inMemory.has(importer) ? PACKAGE_ROOT : dirname(importer);
      return resolve(folder, specifier.replace(/\.js$/, ".d.ts"));
    },
    read: (path) => inMemory.get(path) ?? readFileSync(path, "utf8"),
  });
}
