// JSON and JSON Lines. A row is an array, or an object by field name.
import type { ReadOptions } from "../options.js";
import { appendRow, describeColumn, wrongWidth } from "../cells.js";
import { chooseRelation, labelsOf, matchNames } from "../names.js";
import type { Table } from "../table.js";
import { namesEveryColumn, positionsIn } from "./header.js";
import { JsonScanner, type JsonValue } from "./json-scanner.js";
import type { FactText } from "./text.js";

/** Either may be in a file of either kind. The kind only settles what could be read both ways. */
type Kind = "document" | "lines";

interface JsonObject {
  readonly offset: number;
  readonly keys: readonly string[];
  readonly values: readonly JsonValue[];
}

const NOT_A_CELL: Partial<Record<JsonValue["kind"], string>> = {
  null: "null",
  "[": "an array",
  "{": "an object",
};

export function readJson(text: FactText, table: Table, options: ReadOptions, kind: Kind): void {
  new JsonReader(text, table, options, kind).read();
}

class JsonReader {
  private readonly json: JsonScanner;
  private readonly labels: readonly string[];
  /** The offsets of rows in the form `{ "relation": ..., "row": ... }`, by relation. */
  private readonly tagged = new Map<string, number[]>();
  /** Objects mostly have the keys of the one before, and matching names is slow. */
  private matched?: { keys: readonly string[]; matches: readonly number[][] };
  private header?: { width: number; positions: readonly number[] };
  private hasSeenArray = false;

  constructor(
    private readonly text: FactText,
    private readonly table: Table,
    private readonly options: ReadOptions,
    private readonly kind: Kind,
  ) {
    this.json = new JsonScanner(text.file, text.bytes.toString());
    this.labels = labelsOf(table.schema);
  }

  read(): void {
    const { json, tagged } = this;
    this.refuseEmptyDocument();
    while (json.token !== "end") {
      if (json.token === "{") this.readOuterObject();
      else if (json.token === "[" && this.holdsRows()) json.items(() => this.readRow());
      else this.readRow();
      json.accept(",");
    }
    if (tagged.size === 0) return;
    for (const offset of tagged.get(this.choose([...tagged.keys()]))!) {
      json.seek(offset);
      this.readRow();
    }
  }

  /** A failed export leaves an empty file, which must not pass for an empty relation. */
  private refuseEmptyDocument(): void {
    if (this.kind === "document" && this.json.token === "end")
      throw this.json.refusal(
        0,
        "this file is empty, which is not valid JSON; write [] for no rows",
      );
  }

  /** Whether the array that starts here is a list of rows, and not a row itself. */
  private holdsRows(): boolean {
    if (this.kind === "document" && this.labels.length === 1) return true;
    const { json } = this;
    const { offset } = json;
    json.accept("[");
    const first = json.token;
    json.seek(offset);
    return first === "[" || first === "{" || first === "]";
  }

  /** An object that is in no array is a row, a tagged row, or a wrapper round lists of rows. */
  private readOuterObject(): void {
    const { json } = this;
    const object = this.object();
    const { keys, values } = object;
    const isCell = ([position]: readonly number[]): boolean =>
      position !== undefined && !["[", "{"].includes(values[position]!.kind);
    if (this.matchesOf(keys).every(isCell)) return this.appendObject(object);

    const [relation, row] = ["relation", "row"].map((key) => values[keys.indexOf(key)]);
    if (relation?.kind === "string" && row) {
      if (!this.tagged.has(relation.text)) this.tagged.set(relation.text, []);
      return void this.tagged.get(relation.text)!.push(row.offset);
    }

    const lists = keys.filter((_, position) => values[position]!.kind === "[");
    const hasSomeFields = this.matchesOf(keys).some(isCell);
    const isFaultyRow = hasSomeFields && (this.kind === "lines" || json.token !== "end");
    if (lists.length === 0 || isFaultyRow) return this.appendObject(object);
    const end = json.offset;
    json.seek(values[keys.indexOf(this.choose(lists))]!.offset);
    json.items(() => this.readRow());
    json.seek(end);
  }

  private readRow(): void {
    const { json } = this;
    if (json.token === "{") return this.appendObject(this.object());
    const { offset } = json;
    const values: JsonValue[] = [];
    if (json.token === "[") json.items(() => values.push(json.value()));
    else values.push(json.value());
    if (!this.hasSeenArray && this.readHeader(values, offset)) return;

    const { header } = this;
    if (values.length === (header?.width ?? this.labels.length))
      return this.append(header?.positions.map((position) => values[position]!) ?? values, offset);
    if (!header) throw wrongWidth(json.placeOf(offset), this.table.schema, values.length, "value");
    throw json.refusal(offset, `expected ${header.width} values, found ${values.length}`);
  }

  /** A sheet that is saved as arrays has its header as the first. */
  private readHeader(values: readonly JsonValue[], offset: number): boolean {
    this.hasSeenArray = true;
    const { schema } = this.table;
    const names = values.map(({ text }) => text);
    const isPossible = values.length > 1 && schema.columns.every(({ name }) => name !== undefined);
    if (this.options.header === false || !isPossible || !namesEveryColumn(names, schema))
      return false;
    const positions = positionsIn(names, schema, (cause) => this.json.refusal(offset, cause));
    this.header = { width: names.length, positions };
    return true;
  }

  private object(): JsonObject {
    const { json } = this;
    const object = { offset: json.offset, keys: [] as string[], values: [] as JsonValue[] };
    json.members((key) => {
      object.keys.push(key);
      object.values.push(json.value());
    });
    return object;
  }

  private appendObject({ offset, keys, values }: JsonObject): void {
    const { schema } = this.table;
    const cells = this.matchesOf(keys).map((positions, column) => {
      if (positions.length === 1) return values[positions[0]!]!;
      const fault = positions.length > 1 ? "more than one key" : "no key";
      const remedy = schema.columns[column]!.name
        ? ""
        : "; name the field in its @def, or use arrays";
      throw this.json.refusal(
        offset,
        `this object has ${fault} for ${describeColumn(schema, column)}${remedy}`,
      );
    });
    this.append(cells, offset);
  }

  private append(values: readonly JsonValue[], offset: number): void {
    const { json, table } = this;
    const cells = values.map((value, column) => {
      const fault = NOT_A_CELL[value.kind];
      if (fault)
        throw json.refusal(value.offset, `${describeColumn(table.schema, column)} is ${fault}`);
      return value.kind === "number" && table.schema.columns[column]!.type !== "string"
        ? plainDigits(value.text)
        : value.text;
    });
    appendRow(table, cells, json.placeOf(offset));
  }

  private matchesOf(keys: readonly string[]): readonly number[][] {
    const last = this.matched?.keys;
    if (last?.length !== keys.length || keys.some((key, position) => key !== last[position]))
      this.matched = { keys, matches: matchNames(keys, this.labels) };
    return this.matched!.matches;
  }

  private choose(names: readonly string[]): string {
    return chooseRelation(names, this.table.schema, this.text.file);
  }
}

/** In JSON, unlike in a spreadsheet, 1e3 and 1.000 can each mean only one thing. */
function plainDigits(number: string): string {
  const value = Number(number);
  return /[.e]/i.test(number) && Number.isSafeInteger(value) && value !== 0
    ? String(value)
    : number;
}
