// Soufflé's `.facts` format: tabs between cells, no header and no quoting.
import { plural } from "../../diagnostics/phrases.js";
import { TAB } from "../bytes.js";
import { canBeBlank, takesAnyText } from "../cell-types.js";
import { namesEveryColumn } from "../names.js";
import { appendRow, orNull, wrongWidth } from "./cells.js";
import { PlainCells } from "./plain-cells.js";
import { type LineShape, PlainLines } from "./plain-lines.js";
import type { Reading } from "./reading.js";
import { usedWidth } from "./records.js";

const HEAD_BYTES = 1 << 16;

export function readSouffle(reading: Reading): void {
  const { text, schema, options, warn } = reading;
  const arity = schema.columns.length;
  const isAllText = schema.columns.every(takesAnyText);
  const head = text.peek(HEAD_BYTES);
  const shape: LineShape = {
    delimiter: TAB,
    positions: [...schema.columns.keys()],
    width: options.header === false ? Infinity : arity,
    hasQuotes: false,
    // Where lines end in line feeds, a lone return is a part of a string, as it is to Soufflé.
    endsAtReturn: /\r./s.test(head) && !head.includes("\n"),
    isPadded: false,
    declinesBlanks: false,
  };
  if (isAllText && options.header !== false) {
    const first = head.split(/[\r\n]/, 1)[0]!;
    const advice = "pass --no-header if it is data, or else give the file another extension";
    if (namesEveryColumn(first.split("\t"), schema))
      warn(1, `this line looks like a header, but a .facts file has none; ${advice}`);
    else if (first.startsWith(`${schema.name}("`))
      warn(1, `this line looks like a printed fact, but is read as one string; ${advice}`);
  }

  let hasSeenReturn = false;
  new PlainLines(text, new PlainCells(reading), shape).readAll(() => {
    const { line } = text;
    const content = text.takeLine(shape.endsAtReturn);
    const cells = content.split("\t");
    if (content.trim() === "" && !(cells.length === arity && canBeBlank(schema.columns))) return;
    if (cells.length < arity)
      throw wrongWidth({ file: text.file, line }, schema, cells.length, "tab-separated column");
    appendRow(
      reading,
      cells.map((cell, column) => orNull(schema, column, cell, "")),
      line,
    );
    if (usedWidth(cells) > shape.width) {
      warn(
        line,
        `\`${schema.name}\` has ${plural(arity, "column")}, so the rest of this line and of any like it is left out; pass --no-header if that is meant`,
      );
      shape.width = Infinity;
    }
    if (!hasSeenReturn && content.includes("\r")) {
      warn(
        line,
        "a carriage return inside this line is kept in its string; if it ends a row, give the file the extension .tsv",
      );
      hasSeenReturn = true;
    }
  });
}
