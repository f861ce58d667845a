// Walks JSON one value at a time. Unlike `JSON.parse` it knows where each row is, keeps the digits
// of numbers, and passes over comments and trailing commas.
import { createScanner, type JSONScanner } from "jsonc-parser";
import { refusal, showCell } from "../cells.js";
import { Cursor } from "./text.js";

/** The library's `SyntaxKind`, which as a `const enum` cannot be imported. */
const TOKENS = [
  ...["", "{", "}", "[", "]", ",", ":", "null", "boolean", "boolean", "string", "number"],
  ...["comment", "comment", "space", "space", "unknown", "end"],
] as readonly Token[];

type Token = JsonValue["kind"] | "}" | "]" | "," | ":" | "comment" | "unknown" | "end";

/** The items of an array or object are not read with it; `seek` goes back for them. */
export interface JsonValue {
  readonly kind: "{" | "[" | "null" | "boolean" | "string" | "number";
  /** A string's content, and for other scalars their spelling. */
  readonly text: string;
  readonly offset: number;
}

const MAX_DEPTH = 500;
const VALUE_TOKENS = new Set<Token>(["{", "[", "null", "boolean", "string", "number"]);

export class JsonScanner {
  token: Token = "end";
  private readonly scanner: JSONScanner;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    this.scanner = createScanner(text, true);
    this.advance();
  }

  get offset(): number {
    return this.scanner.getTokenOffset();
  }

  seek(offset: number): void {
    this.scanner.setPosition(offset);
    this.advance();
  }

  /** Calls `read` at each item of the array that starts here, and `read` must consume it. */
  items(read: () => void): void {
    this.sequence("[", "]", read);
  }

  members(read: (key: string) => void): void {
    this.sequence("{", "}", () => {
      const key = this.scanner.getTokenValue();
      this.expect("string", "a key in double quotes");
      this.expect(":");
      read(key);
    });
  }

  value(depth = 0): JsonValue {
    const { token, offset } = this;
    if (!VALUE_TOKENS.has(token)) throw this.unexpected("a value");
    if (depth > MAX_DEPTH) throw this.refusal(offset, `this is nested over ${MAX_DEPTH} deep`);
    const text = this.scanner.getTokenValue();
    if (token === "[") this.items(() => this.value(depth + 1));
    else if (token === "{") this.members(() => this.value(depth + 1));
    else this.advance();
    return { kind: token as JsonValue["kind"], text, offset };
  }

  /** Consumes the token if it is the one given. */
  accept(token: Token): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  placeOf(offset: number): Cursor {
    return new Cursor(this.file, this.text, offset);
  }

  refusal(offset: number, cause: string): Error {
    return refusal(this.placeOf(offset), cause);
  }

  private sequence(open: Token, close: Token, read: () => void): void {
    this.expect(open);
    while (!this.accept(close)) {
      read();
      if (this.token !== close) this.expect(",", `"," or "${close}"`);
    }
  }

  private expect(token: Token, description = `"${token}"`): void {
    if (!this.accept(token)) throw this.unexpected(description);
  }

  private unexpected(wanted: string): Error {
    const found = this.token === "end" ? "the end of the file" : this.spelling();
    return this.refusal(this.offset, `this is not valid JSON: expected ${wanted}, found ${found}`);
  }

  private spelling(): string {
    return showCell(this.text.slice(this.offset, this.scanner.getPosition()));
  }

  private advance(): void {
    this.token = TOKENS[this.scanner.scan()]!;
    if (this.scanner.getTokenError())
      throw this.refusal(this.offset, `this is not valid JSON: ${this.spelling()} is malformed`);
  }
}
