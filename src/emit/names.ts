import ts from "./typescript.cjs";

/** Words that cannot name a variable in a module, and the globals that generated code relies on. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
   export extends false finally for function if implements import in instanceof interface let new
   null package private protected public return static super switch this throw true try typeof
   undefined var void while with yield
   Infinity Math NaN Object Record exports globalThis module require`.split(/\s+/),
);

const TARGET = ts.ScriptTarget.ES2022;

export function isIdentifierName(name: string): boolean {
  if (/^[a-z_$][\w$]*$/i.test(name)) return true;
  return name !== "" && [...name].every((character, position) => fitsAt(character, position));
}

function fitsAt(character: string, position: number): boolean {
  return (position === 0 ? ts.isIdentifierStart : ts.isIdentifierPart)(
    character.codePointAt(0)!,
    TARGET,
  );
}

/** `camelCase("team_reads", "by", "team")` is `teamReadsByTeam`. */
export function camelCase(...words: readonly string[]): string {
  const [first = "", ...rest] = words
    .flatMap((word) => word.split(/[_ ]+/))
    .filter((word) => word !== "");
  return first + rest.map(capitalized).join("");
}

export function pascalCase(...words: readonly string[]): string {
  return capitalized(camelCase(...words));
}

function capitalized(word: string): string {
  return word.replace(/^./u, (letter) => letter.toUpperCase());
}

/** Hands out identifiers. A name gets a number only when it would clash. */
export class Scope {
  private readonly taken = new Set<string>();
  private readonly nextSuffix = new Map<string, number>();

  constructor(private readonly parent?: Scope) {}

  /** Keeps `names` for code that refers to them as they are. */
  reserve(names: Iterable<string>): this {
    for (const name of names) this.taken.add(name);
    return this;
  }

  fresh(wanted: string): ts.Identifier {
    const legal = isIdentifierName(wanted) ? wanted : legalized(wanted);
    const base = RESERVED.has(legal) ? `${legal}_` : legal;
    let name = base;
    let suffix = this.nextSuffix.get(base) ?? 2;
    while (this.has(name)) name = /\d$/.test(base) ? `${base}_${suffix++}` : `${base}${suffix++}`;
    this.nextSuffix.set(base, suffix);
    this.taken.add(name);
    return ts.factory.createIdentifier(name);
  }

  private has(name: string): boolean {
    return this.taken.has(name) || (this.parent?.has(name) ?? false);
  }
}

function legalized(name: string): string {
  const characters = [...name].map((character) => (fitsAt(character, 1) ? character : "_"));
  return characters.length > 0 && fitsAt(characters[0]!, 0)
    ? characters.join("")
    : `_${characters.join("")}`;
}
