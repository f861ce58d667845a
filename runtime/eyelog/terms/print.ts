import { finite } from "./copy.js";
import { spellingOf } from "./numbers.js";
import { Cons, deref, isStruct, NIL, Numeral, Struct, type Term, Text, Var } from "./term.js";

const BARE_ATOM = /^(?:[a-z]\w*|[#$&*+\-/<=>?@^~\\]+|\[\])$/;
const ATOM_ESCAPES: Readonly<Record<string, string>> = {
  "'": "''",
  "\\": "\\\\",
  "\n": "\\n",
  "\t": "\\t",
};

/** Is told how many parts of a term have been visited, and throws if they are too many. */
export interface SizeGuard {
  checkSize(parts: number): void;
}

export const UNGUARDED: SizeGuard = { checkSize: () => undefined };

export type VariableNamer = (variable: Var) => string;

/** What is left to print of a compound: its next argument, or the rest of a list or conjunction. */
type Pending =
  | { readonly kind: "arguments"; readonly args: readonly Term[]; at: number }
  | { readonly kind: "list" | "conjunction"; rest: Term | undefined };

/** Text that reads back as the same term. */
export function print(root: Term, guard = UNGUARDED, nameOf: VariableNamer = byAge): string {
  const pending: Pending[] = [];
  let text = "";
  let next: Term | undefined = root;
  for (let parts = 0; next !== undefined; guard.checkSize(++parts)) {
    const term = deref(next);
    next = undefined;
    if (term instanceof Cons) {
      text += "[";
      pending.push({ kind: "list", rest: term.tail });
      next = term.head;
    } else if (!(term instanceof Struct)) {
      text += term instanceof Var ? nameOf(term) : printScalar(term);
    } else if (term.name === "," && term.args.length === 2) {
      text += "(";
      pending.push({ kind: "conjunction", rest: term.args[1] });
      next = term.args[0];
    } else {
      text += `${printAtom(term.name)}(`;
      pending.push({ kind: "arguments", args: term.args, at: 1 });
      next = term.args[0];
    }

    while (next === undefined && pending.length > 0) {
      const open = pending.at(-1)!;
      const [punctuation, item] = advance(open);
      text += punctuation;
      next = item;
      if (item === undefined) pending.pop();
    }
  }
  return text;
}

/** The punctuation that comes next in a compound, and the item after it unless it closes. */
function advance(open: Pending): readonly [string, Term?] {
  if (open.kind === "arguments")
    return open.at < open.args.length ? [", ", open.args[open.at++]] : [")"];
  const rest = open.rest === undefined ? undefined : deref(open.rest);
  open.rest = undefined;
  if (open.kind === "list") {
    if (rest === undefined || rest === NIL) return ["]"];
    if (!(rest instanceof Cons)) return [" | ", rest];
    open.rest = rest.tail;
    return [", ", rest.head];
  }
  if (rest === undefined) return [")"];
  if (!isStruct(rest, ",", 2)) return [", ", rest];
  open.rest = rest.args[1];
  return [", ", rest.args[0]];
}

export function printAtom(name: string): string {
  if (BARE_ATOM.test(name)) return name;
  return `'${name.replace(/['\\\n\t]/g, (character) => ATOM_ESCAPES[character]!)}'`;
}

/** `name/arity` */
export function indicator(name: string, arity: number): string {
  return `${printAtom(name)}/${arity}`;
}

function printScalar(term: string | number | bigint | Numeral | Text): string {
  if (typeof term === "string") return printAtom(term);
  if (term instanceof Text)
    return `"${term.text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  return term instanceof Numeral ? spellingOf(term) : String(term);
}

function byAge({ age }: Var): string {
  return `_${age}`;
}

/** What text built-ins see: a scalar without quotes, or a compound as printed. */
export function textOf(input: Term, guard: SizeGuard): string | undefined {
  const term = deref(input);
  if (typeof term === "string") return term;
  if (typeof term !== "object") return String(term);
  if (term instanceof Text) return term.text;
  return term instanceof Var ? undefined : print(finite(term, guard), guard);
}

const EXCERPT_LENGTH = 200;

/** As much of a printed term as a message has room for. */
export function excerptOf(text: string): string {
  return text.length > EXCERPT_LENGTH ? `${text.slice(0, EXCERPT_LENGTH)}...` : text;
}
