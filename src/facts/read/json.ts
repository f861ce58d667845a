// Finds the rows in JSON and JSON Lines: in a list, one after another, or in an object round a list.
import { CLOSE_BRACKET, COMMA, OPEN_BRACE, OPEN_BRACKET } from "../bytes.js";
import { simplified } from "../names.js";
import { type JsonRow, JsonRows, scanOpenArray, scanRow } from "./json-rows.js";
import { END, JsonScanner, type JsonValue } from "./json-scanner.js";
import { PlainJson } from "./plain-json.js";
import { type Reading, refusal } from "./reading.js";
import { flagFor, NamedRows, Sections } from "./sections.js";

/** Either may be in a file of either kind. The kind only settles what could be read both ways. */
type Kind = "document" | "lines";

/** An object that is in no array. It is a row, a row that names its relation, or a wrapper. */
interface OuterObject extends Required<JsonRow> {
  readonly lists: Sections;
  /** The first byte within the list that was read on trial. */
  readonly firstInList: number;
  /** The value under the key `row`. */
  readonly row?: JsonRow;
}

/** What web services call the list in an answer. */
const USUAL_LIST = /^(data|rows|items|results?|records|values?|entries|list|content)$/;

export function readJson(reading: Reading, kind: Kind): void {
  new JsonReader(reading, kind).read();
}

class JsonReader {
  private readonly json: JsonScanner;
  private readonly plain: PlainJson;
  private readonly rows: JsonRows;
  private readonly tagged: NamedRows;
  private hasWarned = false;

  constructor(
    private readonly reading: Reading,
    private readonly kind: Kind,
  ) {
    this.json = new JsonScanner(reading.text);
    this.plain = new PlainJson(reading);
    this.rows = new JsonRows(reading, this.plain);
    this.tagged = new NamedRows(reading);
  }

  read(): void {
    const { json, reading } = this;
    // A failed export leaves an empty file, which must not pass for an empty relation.
    if (this.kind === "document" && json.peek() === END)
      throw this.refusal(1, "this file is empty, which is not valid JSON; write [] for no rows");
    for (let isFirst = true; json.peek() !== END; isFirst = false) {
      const { line } = reading.text;
      if (json.accept(OPEN_BRACE)) this.placeObject(this.scanOuterObject(line), isFirst);
      else if (!json.accept(OPEN_BRACKET)) this.rows.append(scanRow(json, line));
      else if (this.holdsRows()) this.readList();
      else this.rows.append(scanOpenArray(json, line));
      this.plain.readOuterRows();
      json.accept(COMMA);
    }
    this.tagged.finish();
  }

  /** Whether the array that has just opened is a list of rows, and not a row itself. */
  private holdsRows(): boolean {
    if (this.kind === "document" && this.reading.rows.arity === 1) return true;
    return [OPEN_BRACKET, OPEN_BRACE, CLOSE_BRACKET].includes(this.json.peek());
  }

  /** Reads the list that has just opened. If it is one of `lists`, that is on trial. */
  private readList(lists?: Sections): void {
    const { json, rows, plain, reading } = this;
    let isFirst = true;
    json.items(() => {
      if (!isFirst && lists?.isSound !== false) plain.readItems();
      isFirst = false;
      if (json.peek() === CLOSE_BRACKET) return;
      const row = scanRow(json, reading.text.line);
      if (lists) lists.attempt(() => rows.append(row));
      else rows.append(row);
    });
  }

