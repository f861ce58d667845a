import type { Language } from "../language.js";
import type { RunOptions } from "./run/options.js";

export const eclexia: Language<RunOptions> = {
  name: "eclexia",
  extensions: [".ecl"],
  flags: ["--profile"],
  loadFrontend: () => import("./frontend.js"),
  loadLayout: () => import("./editing/layout.js"),
  loadRunner: () => import("./run/index.js"),
};
