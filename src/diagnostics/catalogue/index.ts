import type { CatalogueEntry } from "../define.js";
import * as common from "./common.js";
import * as eclair from "./eclair.js";
import * as eclexia from "./eclexia.js";
import * as eyelog from "./eyelog.js";

export interface CatalogueSection {
  readonly title: string;
  /** The language that the section's examples are written in. */
  readonly language: string;
  readonly entries: readonly CatalogueEntry[];
}

/** Every code that the compiler can report. `docs/diagnostics.md` is generated from it. */
export const catalogue: readonly CatalogueSection[] = [
  { title: "All languages", language: "eclair", entries: Object.values(common) },
  { title: "Eclair", language: "eclair", entries: Object.values(eclair) },
  { title: "Eyelog", language: "eyelog", entries: Object.values(eyelog) },
  { title: "Eclexia", language: "eclexia", entries: Object.values(eclexia) },
];
