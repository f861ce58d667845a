import { type Atom, freshName, type Literal, literalsIn, type Rule, variable } from "../rules.js";
import { variablesOf } from "../variables.js";

/** An atom that matches the head, and the rule with the equations that computed arguments need. */
export function seededByHead(written: Rule): { rule: Rule; seed: Atom } {
  const { relation, args } = written.head;
  const names = new Set(variablesOf(literalsIn(written.body)));
  const equations: Literal[] = [];
  const terms = args.map((argument, column) => {
    if (argument.kind === "variable" || argument.kind === "constant") return argument;
    const wanted = {
      ...variable(freshName(relation.fields[column] ?? "wanted", names), argument.type),
      isTemporary: true,
    };
    equations.push({
      kind: "comparison",
      operator: "=",
      left: wanted,
      right: argument,
      isAuxiliary: true,
    });
    return wanted;
  });
  return {
    rule: { ...written, body: [...written.body, ...equations] },
    seed: { kind: "atom", relation, terms, negated: false },
  };
}