  private scanOuterObject(line: number): OuterObject {
    const { json, reading } = this;
    const keys: string[] = [];
    const values: JsonValue[] = [];
    const lists = new Sections(reading);
    let firstInList = END;
    let row: JsonRow | undefined;
    json.members((key) => {
      const first = json.peek();
      const container: JsonValue = {
        kind: first === OPEN_BRACKET ? "array" : "object",
        text: "",
        line: reading.text.line,
      };
      const isTagged = key === "row" && (first !== OPEN_BRACKET || keys.includes("relation"));
      keys.push(key);
      if (isTagged) {
        row = scanRow(json, container.line);
        values.push(first === OPEN_BRACKET || first === OPEN_BRACE ? container : row.values[0]!);
      } else if (first === OPEN_BRACKET && lists.enter(key, container.line)) {
        json.accept(OPEN_BRACKET);
        firstInList = json.peek();
        this.rows.startList();
        this.readList(lists);
        this.rows.startList();
        values.push(container);
      } else {
        values.push(json.value());
      }
    });
    return { line, keys, values, lists, firstInList, row };
  }

  private placeObject(object: OuterObject, isFirst: boolean): void {
    const { reading, rows, json } = this;
    const { keys, values, lists, row, line } = object;
    const fields = rows.fieldsIn(object);
    const isDeclared =
      reading.options.rowsFrom?.has(reading.schema.name) && lists.chosen?.fit === "exact";
    const isWholeDocument = isFirst && this.kind === "document" && json.peek() === END;
    if (fields === "all" && !isDeclared) {
      this.checkForWrapper(object, isWholeDocument);
      lists.discard();
      return rows.append(object);
    }

    const relation = values[keys.indexOf("relation")];
    if (relation?.kind === "string" && row) {
      lists.discard();
      if (!this.tagged.takes(relation.text, line)) return;
      this.plain.learnTag(relation.text);
      return rows.append(row);
    }

    // An object that wraps nothing is a faulty row, and adding it says what it lacks.
    if (!isDeclared && !this.couldWrap(object, fields !== "none" && !isWholeDocument))
      return rows.append(object);
    const doubt = lists.accept();
    const { chosen } = lists;
    // Under a usual name, objects that name the fields leave no doubt.
    const isUsual =
      USUAL_LIST.test(simplified(chosen!.name)) &&
      [OPEN_BRACE, CLOSE_BRACKET].includes(object.firstInList);
    if (doubt && !isUsual) this.warnOnce(chosen!.line, doubt);
  }

  /** An object that has every field may still be a wrapper, whose own keys happen to match. */
  private checkForWrapper(
    { lists, firstInList, line }: OuterObject,
    isWholeDocument: boolean,
  ): void {
    const { chosen } = lists;
    if (!chosen || this.reading.options.rowsFrom?.has(this.reading.schema.name)) return;
    const holdsRows = lists.isSound && [OPEN_BRACE, OPEN_BRACKET].includes(firstInList);
    const isNamed = chosen.fit !== "other" || USUAL_LIST.test(simplified(chosen.name));
    if (!holdsRows && chosen.fit === "other" && !(isNamed && isWholeDocument)) return;
    const choice = `pass ${flagFor(this.reading, chosen.name)} to read the list, or put the rows in [ and ]`;
    if (isWholeDocument && isNamed)
      throw this.refusal(
        line,
        `both this object and its list \`${chosen.name}\` could hold the rows; ${choice}`,
      );
    this.warnOnce(
      line,
      `this object is read as a row, though its list \`${chosen.name}\` could hold the rows; ${choice}`,
    );
  }

  private couldWrap({ lists, values, firstInList }: OuterObject, looksLikeRow: boolean): boolean {
    const { chosen, names } = lists;
    if (!chosen || looksLikeRow) return false;
    return (
      chosen.fit !== "other" ||
      names.some((name) => USUAL_LIST.test(simplified(name))) ||
      values.every(({ kind }) => kind === "array") ||
      [OPEN_BRACE, OPEN_BRACKET].includes(firstInList)
    );
  }

  private warnOnce(line: number, cause: string): void {
    if (!this.hasWarned) this.reading.warn(line, cause);
    this.hasWarned = true;
  }

  private refusal(line: number, cause: string): Error {
    return refusal({ file: this.reading.text.file, line }, cause);
  }
}
