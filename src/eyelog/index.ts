import type { Language } from "../language.js";
import type { RunOptions } from "./run/options.js";

export const eyelog: Language<RunOptions> = {
  name: "eyelog",
  extensions: [".pl", ".eyelog"],
  flags: [
    "--query",
    "--count",
    "--max-rows",
    "--max-steps",
    "--max-depth",
    "--max-term-size",
    "--profile",
  ],
  // A program runs only if it is given a goal, or defines the `triple/3` that stands in for one.
  recognizes: (text, query) => query !== undefined || /\btriple\s*\(/.test(text),
  loadFrontend: () => import("./frontend.js"),
  loadLayout: () => import("./editing/layout.js"),
  loadRunner: () => import("./run/index.js"),
};
