// Keeps `null` out of the columns and externs whose types have no `?`.
import { baseOf, isOptional } from "../../datalog/types.js";
import { possibleNull } from "../../diagnostics/catalogue/eclair.js";
import { isPositiveAtom, type Signatures } from "../program.js";
import {
  type Application,
  type Body,
  type Clause,
  type Expression,
  type Field,
  isScope,
  type Part,
  partsOf,
  type Rule,
  type Variable,
  variablesIn,
  walk,
} from "../syntax.js";
import type { CheckContext } from "./context.js";

export function checkNulls(rule: Rule, parameters: readonly Field[], context: CheckContext): void {
  const { heads, body } = rule;
  if (!walk([...heads, ...body]).some((node) => "type" in node && isOptional(node.type!))) return;
  const idsOf = (fields: readonly Field[]): string[] => fields.map(({ name }) => name!.text);
  const required = idsOf(parameters.filter(({ type }) => !type.isOptional));
  checkBody(heads, body, new Set(required), context);

  // A variable that a `T` column holds needs no room for `null`, and joins faster without it.
  const plain = new Set([...required, ...matchedPlainly(body, context.signatures)]);
  for (const id of idsOf(parameters)) if (!required.includes(id)) plain.delete(id);
  for (const use of variablesIn([...heads, ...body]))
    if (plain.has(use.id)) use.type = baseOf(use.type!);
}

function checkBody(
  heads: readonly Part[],
  body: Body,
  known: ReadonlySet<string>,
  context: CheckContext,
): void {
  const present = presentAfter(body, known, context.signatures);
  for (const node of walk([...heads, ...body], (each) => !isScope(each))) {
    const call = node.kind === "negation" ? node.atom : node;
    if (call.kind === "application") {
      const signature = call.convertsTo ? undefined : context.signatures.get(call.name.text);
      if (signature?.kind === "extern" || (signature && heads.includes(call)))
        checkArguments(call, signature.fields, present, context);
    } else if (node.kind === "aggregate") {
      checkBody(node.value ? [node.value] : [], node.body, present, context);
    } else if (node.kind === "disjunction") {
      for (const branch of node.branches) checkBody([], branch, present, context);
    }
  }
}

function checkArguments(
  { args }: Application,
  fields: readonly Field[],
  present: ReadonlySet<string>,
  { report }: CheckContext,
): void {
  args.forEach((argument, position) => {
    const { type, span } = fields[position]!;
    if (type.isOptional || isPresent(argument, present)) return;
    const variable = argument.kind === "variable" ? argument.name : undefined;
    report(possibleNull.at(argument.span, { variable, expected: type.text, declared: span }));
  });
}

/** The ids of the variables that cannot be `null` once `body` holds, given that `known` cannot. */
function presentAfter(body: Body, known: ReadonlySet<string>, signatures: Signatures): Set<string> {
  const present = new Set(known);
  for (let before = -1; before !== present.size;) {
    before = present.size;
    for (const clause of body)
      for (const id of presentAfterClause(clause, present, signatures)) present.add(id);
  }
  return present;
}

function presentAfterClause(
  clause: Clause,
  present: ReadonlySet<string>,
  signatures: Signatures,
): string[] {
  if (clause.kind === "disjunction") {
    const wanted = clause.shared!.filter((id) => !present.has(id));
    const branches = clause.branches.map((branch) =>
      wanted.length > 0 ? presentAfter(branch, present, signatures) : present,
    );
    return wanted.filter((id) => branches.every((branch) => branch.has(id)));
  }
  const nodes = walk([clause.kind === "negation" ? clause.atom : clause], (node) => !isScope(node));
  const witnesses = nodes.flatMap((node) => {
    if (node.kind !== "aggregate" || !node.witnesses) return [];
    const inside = presentAfter(node.body, present, signatures);
    return node.witnesses.filter((id) => inside.has(id));
  });
  const operands = [
    ...nodes.flatMap((node) => operandsThatCannotBeNull(node, present)),
    ...plainArguments(clause, signatures),
  ];
  return [...witnesses, ...operands.flatMap((each) => (each.kind === "variable" ? each.id : []))];
}

function operandsThatCannotBeNull(node: Part, present: ReadonlySet<string>): readonly Part[] {
  if (node.kind === "arithmetic" || node.kind === "negative") return partsOf(node);
  if (node.kind === "application") return node.builtin || node.convertsTo ? node.args : [];
  if (node.kind !== "comparison") return [];
  const sides = [node.left, node.right];
  if (node.operator === "=") return sides.some((side) => isPresent(side, present)) ? sides : [];
  if (node.operator !== "!=") return sides;
  return sides.some((side) => side.kind === "word" && side.value === null) ? sides : [];
}

/** The variables that a positive atom has in columns without a `?`. */
function plainArguments(clause: Clause, signatures: Signatures): Variable[] {
  if (!isPositiveAtom(clause, signatures)) return [];
  const fields = signatures.get(clause.name.text)?.fields;
  return clause.args.flatMap((argument, column) =>
    argument.kind === "variable" && !fields?.[column]!.type.isOptional ? argument : [],
  );
}

/** Only an atom that is outside all alternatives, and in the variable's own body, always holds it. */
function matchedPlainly(body: Body, signatures: Signatures): string[] {
  const own = (clauses: Body, shared: readonly string[]): string[] =>
    clauses
      .flatMap((clause) => plainArguments(clause, signatures))
      .flatMap(({ id }) => (shared.includes(id) ? [] : id));
  const inner = walk(body).flatMap((node) =>
    node.kind === "aggregate" ? own(node.body, node.shared) : [],
  );
  return [...own(body, []), ...inner];
}

function isPresent(value: Expression, present: ReadonlySet<string>): boolean {
  return !isOptional(value.type!) || (value.kind === "variable" && present.has(value.id));
}
