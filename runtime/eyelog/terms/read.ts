// Reads goals, and the facts that a module carries as text. Rules are the compiler's business.
import { numberOfText } from "./numbers.js";
import { compoundOf, conjunctionOf, listOf, NIL, type Term, Text } from "./term.js";

const BLANK = /(?:[ \t\n\v\f\r]+|%[^\n\r]*)/y;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const NEW_LINE = 10;
const SPACE = 32;
const PERCENT = 37;
const ZERO = 48;
const ENDS_NAME = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  Number(" \t\n\v\f\r()[],|.:'\"%".includes(String.fromCharCode(code))),
);
const UNTIL_QUOTE = { "'": /[^'\\]*/y, '"': /[^"\\]*/y };
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

/** A goal or fact is not valid Eyelog. */
export class TermSyntaxError extends SyntaxError {
  override readonly name = "TermSyntaxError";

  /** `token` is the text that was found instead, unless the text had ended. */
  constructor(
    message: string,
    readonly token?: string,
  ) {
    super(message);
  }
}

/** A bracket that has not been closed yet. */
export interface Open {
  readonly kind: "compound" | "list" | "tail" | "group";
  readonly name: string;
  readonly items: Term[];
}

export class Reader {
  private chunk = 0;
  private text: string;
  private at = 0;

  /** A term from `placeholders` stands between each two of `chunks`, as in a template literal. */
  constructor(
    private readonly chunks: readonly string[],
    private readonly variableNamed: (name: string) => Term,
    private readonly placeholders: readonly Term[] = [],
  ) {
    this.text = chunks[0] ?? "";
  }

  /** The whole text as one term. Terms with commas between them are a conjunction. */
  goal(): Term {
    return conjunctionOf(this.goals());
  }

  goals(): Term[] {
    const goals = [this.term()];
    while (this.eat(",")) goals.push(this.term());
    this.eat(".");
    if (!this.isDone()) this.refuse("the end");
    return goals;
  }

  /** Reads each term of the text. The last may do without its full stop. */
  forEachFact(take: (fact: Term) => void): void {
    while (!this.isDone()) {
      const fact = this.term();
      if (!this.eat(".") && !this.isDone()) this.refuse("`.`");
      take(fact);
    }
  }

  private term(): Term {
    const stack: Open[] = [];
    for (;;) {
      let term = this.begin(stack);
      while (term !== undefined) {
        if (stack.length === 0) return term;
        term = this.extend(stack, term);
      }
    }
  }

  /** Reads a term that has no parts, or else opens its bracket. */
  private begin(stack: Open[]): Term | undefined {
    const first = this.peek();
    if (first === undefined && this.chunk < this.placeholders.length) return this.placeholder();
    if (first === '"') return new Text(this.quoted(first));
    if (first === "'") return this.afterAtom(stack, this.quoted(first));
    if (this.eat("(")) return void stack.push({ kind: "group", name: "", items: [] });
    if (this.eat("[")) {
      if (this.eat("]")) return this.afterAtom(stack, NIL);
      return void stack.push({ kind: "list", name: "", items: [] });
    }
    const number = this.number();
    if (number !== undefined) return number;
    const name = this.name() ?? this.refuse("a term");
    const isVariable = first === "_" || (first! >= "A" && first! <= "Z");
    return isVariable ? this.variableNamed(name) : this.afterAtom(stack, name);
  }

  private number(): Term | undefined {
    const { text, at: start } = this;
    let end = start;
    let value = 0;
    for (let digit; (digit = text.charCodeAt(end) - ZERO) >= 0 && digit <= 9; end++)
      value = value * 10 + digit;
    if (end === start && text[start] !== "-") return undefined;
    // Most numbers are a few digits before a bracket or a comma, and need no pattern.
    const isPlain = end > start && end - start <= 9 && (text[start] !== "0" || end - start === 1);
    if (isPlain && (text[end] === "," || text[end] === ")")) {
      this.at = end;
      return value;
    }
    const spelling = this.match(NUMBER);
    return spelling === undefined ? undefined : numberOfText(spelling);
  }

  private name(): string | undefined {
    const { text, at: start } = this;
    let end = start;
    while (end < text.length && ENDS_NAME[text.charCodeAt(end)] !== 1) end++;
    return end === start ? undefined : text.slice(start, (this.at = end));
  }

  protected afterAtom(stack: Open[], name: string): Term | undefined {
    if (!this.eat("(")) return name;
    if (this.eat(")")) return compoundOf(name, []);
    return void stack.push({ kind: "compound", name, items: [] });
  }

  /** Adds an item to the innermost bracket, and gives the finished term if that closes it. */
  private extend(stack: Open[], item: Term): Term | undefined {
    const { kind, name, items } = stack.at(-1)!;
    if (kind === "tail") {
      this.close(stack, "]", "`]`");
      return listOf(items, item);
    }
    items.push(item);
    if (this.eat(",")) return undefined;
    if (kind !== "list") {
      this.close(stack, ")", "`,` or `)`");
      // A slice drops the spare room that pushing left.
      return kind === "group" ? conjunctionOf(items) : compoundOf(name, items.slice());
    }
    if (this.eat("|")) return void (stack[stack.length - 1] = { kind: "tail", name, items });
    this.close(stack, "]", "`,`, `|` or `]`");
    return listOf(items);
  }

  private close(stack: Open[], bracket: string, expected: string): void {
    if (!this.eat(bracket)) this.refuse(expected);
    stack.pop();
  }

  private placeholder(): Term {
    this.text = this.chunks[++this.chunk]!;
    this.at = 0;
    return this.placeholders[this.chunk - 1]!;
  }

  private quoted(quote: "'" | '"'): string {
    let content = "";
    for (this.at++; ; this.at += 2) {
      content += this.match(UNTIL_QUOTE[quote]);
      const [stop, following] = [this.text[this.at], this.text[this.at + 1]];
      if (stop === undefined) this.refuse(`a closing ${quote}`);
      if (stop === quote && following !== quote) break;
      content += stop === quote ? quote : (ESCAPES[following ?? ""] ?? following ?? "");
    }
    this.at++;
    return content;
  }

  private isDone(): boolean {
    return this.peek() === undefined && this.chunk >= this.placeholders.length;
  }

  private peek(): string | undefined {
    this.skipBlanks();
    return this.at < this.text.length ? this.text[this.at] : undefined;
  }

  private skipBlanks(): void {
    while (this.at < this.text.length) {
      const code = this.text.charCodeAt(this.at);
      if (code === SPACE || code === NEW_LINE) this.at++;
      else if ((code > SPACE && code !== PERCENT) || this.match(BLANK) === undefined) return;
    }
  }

  private eat(punctuation: string): boolean {
    this.skipBlanks();
    if (this.at >= this.text.length || this.text.charCodeAt(this.at) !== punctuation.charCodeAt(0))
      return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    return this.text.slice(this.at, (this.at = pattern.lastIndex));
  }

  private refuse(expected: string): never {
    const lines = [...this.chunks.slice(0, this.chunk), this.text.slice(0, this.at)]
      .join("_")
      .split(/\r\n?|\n/);
    const place = `${lines.length > 1 ? `line ${lines.length}, ` : ""}column ${lines.at(-1)!.length + 1}`;
    const token = this.name() ?? this.text[this.at];
    const absent = this.chunk < this.placeholders.length ? "a placeholder" : "the end";
    const found = token === undefined ? absent : JSON.stringify(token.slice(0, 40));
    throw new TermSyntaxError(`expected ${expected} at ${place}, found ${found}`, token);
  }
}
