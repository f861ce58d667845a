import { build, context } from "esbuild";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/** Writes the site to `outdir`. It is plain files, which any web server can serve from any path. */
export async function buildPlayground(outdir: string, { minify = true } = {}): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  await build({
    absWorkingDir: HERE,
    entryPoints: [
      "index.html",
      "icon.svg",
      "style.css",
      "page/main.ts",
      "workers/compiler.ts",
      "workers/runner.ts",
    ],
    entryNames: "[name]",
    outdir,
    bundle: true,
    // TypeScript is most of the site, and the first diagnostics need not wait for it.
    splitting: true,
    format: "esm",
    target: "es2022",
    minify,
    loader: { ".html": "copy", ".svg": "copy", ".eclair": "text", ".pl": "text", ".ecl": "text" },
    logLevel: "warning",
  });
}

/** Serves a built site to this machine only. Without `port`, it takes a free one. */
export async function servePlayground(
  folder: string,
  port?: number,
): Promise<{ url: string; stop(): Promise<void> }> {
  const server = await context({ write: false, logLevel: "silent" });
  const served = await server.serve({ servedir: folder, host: "127.0.0.1", port });
  return { url: `http://127.0.0.1:${served.port}/`, stop: () => server.dispose() };
}
