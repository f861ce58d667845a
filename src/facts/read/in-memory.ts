import { utf8Of } from "../bytes.js";
import type { FactSources, ReadOptions } from "../options.js";
import type { Table } from "../table.js";
import { readFacts } from "./index.js";
import { TextWindow } from "./window.js";

/** Reads a fact file that is already text, as in a browser. The extension of `file` tells its format. */
export function readFactText(
  file: string,
  text: string,
  table: Table,
  { log, ...reading }: ReadOptions & Pick<FactSources, "log">,
): void {
  const chunks = [utf8Of(text.replace(/^\uFEFF/, ""))].values();
  readFacts(new TextWindow(file, chunks, table.rows.memory), table, { reading, log });
}
