// Between the terms of applications and those of the machine. Neither direction recurses.
import { finite } from "../terms/copy.js";
import { numberOfText, spellingOf } from "../terms/numbers.js";
import { print, type SizeGuard, UNGUARDED, type VariableNamer } from "../terms/print.js";
import { Reader } from "../terms/read.js";
import * as inner from "../terms/term.js";
import { atom, number, string, type Term, termOf, type Value, variable } from "./terms.js";

/** A node's children, and how to make its counterpart from theirs. */
type Expansion<From, To> = readonly [readonly From[], (parts: To[]) => To];

function transform<From, To>(
  root: From,
  guard: SizeGuard,
  expand: (node: From) => Expansion<From, To>,
): To {
  const open = [{ expansion: expand(root), parts: [] as To[] }];
  for (let visited = 1; ;) {
    const { expansion, parts } = open.at(-1)!;
    const [children, build] = expansion;
    if (parts.length < children.length) {
      guard.checkSize(++visited);
      open.push({ expansion: expand(children[parts.length]!), parts: [] });
      continue;
    }
    open.pop();
    if (open.length === 0) return build(parts);
    open.at(-1)!.parts.push(build(parts));
  }
}

export function importTerm(
  value: Value,
  guard: SizeGuard,
  variableNamed: (name: string) => inner.Term,
): inner.Term {
  const importLeaf = (term: Term): inner.Term | undefined => {
    // The constructors check terms that were written as object literals.
    if (term.kind === "atom") return atom(term.name).name;
    if (term.kind === "string") return new inner.Text(string(term.value).value);
    if (term.kind === "variable") return variableNamed(variable(term.name).name);
    if (term.kind !== "number") return undefined;
    const isPlain = Number.isSafeInteger(term.value) && term.text === String(term.value);
    return isPlain ? (term.value as number) + 0 : numberOfText(number(term.text).text);
  };
  // A compound without compounds in it, as most facts are, needs no stack.
  const root = Array.isArray(value) ? undefined : termOf(value);
  if (root?.kind === "compound" && root.args.every(isLeaf))
    return inner.compoundOf(
      atom(root.name).name,
      root.args.map((arg) => importLeaf(arg)!),
    );

  return transform<Value, inner.Term>(value, guard, (node) => {
    if (Array.isArray(node)) return [node as readonly Value[], (items) => inner.listOf(items)];
    const term = termOf(node);
    if (term.kind === "compound")
      return [term.args, (args) => inner.compoundOf(atom(term.name).name, args)];
    if (term.kind !== "list") return [[], () => importLeaf(term)!];
    if (term.tail === undefined) return [term.items, (items) => inner.listOf(items)];
    return [[term.tail, ...term.items], ([tail, ...items]) => inner.listOf(items, tail)];
  });
}

function isLeaf(term: Term | undefined): boolean {
  return term?.kind === "atom" || term?.kind === "number" || term?.kind === "string";
}

export function exportTerm(root: inner.Term, guard: SizeGuard, nameOf: VariableNamer): Term {
  const first = inner.deref(root);
  if (!inner.isCompound(first)) return exportLeaf(first, nameOf);
  return transform<inner.Term, Term>(finite(first, guard), guard, (node) => {
    const term = inner.deref(node);
    if (term instanceof inner.Struct)
      return [term.args, (args) => ({ kind: "compound", name: term.name, args })];
    if (!(term instanceof inner.Cons)) return [[], () => exportLeaf(term, nameOf)];
    const cells: inner.Term[] = [];
    let rest: inner.Term = term;
    for (; rest instanceof inner.Cons; rest = inner.deref(rest.tail))
      guard.checkSize(cells.push(rest.head));
    if (rest === inner.NIL) return [cells, (items) => ({ kind: "list", items })];
    return [[rest, ...cells], ([tail, ...items]) => ({ kind: "list", items, tail })];
  });
}

function exportLeaf(
  term: Exclude<inner.Term, inner.Cons | inner.Struct>,
  nameOf: VariableNamer,
): Term {
  if (term === inner.NIL) return { kind: "list", items: [] };
  if (typeof term === "string") return { kind: "atom", name: term };
  if (typeof term !== "object") return { kind: "number", text: String(term), value: term };
  if (term instanceof inner.Text) return { kind: "string", value: term.text };
  if (term instanceof inner.Var) return { kind: "variable", name: nameOf(term) };
  return number(spellingOf(term));
}

/** The term as Eyelog text, which reads back as the same term. */
export function formatTerm(value: Value): string {
  const names: string[] = [];
  const term = importTerm(value, UNGUARDED, (name) => new inner.Var(names.push(name) - 1));
  return print(term, UNGUARDED, ({ age }) => names[age]!);
}

/** The term that some Eyelog text stands for. */
export function parseTerm(text: string): Term {
  const names: string[] = [];
  const term = new Reader([text], (name) => new inner.Var(names.push(name) - 1)).goal();
  return exportTerm(term, UNGUARDED, ({ age }) => names[age]!);
}
