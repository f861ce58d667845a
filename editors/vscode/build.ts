import { build, type Plugin } from "esbuild";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { licensesOf } from "../../scripts/licenses.js";
import { version } from "../../src/build/installation.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/** Writes all that goes into the `.vsix` to `outdir`. It needs no `node_modules` there. */
export async function buildExtension(outdir: string): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  const common = {
    absWorkingDir: HERE,
    bundle: true,
    platform: "node",
    target: "node20",
    metafile: true,
    logLevel: "warning",
  } as const;
  const bundles = await Promise.all([
    build({
      ...common,
      entryPoints: ["extension.ts"],
      outfile: join(outdir, "extension.cjs"),
      external: ["vscode"],
    }),
    build({
      ...common,
      entryPoints: ["server.ts"],
      outfile: join(outdir, "server.mjs"),
      format: "esm",
      define: { VERSION: JSON.stringify(version()) },
      plugins: [leaveOutUnused],
      banner: {
        js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
      },
    }),
  ]);
  const manifest = JSON.parse(readFileSync(join(HERE, "manifest.json"), "utf8")) as object;
  writeFileSync(
    join(outdir, "package.json"),
    JSON.stringify({ ...manifest, version: version(), files: ["**"] }),
  );
  const metafiles = bundles.map(({ metafile }) => metafile);
  writeFileSync(join(outdir, "LICENSES.txt"), licensesOf(metafiles, HERE));
  for (const name of ["README.md", "languages"])
    cpSync(join(HERE, name), join(outdir, name), { recursive: true });
}

/** The server never emits or runs a program, and of Prettier's languages only reads settings in YAML. */
const leaveOutUnused: Plugin = {
  name: "leave-out-unused",
  setup({ onResolve }) {
    onResolve(
      { filter: /^\.\/((module|run)\/index\.js|plugins\/[\w-]+\.mjs)$/ },
      ({ kind, path }) =>
        kind === "dynamic-import" && !path.includes("yaml") ? { external: true } : undefined,
    );
  },
};
