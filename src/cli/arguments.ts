// Arguments and options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { type Optimization, OPTIMIZATIONS } from "../datalog/optimizations.js";
import { checkSize, decodeSource } from "../files/disk.js";
import { UNNAMED } from "../build/sources.js";
import type { Source } from "../build/public-types.js";
import { LANGUAGES } from "../languages.js";

/** Stands for standard input or output in place of a file. */
export const STANDARD_STREAM = "-";

export function languageOption(): Option {
  const names = LANGUAGES.map(({ name }) => name);
  return new Option("--lang <language>", "the source language, whatever the extension").choices(
    names,
  );
}

/** Adds `--lang`, and a flag of the same name for each of the `CodeOptions`. */
export function addProgramOptions(command: Command): Command {
  return command
    .option("--incremental", "make each run do work in proportion to what has changed")
    .option("--explain", "give each output a method that says why a row holds")
    .addOption(languageOption())
    .addOption(disableOption());
}

function disableOption(): Option {
  return new Option(
    "--disable <names>",
    "leave out optimizations, as named by --emit plan",
  ).argParser((value, earlier: Optimization[] = []) => [
    ...earlier,
    ...value.split(",").map(optimizationNamed),
  ]);
}

function optimizationNamed(name: string): Optimization {
  const optimization = OPTIMIZATIONS.find((known) => known === name);
  if (optimization) return optimization;
  throw new InvalidArgumentError(`The optimizations are ${OPTIMIZATIONS.join(", ")}.`);
}

export async function sourcesFrom(files: readonly string[]): Promise<Source[]> {
  const text = files.includes(STANDARD_STREAM)
    ? decodeSource(UNNAMED, await readStandardInput())
    : "";
  return files.map((file) => (file === STANDARD_STREAM ? text : { file }));
}

export async function readStandardInput(): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    checkSize("standard input", (size += chunk.length));
  }
  return Buffer.concat(chunks);
}
