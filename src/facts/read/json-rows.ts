// A row in JSON is an array, an object by field name, or a lone value if there is one column.
import { OPEN_BRACE, OPEN_BRACKET } from "../bytes.js";
import { holdsStrings, takesNull } from "../cell-types.js";
import { labelsOf, matchNames, namesEveryColumn } from "../names.js";
import { appendRow, describeColumn, wrongWidth } from "./cells.js";
import { positionsIn } from "./headings.js";
import type { JsonScanner, JsonValue } from "./json-scanner.js";
import type { PlainJson } from "./plain-json.js";
import { type Reading, refusal } from "./reading.js";

export interface JsonRow {
  readonly line: number;
  /** Absent unless the row is an object. */
  readonly keys?: readonly string[];
  readonly values: readonly JsonValue[];
}

const NOT_A_CELL: Partial<Record<JsonValue["kind"], string>> = {
  null: "null",
  array: "an array",
  object: "an object",
};

/** Consumes the next value as a row. */
export function scanRow(json: JsonScanner, line: number): JsonRow {
  const keys: string[] = [];
  const values: JsonValue[] = [];
  if (json.accept(OPEN_BRACKET)) return scanOpenArray(json, line);
  if (!json.accept(OPEN_BRACE)) return { line, values: [json.value()] };
  json.members((key) => {
    keys.push(key);
    values.push(json.value());
  });
  return { line, keys, values };
}

/** The same for an array whose bracket has been consumed. */
export function scanOpenArray(json: JsonScanner, line: number): JsonRow {
  const values: JsonValue[] = [];
  json.items(() => values.push(json.value()));
  return { line, values };
}

/** Adds rows to the relation, and teaches the fast path what they look like. */
export class JsonRows {
  private readonly labels: readonly string[];
  /** Objects mostly have the keys of the one before, and matching names is slow. */
  private matched?: { keys: readonly string[]; matches: readonly number[][] };
  /** Where the columns lie in an array, once the first has been seen. */
  private layout?: { width: number; positions: readonly number[] };

  constructor(
    private readonly reading: Reading,
    private readonly plain: PlainJson,
  ) {
    this.labels = labelsOf(reading.schema);
  }

  /** Each list may have a header of its own. */
  startList(): void {
    this.layout = this.plain.arrayColumns = undefined;
  }

  append(row: JsonRow): void {
    const { line, keys, values } = row;
    if (keys) return this.appendCells(this.fieldsOf(keys, row), line);
    if (!this.layout && this.readHeader(row)) return;
    const { width, positions } = this.layout!;
    if (values.length === width)
      return this.appendCells(
        positions.map((position) => values[position]!),
        line,
      );
    const place = { file: this.reading.text.file, line };
    if (width === positions.length)
      throw wrongWidth(place, this.reading.schema, values.length, "value");
    throw refusal(place, `expected ${width} values, found ${values.length}`);
  }

  /** Whether the object has a cell for all fields that need one, for some of them, or for none. */
  fieldsIn({ keys, values }: Required<JsonRow>): "all" | "some" | "none" {
    const { columns } = this.reading.schema;
    const matches = this.matchesOf(keys);
    const hasCell = ([position]: readonly number[]): boolean =>
      position !== undefined && !["array", "object"].includes(values[position]!.kind);
    if (!matches.some(hasCell)) return "none";
    const isMet = (positions: readonly number[], column: number): boolean =>
      hasCell(positions) || (positions.length === 0 && takesNull(columns[column]!));
    return matches.every(isMet) ? "all" : "some";
  }

  /** A sheet that is saved as arrays has its header as the first. */
  private readHeader({ values, line }: JsonRow): boolean {
    const { schema, options } = this.reading;
    const names = values.map(({ text }) => text);
    const isPossible = values.length > 1 && schema.columns.every(({ name }) => name !== undefined);
    const isHeader = options.header !== false && isPossible && namesEveryColumn(names, schema);
    const positions = isHeader
      ? positionsIn(names, schema, (cause) => this.refusal(line, cause))
      : [...schema.columns.keys()];
    const width = isHeader ? names.length : positions.length;
    this.layout = { width, positions };
    this.plain.arrayColumns = Array.from({ length: width }, (_, place) => positions.indexOf(place));
    return isHeader;
  }

  private fieldsOf(keys: readonly string[], { values, line }: JsonRow): JsonValue[] {
    const { schema } = this.reading;
    const matches = this.matchesOf(keys);
    // An object with keys, none of which is a field, is more likely a mistake than a row of nulls.
    const isRow = keys.length === 0 || matches.some((positions) => positions.length > 0);
    const fields = matches.map((positions, column): JsonValue => {
      if (positions.length === 0 && isRow && takesNull(schema.columns[column]!))
        return { kind: "null", text: "null", line };
      if (positions.length === 1) return values[positions[0]!]!;
      const fault = positions.length > 1 ? "more than one key" : "no key";
      const remedy = schema.columns[column]!.name
        ? ""
        : "; name the field in its @def, or use arrays";
      throw this.refusal(
        line,
        `this object has ${fault} for ${describeColumn(schema, column)}${remedy}`,
      );
    });
    this.plain.learnKeys(keys);
    return fields;
  }

  private appendCells(values: readonly JsonValue[], line: number): void {
    const { schema } = this.reading;
    const cells = values.map((value, column) => {
      if (value.kind === "null" && takesNull(schema.columns[column]!)) return null;
      const fault = NOT_A_CELL[value.kind];
      if (fault) throw this.refusal(value.line, `${describeColumn(schema, column)} is ${fault}`);
      return value.kind === "number" && !holdsStrings(schema.columns[column]!)
        ? plainDigits(value.text)
        : value.text;
    });
    appendRow(this.reading, cells, line);
  }

  private matchesOf(keys: readonly string[]): readonly number[][] {
    const last = this.matched?.keys;
    if (last?.length !== keys.length || keys.some((key, position) => key !== last[position]))
      this.matched = { keys, matches: matchNames(keys, this.labels) };
    return this.matched!.matches;
  }

  private refusal(line: number, cause: string): Error {
    return refusal({ file: this.reading.text.file, line }, cause);
  }
}

/** In JSON, unlike in a spreadsheet, 1e3 and 1.000 can each mean only one thing. */
function plainDigits(number: string): string {
  const value = Number(number);
  return /[.e]/i.test(number) && Number.isSafeInteger(value) && value !== 0
    ? String(value)
    : number;
}
