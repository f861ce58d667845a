// A frozen term is a copy that backtracking cannot change. Its variables are numbered in order of
// appearance, so variants are identical, and each compound carries a hash of all that is in it.
// A compound that is found to hold no variable is marked, and from then on is shared, not copied.
import { HASH_MASK, hashName, hashSymbol, mix } from "./hash.js";
import type { SizeGuard } from "./print.js";
import { Cons, deref, isCompound, Struct, type Term, Var } from "./term.js";

/** Copying recurses this far before it turns to a stack of its own. */
const NATIVE_DEPTH = 24;

abstract class Copier {
  /** How many parts it has visited. */
  parts = 0;

  constructor(private readonly guard: SizeGuard) {}

  protected abstract replace(variable: Var): Term;

  copy(input: Term, room = NATIVE_DEPTH): Term {
    const term = deref(input);
    if (typeof term !== "object") return term;
    if (term instanceof Var) return this.replace(term);
    if (!needsCopy(term)) return term;
    if (room === 0) return this.copyDeep(term);
    this.guard.checkSize(++this.parts);
    if (term instanceof Cons)
      return rebuiltCell(term, this.copy(term.head, room - 1), this.copy(term.tail, room - 1));
    return rebuiltStruct(term, this.copyAll(term.args, room - 1));
  }

  copyAll(terms: readonly Term[], room = NATIVE_DEPTH): Term[] {
    const copies = new Array<Term>(terms.length);
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at]!;
      copies[at] = typeof term === "object" ? this.copy(term, room) : term;
    }
    return copies;
  }

  private copyDeep(term: Term): Term {
    const parents: (Cons | Struct)[] = [];
    /** Where each parent's finished arguments begin in `finished`. */
    const starts: number[] = [];
    const finished: Term[] = [];
    for (;;) {
      if (needsCopy(term)) {
        // The way down a cyclic term repeats, so sooner or later it meets its own midpoint.
        this.guard.checkSize(parents[parents.length >> 1] === term ? Infinity : ++this.parts);
        parents.push(term);
        starts.push(finished.length);
      } else {
        finished.push(term instanceof Var ? this.replace(term) : term);
      }
      for (;;) {
        const parent = parents[parents.length - 1];
        if (parent === undefined) return finished[0]!;
        const start = starts[starts.length - 1]!;
        const next = argumentAt(parent, finished.length - start);
        if (next !== undefined) {
          term = deref(next);
          break;
        }
        parents.pop();
        starts.pop();
        if (parent instanceof Struct) {
          finished.push(rebuiltStruct(parent, finished.splice(start)));
        } else {
          const tail = finished.pop()!;
          finished[start] = rebuiltCell(parent, finished[start]!, tail);
        }
      }
    }
  }
}

function needsCopy(term: Term): term is Cons | Struct {
  return isCompound(term) && term.hash <= 0;
}

function argumentAt(parent: Cons | Struct, position: number): Term | undefined {
  if (parent instanceof Struct) return parent.args[position];
  return position === 0 ? parent.head : position === 1 ? parent.tail : undefined;
}

/** A ground cell that is unchanged is kept and marked. */
function rebuiltCell(original: Cons, head: Term, tail: Term): Cons {
  const isGround = isFrozenGround(head) && isFrozenGround(tail);
  const isUnchanged = isGround && head === original.head && tail === original.tail;
  const cell = isUnchanged ? original : new Cons(head, tail);
  cell.hash = stamp(mix(mix(hashSymbol(cell), hashOf(head)), hashOf(tail)), isGround);
  return cell;
}

function rebuiltStruct(original: Struct, args: readonly Term[]): Struct {
  const hash = hashOfStruct(original.name, args);
  const isKept = hash > 0 && areUnchanged(args, original.args);
  const struct = isKept ? original : new Struct(original.name, args);
  struct.hash = hash;
  return struct;
}

function areUnchanged(copies: readonly Term[], originals: readonly Term[]): boolean {
  for (let at = 0; at < copies.length; at++) {
    const original = originals[at]!;
    if (typeof original === "object" && original !== copies[at]) return false;
  }
  return true;
}

