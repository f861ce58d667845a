// Proposes orders for a rule's clauses. Sizes are not known until run time, so the module holds loops
// for a few orders, and `cheapestOrder` in the runtime picks one.
//
//   notify(c, p) :- purchase(o, c), line(o, p), recalled(p).
//
// gives "purchase, line, recalled", "line, recalled, purchase" and "recalled, line, purchase". It
// never gives "purchase, recalled, line", which would pair every purchase with every recalled product.
import { compareAtoms } from "../identity.js";
import { type Atom, isPositiveAtom, type Literal, type Term } from "../rules.js";
import { isGround, isVariableNamed, variablesOf } from "../variables.js";
import { bindComputed } from "./equations.js";

export interface OrderRequest {
  readonly body: readonly Literal[];
  /** The variables that are known before the first loop. */
  readonly known: readonly string[];
  /** The atom that has to come first, if one does. */
  readonly first?: Atom;
  /** A variable that needs no loop, because its values are passed on as a set. */
  readonly passedOn?: string;
  readonly limit: number;
}

export interface Candidate {
  readonly atoms: readonly Atom[];
  /** How many loops share no variable with those around them. */
  readonly crossProducts: number;
}

/** The beginning of an order. */
interface Prefix extends Candidate {
  readonly bound: ReadonlySet<string>;
  readonly remaining: readonly Atom[];
  readonly loops: number;
}

/**
 * Up to `limit` orders of a rule's positive atoms. They differ as early as the limit allows, since
 * the outer loops matter most, and they do not depend on the order in which the rule was written.
 */
export function candidateOrders(request: OrderRequest): Candidate[] {
  const { body, known, first, limit } = request;
  const atoms = inFixedOrder(body.filter(isPositiveAtom));
  const empty: Prefix = {
    atoms: [],
    crossProducts: 0,
    bound: new Set(known),
    remaining: atoms,
    loops: 0,
  };

  let prefixes = [first ? extend(empty, first, request) : absorbFilters(empty, request)];
  while (prefixes.some(({ remaining }) => remaining.length > 0)) {
    let room = limit - prefixes.length;
    prefixes = prefixes.flatMap((prefix) => {
      if (prefix.remaining.length === 0) return [prefix];
      const choices = nextAtoms(prefix).slice(0, room + 1);
      room -= choices.length - 1;
      return choices.map((atom) => extend(prefix, atom, request));
    });
  }
  const fewest = Math.min(...prefixes.map(({ crossProducts }) => crossProducts));
  return prefixes.filter(({ crossProducts }) => crossProducts === fewest);
}

/** An order that does not depend on the written one. */
export function inFixedOrder(atoms: readonly Atom[]): Atom[] {
  return atoms.toSorted(compareAtoms);
}

/** The atoms worth a loop next, those likely to match fewest rows first. */
function nextAtoms(prefix: Prefix): Atom[] {
  const { remaining, bound } = prefix;
  const connected = remaining.filter((atom) => isConnected(atom, bound));
  return (connected.length > 0 ? connected : remaining)
    .map((atom) => ({ atom, merits: meritsOf(atom, prefix) }))
    .sort((a, b) => a.merits.map((merit, i) => b.merits[i]! - merit).find(Boolean) ?? 0)
    .map(({ atom }) => atom);
}

/** Signs that an atom matches few rows, the strongest first. More is better. */
function meritsOf({ terms }: Atom, { atoms, bound }: Prefix): number[] {
  const known = terms.filter((term) => term.kind !== "wildcard" && isGround([term], bound));
  const joined = variablesOf(known);
  // By convention a first column identifies its row. A join on no such column is many to many.
  const identifies = (term: Term | undefined): boolean =>
    joined.some((name) => isVariableNamed(term, name));
  const isReferredTo = atoms.some((placed) => identifies(placed.terms[0]));
  // Branching off again from an early variable pairs its matches with all that were found since.
  const inOrderBound = [...bound];
  const depth = Math.max(-1, ...joined.map((name) => inOrderBound.indexOf(name)));
  return [
    joined.length,
    Number(identifies(terms[0])),
    known.length,
    Number(isReferredTo),
    depth,
    known.length - terms.length,
  ];
}

export function isConnected(atom: Atom, bound: ReadonlySet<string>): boolean {
  return variablesOf([atom]).some((name) => bound.has(name));
}

function extend(prefix: Prefix, atom: Atom, request: OrderRequest): Prefix {
  const crosses = prefix.loops > 0 && !isConnected(atom, prefix.bound);
  const longer: Prefix = {
    atoms: [...prefix.atoms, atom],
    crossProducts: prefix.crossProducts + Number(crosses),
    bound: new Set([...prefix.bound, ...variablesOf([atom])]),
    remaining: prefix.remaining.filter((other) => other !== atom),
    loops: prefix.loops + 1,
  };
  return absorbFilters(longer, request);
}

/** Atoms with nothing left to bind can only reduce the work, so their place is not a choice. */
function absorbFilters(prefix: Prefix, { body, passedOn }: OrderRequest): Prefix {
  const bound = new Set(prefix.bound);
  bindComputed(body, bound);
  const isFilter = (atom: Atom): boolean =>
    variablesOf([atom]).every((name) => bound.has(name) || name === passedOn);
  return {
    ...prefix,
    bound,
    atoms: [...prefix.atoms, ...prefix.remaining.filter(isFilter)],
    remaining: prefix.remaining.filter((atom) => !isFilter(atom)),
  };
}
