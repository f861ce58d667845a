// Phyllo is made of ES modules. This writes what the `require` conditions of its packages lead to.
import { build } from "esbuild";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";

const RUNTIME = "runtime/dist";
const STAND_INS = "dist/build/other-process/call.cjs";

interface Conditions {
  readonly "module-sync"?: string;
  readonly require?: string;
  readonly default: string;
}

/** A whole copy of the runtime. Node and bundlers never load it, but Jest cannot load the original. */
export async function writeCommonJsRuntime(): Promise<void> {
  const files = readdirSync(RUNTIME, { recursive: true, encoding: "utf8" });
  const paths = files.map((file) => `${RUNTIME}/${file}`);
  const { outputFiles } = await build({
    entryPoints: paths.filter((path) => path.endsWith(".js")),
    outdir: RUNTIME,
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    platform: "node",
    write: false,
  });
  for (const { path, text } of outputFiles) writeFileSync(path, importingTwins(text));
  for (const path of paths.filter((each) => each.endsWith(".d.ts")))
    writeFileSync(path.replace(/ts$/, "cts"), importingTwins(readFileSync(path, "utf8")));
}

function importingTwins(code: string): string {
  return code.replace(/(\bfrom |\b(?:require|import)\()("\.[^"]*)\.js"/g, '$1$2.cjs"');
}

/** A small `.cjs` file and its types, beside each entry point of the compiler. */
export async function writeCommonJsEntries(): Promise<void> {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8")) as {
    exports: Record<string, Conditions>;
  };
  for (const { require: twin, default: entry, "module-sync": inNode } of Object.values(exports)) {
    if (!twin?.startsWith("./dist/")) continue;
    const names = await exportsOf(entry);
    // With `module-sync`, only a loader that cannot `require` an ES module comes to the twin.
    writeFileSync(twin, inNode ? standIns(entry, names) : passingOn(entry, names));
    writeFileSync(twin.replace(/cjs$/, "d.cts"), typesOf(entry, names));
  }
}

async function exportsOf(entry: string): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: [entry],
    format: "esm",
    write: false,
    metafile: true,
  });
  return Object.values(metafile.outputs)[0]!.exports;
}

/** Configuration files call either what they require or its `default`. */
function passingOn(entry: string, names: readonly string[]): string {
  const value = names.includes("default") ? "Object.assign(esm.default, { ...esm })" : "esm";
  return `const esm = require("./${posix.basename(entry)}");\nmodule.exports = ${value};\n`;
}

function standIns(entry: string, names: readonly string[]): string {
  const lines = names.map(
    (name) => `exports.${name} = ${name === "InputError" ? name : `standIn(entry, "${name}")`};`,
  );
  return `const { InputError, standIn } = require("./${posix.relative(posix.dirname(entry), STAND_INS)}");
const entry = require("node:path").join(__dirname, "${posix.basename(entry)}");
${lines.join("\n")}\n`;
}

function typesOf(entry: string, names: readonly string[]): string {
  const from = `from "./${posix.basename(entry)}" with { "resolution-mode": "import" };`;
  const lines = [`import type * as esm ${from}`];
  if (names.includes("default")) {
    lines.push("declare const plugin: typeof esm.default & typeof esm;");
    if (readFileSync(entry.replace(/js$/, "d.ts"), "utf8").includes("{ PluginOptions }"))
      lines.push("declare namespace plugin { type PluginOptions = esm.PluginOptions; }");
    lines.push("export = plugin;");
  } else {
    lines.push(`export type * ${from}`);
    for (const name of names) lines.push(`export declare const ${name}: typeof esm.${name};`);
    if (names.includes("InputError")) lines.push("export type InputError = esm.InputError;");
  }
  return `${lines.join("\n")}\n`;
}
