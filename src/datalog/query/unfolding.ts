// Replaces a clause by the body that derives it, where the relation only combines or filters others.
// With `view(u, i) :- granted(u, i), !ban(i, u).` the query
//
//     readable(user, item) :- view(user, item).
//
// becomes `readable(user, item) :- granted(user, item), !ban(item, user).` and needs no table of `view`.
import { namesIn } from "../demand/heads.js";
import type { Recursions } from "../demand/recursions.js";
import {
  type Atom,
  type Constant,
  freshName,
  isPositiveAtom,
  type Literal,
  literalsIn,
  type Rule,
  type Variable,
} from "../rules.js";
import { isGround, substituteIn, variablesOf } from "../variables.js";

const MOST_CLAUSES = 12;

/** A relation of several rules gives a rule for each, up to `mostRules` in all. */
export function unfold(rule: Rule, recursions: Recursions, mostRules: number): Rule[] {
  // Which clauses guard an extern depends on how they are written.
  if (hasCalls(rule)) return [rule];
  for (const clause of rule.body.filter(isPositiveAtom)) {
    const { relation } = clause;
    const definitions = recursions.rulesOf(relation);
    const fits = (definition: Rule): boolean =>
      givesEachRowOnce(definition) && rule.body.length + definition.body.length <= MOST_CLAUSES;
    if (relation.best || recursions.isRecursive(relation) || definitions.length === 0) continue;
    if (definitions.length > mostRules || !definitions.every(fits)) continue;
    const share = Math.floor(mostRules / definitions.length);
    return definitions.flatMap((definition) =>
      unfold(replaced(rule, clause, definition), recursions, share),
    );
  }
  return [rule];
}

function hasCalls({ body }: Rule): boolean {
  return literalsIn(body).some(({ kind }) => kind === "call");
}

/** Otherwise the relation's table is what keeps the later clauses from running again for a copy. */
function givesEachRowOnce(rule: Rule): boolean {
  const { head, body } = rule;
  const columns = new Set(variablesOf(head.args));
  const generators = body.filter((each) => isPositiveAtom(each) || each.kind === "enumeration");
  return (
    !hasCalls(rule) &&
    head.args.every(({ kind }) => kind === "variable") &&
    columns.size === head.args.length &&
    isGround(generators, columns) &&
    body.filter(isPositiveAtom).every(({ terms }) => terms.every(({ kind }) => kind !== "wildcard"))
  );
}

function replaced(rule: Rule, clause: Atom, { head, body }: Rule): Rule {
  const names = namesIn(rule);
  const standIns = new Map<string, Variable | Constant>();
  variablesOf(head.args).forEach((name, column) => {
    const term = clause.terms[column]!;
    if (term.kind !== "wildcard") standIns.set(name, term);
  });
  const standInFor = (use: Variable): Variable | Constant => {
    if (!standIns.has(use.name))
      standIns.set(use.name, { ...use, name: freshName(use.name, names) });
    // A variable that may be `null` in one clause can be known not to be in another.
    return { ...standIns.get(use.name)!, type: use.type };
  };
  const inserted: Literal[] = body.map((literal) => substituteIn(literal, standInFor));
  return {
    ...rule,
    body: rule.body.flatMap((literal) => (literal === clause ? inserted : literal)),
  };
}