/** A frozen compound of arguments that are frozen already. */
export function frozenStruct(name: string, args: readonly Term[]): Struct {
  const struct = new Struct(name, args);
  struct.hash = hashOfStruct(name, args);
  return struct;
}

function hashOfStruct(name: string, args: readonly Term[]): number {
  let hash = hashName(name, args.length);
  let isGround = true;
  for (let at = 0; at < args.length; at++) {
    const argument = args[at]!;
    hash = mix(hash, hashOf(argument));
    isGround &&= isFrozenGround(argument);
  }
  return stamp(hash, isGround);
}

/** The sign of a compound's hash says whether it is ground. */
function stamp(hash: number, isGround: boolean): number {
  return isGround ? hash & HASH_MASK || 1 : ~(hash & HASH_MASK);
}

export function hashOf(frozen: Term): number {
  if (typeof frozen === "number") return frozen | 0;
  return typeof frozen === "object" && isCompound(frozen) ? frozen.hash : hashSymbol(frozen);
}

export function isFrozenGround(frozen: Term): boolean {
  if (typeof frozen !== "object") return true;
  return isCompound(frozen) ? frozen.hash > 0 : !(frozen instanceof Var);
}

class Renamer extends Copier {
  constructor(
    guard: SizeGuard,
    protected readonly replace: (variable: Var) => Term,
  ) {
    super(guard);
  }
}

/** Copies a term without its bindings, with `replace` of each unbound variable in its place. */
export function copy(root: Term, guard: SizeGuard, replace: (variable: Var) => Term): Term {
  return new Renamer(guard, replace).copy(root);
}

/** Refuses a cyclic term at once, for work that would use much memory before it passed a limit. */
export function finite(term: Term, guard: SizeGuard): Term {
  return copy(term, guard, (variable) => variable);
}

/** Beyond this many variables, a map finds one faster than a search does. */
const SEARCHED_VARIABLES = 16;
/** Frozen variables are never bound, so all frozen terms share the first few. */
const NUMBERED = /* @__PURE__ */ Array.from({ length: 64 }, (_, number) => new Var(number));
const NO_VARIABLES: readonly Var[] = [];

/** Its copies are frozen. */
export class Freezer extends Copier {
  /** The unbound variables that it has met, in the order of their numbers. */
  variables = NO_VARIABLES;
  private numbers: Map<Var, number> | undefined = undefined;

  protected replace(variable: Var): Term {
    const { variables } = this;
    if (variables.length > SEARCHED_VARIABLES)
      this.numbers ??= new Map(variables.map((each, number) => [each, number]));
    let number = this.numbers ? (this.numbers.get(variable) ?? -1) : variables.indexOf(variable);
    if (number < 0) {
      number = variables.length;
      this.numbers?.set(variable, number);
      // A literal is allocated at its size, where a first push leaves room for sixteen more.
      if (number < 2) this.variables = number === 0 ? [variable] : [variables[0]!, variable];
      else (variables as Var[]).push(variable);
    }
    return NUMBERED[number] ?? new Var(number);
  }
}

export function freeze(input: Term, guard: SizeGuard): Term {
  const term = deref(input);
  if (isFrozenGround(term)) return term;
  return (term instanceof Struct ? frozenIfFlat(term) : undefined) ?? new Freezer(guard).copy(term);
}

/** Most answers are like `state(3, on)`, which is hashed in one pass and copied only for bindings. */
function frozenIfFlat(struct: Struct): Struct | undefined {
  const { name, args } = struct;
  let hash = hashName(name, args.length);
  let hasBindings = false;
  for (let at = 0; at < args.length; at++) {
    let value = args[at]!;
    if (typeof value === "object") {
      value = deref(value);
      if (typeof value === "object") return undefined;
      hasBindings = true;
    }
    hash = mix(hash, hashOf(value));
  }
  const frozen = hasBindings ? new Struct(name, args.map(deref)) : struct;
  frozen.hash = stamp(hash, true);
  return frozen;
}

/** A frozen term with `variables` in place of its own. Those that are missing are added. */
export function thaw(frozen: Term, source: SizeGuard & { fresh(): Var }, variables?: Var[]): Term {
  if (isFrozenGround(frozen)) return frozen;
  const fresh = variables ?? [];
  return copy(frozen, source, ({ age }) => (fresh[age] ??= source.fresh()));
}
