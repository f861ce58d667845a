import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { onFile } from "../diagnostics/failure.js";
import { writeAtomically } from "../files/atomic.js";
import { factsFormat, tsvFormat } from "./formats.js";
import type { Table } from "./table.js";
import { encodeRows } from "./write.js";

export async function printFacts(
  tables: readonly Table[],
  print: (chunk: Uint8Array) => Promise<void>,
): Promise<void> {
  for (const table of tables) {
    for (const chunk of encodeRows(table, factsFormat(table.schema))) await print(chunk);
  }
}

export function writeFolder(tables: readonly Table[], folder: string): void {
  onFile("create", folder, () => mkdirSync(folder, { recursive: true }));
  writeAtomically(
    tables.map((table) => ({
      path: join(folder, `${table.schema.name}.tsv`),
      chunks: encodeRows(table, tsvFormat(table.schema)),
    })),
  );
}
