import type { Language } from "../language.js";

export const eclexia: Language = {
  name: "eclexia",
  extensions: [".ecl"],
  flags: ["--profile"],
  loadFrontend: () => import("./frontend.js"),
  loadRunner: () => import("./run/index.js"),
};
