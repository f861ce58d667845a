import type { Metafile } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The notices of the packages in these bundles. `workingFolder` is the one that esbuild was given. */
export function licensesOf(bundles: readonly Metafile[], workingFolder = "."): string {
  const files = bundles.flatMap(({ inputs }) => Object.keys(inputs));
  const packages = new Set(
    files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
  );
  const notices = [...packages].flatMap((path) => {
    const [name, folder] = [path.split("node_modules/").at(-1), join(workingFolder, path)];
    return readdirSync(folder)
      .filter((file) => /^(licen[cs]e|third-party)/i.test(file))
      .map((file) => `${name}\n\n${readFileSync(join(folder, file), "utf8")}`);
  });
  return notices.join("\n\n");
}
