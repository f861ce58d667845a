import type { Language } from "../language.js";

export const eyelog: Language = {
  name: "eyelog",
  extensions: [".pl", ".eyelog"],
  flags: ["--query", "--count", "--max-rows", "--max-steps", "--max-depth", "--max-term-size"],
  loadFrontend: () => import("./frontend.js"),
  loadRunner: () => import("./run/index.js"),
};
