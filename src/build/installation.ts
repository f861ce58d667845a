import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder that holds Phyllo's `package.json`. */
export const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

export function version(): string {
  return (
    JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string }
  ).version;
}

/** A digest of the compiler and the runtime, written when they are built. */
export function buildId(): string {
  return readFileSync(join(PACKAGE_ROOT, "dist", "build-id"), "utf8");
}
