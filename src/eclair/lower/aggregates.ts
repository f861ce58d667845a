import * as datalog from "../../datalog/rules.js";
import { baseOf, isOptional, optional } from "../../datalog/types.js";
import { alternativesOf } from "../alternatives.js";
import { countsMatches, type MatchShape, matchShapesOf } from "../matches.js";
import { type Aggregate, groupOf, type Variable, variablesIn } from "../syntax.js";
import { Flattening } from "./flatten.js";
import { termFor } from "./optionals.js";
import { hasWitnesses, withWitnessClauses } from "./witnesses.js";

type Identity = (datalog.Variable | datalog.Constant)[];

/** Adds the aggregate as a literal of its own, and gives the variable that holds its result. */
export function lowerAggregate(aggregate: Aggregate, outer: Flattening): datalog.Variable {
  const { operator, value, witnesses } = aggregate;
  const groupIds = groupOf(aggregate);
  const shapes = matchShapesOf(aggregate, outer.symbols.signatures);
  const results = value ? [value] : [];
  // The clauses that find a witness bind further variables, which do not make further matches.
  const mayRepeat = shapes.length > 1 || hasWitnesses([...results, ...aggregate.body]);

  const alternatives = shapes.flatMap((shape) =>
    alternativesOf(withWitnessClauses(shape.clauses, results)).map((clauses) => {
      const inner = new Flattening(outer.body.inner(witnesses && groupIds), outer.symbols);
      for (const clause of clauses) inner.clause(clause);
      const aggregated = value && inner.present(value);
      const body = inner.body.literals;
      if (operator === "count" && aggregated)
        return { body, identity: [termFor(aggregated, "distinct", aggregated.type, inner.body)] };
      const needsIdentity = mayRepeat && countsMatches(aggregate);
      const identity = needsIdentity ? identityOf(shape, shapes, inner) : [];
      return { value: aggregated, body, identity };
    }),
  );
  const width = Math.max(...alternatives.map(({ identity }) => identity.length));
  for (const { identity } of alternatives)
    while (identity.length < width) identity.push(datalog.constant(0, "u32"));

  const uses = variablesIn([aggregate]).filter(({ id }) => groupIds.includes(id));
  const group = [...new Map(uses.map((use) => [use.id, outer.variable(use)])).values()];
  const type = operator === "count" ? "u32" : baseOf(value!.type!);
  const result = outer.body.temporary(operator, aggregate.type!);
  const isAuxiliary = true;
  outer.body.add({ kind: "aggregate", operator, type, group, alternatives, result, isAuxiliary });
  return result;
}

/** The number of the alternative's shape, and then the values that tell its matches apart. */
function identityOf(shape: MatchShape, shapes: readonly MatchShape[], inner: Flattening): Identity {
  const peers = shapes.filter(({ key }) => key === shape.key);
  // One name may be a `u32` in this alternative and a `u32?` in another, which are stored differently.
  const termOf = (use: Variable, position: number): Identity[number] => {
    const isOptionalInAny = peers.some(({ variables }) => isOptional(variables[position]!.type!));
    const type = isOptionalInAny ? optional(use.type!) : use.type!;
    return termFor(inner.variable(use), use.name, type, inner.body);
  };
  const terms = [
    ...shape.variables.map(termOf),
    ...shape.rows.flatMap((row) => inner.atoms.get(row)!.terms as Identity),
  ];
  return [datalog.constant(shapes.indexOf(peers[0]!), "u32"), ...terms];
}
