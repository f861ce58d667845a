import type { Language } from "../language.js";
import type { RunOptions } from "./run/options.js";

export const eclair: Language<RunOptions> = {
  name: "eclair",
  extensions: [".eclair", ".dl"],
  flags: [
    "--facts",
    "--input",
    "--header",
    "--no-header",
    "--delimiter",
    "--encoding",
    "--skip",
    "--rows-from",
    "--externs",
    "--output-dir",
    "--format",
    "--relation",
    "--query",
    "--no-formula-guard",
    "--count",
    "--max-rows",
    "--profile",
  ],
  recognizes: (text) => /^\s*@(def|import|query)\b/m.test(text),
  loadFrontend: () => import("./frontend.js"),
  loadLayout: () => import("./editing/layout.js"),
  loadRunner: () => import("./run/index.js"),
};
