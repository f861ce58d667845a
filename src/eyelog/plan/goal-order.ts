// A Datalog clause means the same in any order. One that starts with its recursive call would ask
// for the whole relation when only the other end is bound, as in `path(From, paris)`.
import { NIL } from "#runtime/eyelog/terms/term.js";
import { ANY_BOUND } from "../builtins.js";
import { type Clause, type Goal, type Predicate, variablesIn } from "../program.js";

/** Splits such a clause in two: itself, and a copy that starts from the other end. */
export function withEitherOrder(clause: Clause, group: readonly Predicate[]): Clause[] {
  const { head, body } = clause;
  const [first] = body;
  if (first?.kind !== "call" || !group.includes(first.predicate)) return [clause];
  const passed = variablesIn(head).filter((variable) => first.args.includes(variable));
  const calls = body.filter(({ kind }) => kind === "call");
  const start = calls.find(({ args }) =>
    variablesIn(args).some((variable) => head.includes(variable) && !passed.includes(variable)),
  );
  if (!start || passed.length === 0 || first.args.some(({ kind }) => kind === "constant"))
    return [clause];

  const { span } = first;
  const list = { kind: "list", items: passed, tail: { kind: "constant", value: NIL } } as const;
  const isBound: Goal = { kind: "builtin", builtin: ANY_BOUND, args: [list], span };
  const isUnbound: Goal = { kind: "not", body: [isBound], args: [], span };
  const reordered = [
    start,
    ...calls.filter((call) => call !== start).reverse(),
    ...body.filter(({ kind }) => kind !== "call"),
  ];
  return [
    { ...clause, body: [isBound, ...body] },
    { ...clause, body: [isUnbound, ...reordered] },
  ];
}
