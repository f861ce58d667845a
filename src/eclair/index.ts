import type { Language } from "../language.js";

export const eclair: Language = {
  name: "eclair",
  extensions: [".eclair", ".dl"],
  flags: [
    "--facts",
    "--input",
    "--header",
    "--no-header",
    "--delimiter",
    "--encoding",
    "--externs",
    "--output-dir",
    "--format",
    "--relation",
    "--no-formula-guard",
    "--count",
    "--max-rows",
    "--profile",
  ],
  loadFrontend: () => import("./frontend.js"),
  loadRunner: () => import("./run/index.js"),
  loadExplainer: () => import("./explain/index.js"),
};
