import type { Language } from "../language.js";

export const eyelog: Language = {
  name: "eyelog",
  extensions: [".pl", ".eyelog"],
  loadFrontend: () => import("./frontend.js"),
  loadRunner: () => import("./run/index.js"),
};
