import { readdirSync } from "node:fs";
import { basename, dirname, join, parse } from "node:path";
import { languageOfFile } from "../../src/languages.js";

/** The path of each program that has a snapshot. It is named like its folder. */
export const FIXTURE_PROGRAMS = readdirSync("fixtures", { recursive: true })
  .map((file) => join("fixtures", file))
  .filter((file) => languageOfFile(file) && parse(file).name === basename(dirname(file)));
