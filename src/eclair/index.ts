import type { Language } from "../language.js";

export const eclair: Language = {
  name: "eclair",
  extensions: [".eclair", ".dl"],
  loadFrontend: () => import("./frontend.js"),
  loadRunner: () => import("./run/index.js"),
  loadExplainer: () => import("./explain/index.js"),
};
