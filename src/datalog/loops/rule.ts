import { documented } from "../../emit/comments.js";
import { declareConst, declareFunction } from "../../emit/declarations.js";
import {
  array,
  call,
  member,
  method,
  object,
  operand,
  type Operand,
  text,
} from "../../emit/expressions.js";
import { camelCase } from "../../emit/names.js";
import { withOrigin } from "../../emit/origin.js";
import { block, breaks, statement, type Statements } from "../../emit/statements.js";
import { keywordType } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import { describeRestricted, describeRule, oneLine } from "../describe.js";
import { type Order, stepsOf, stepsWithin, type Version } from "../plan/plan.js";
import { type Atom, isPositiveAtom, type Relation, type Rule, type Term } from "../rules.js";
import { type ModuleContext, relationName } from "./context.js";
import { type Representation, RuleFrame } from "./frame.js";

const { factory } = ts;

const ATOMS_IN_A_NAME = 3;

export interface RuleFunction {
  readonly version: Version;
  readonly name: ts.Identifier;
  /** The arguments that follow the store. */
  readonly relations: readonly Relation[];
  readonly declarations: Statements;
}

/** What differs between the ways in which relations are stored. */
export interface Backend {
  /** Begins the name of a function that does something other than derive. */
  readonly verb?: string;
  /** Whether the delta stands for the head, and so is no part of the rule that a reader knows. */
  readonly seededByHead?: boolean;
  readonly representation: (relation: Relation) => Representation;
  readonly emitOrder: (order: Order, frame: RuleFrame) => Statements;
}

export function emitRule(version: Version, module: ModuleContext, backend: Backend): RuleFunction {
  const name = module.scope.fresh(functionName(version, backend));
  const join =
    version.orders.length > 1 ? module.scope.fresh(camelCase(name.text, "join")) : undefined;
  const frame = new RuleFrame(version, module, backend.representation);
  const description = describeRule(backend.seededByHead ? unseeded(version) : version.rule);
  const begin = statement(method(frame.store, "begin", text(oneLine(description))));
  const body = [
    begin,
    ...(join ? [chooseOrder(join, frame, backend)] : backend.emitOrder(version.orders[0]!, frame)),
  ];
  const declaration = declareFunction({
    name,
    parameters: frame.parameters(),
    result: keywordType("void"),
    body,
  });
  return {
    version,
    name,
    relations: frame.relations,
    declarations: [
      ...(join ? [declareConst(join, describeJoin(version), module.runtime.type("Join"))] : []),
      withOrigin(
        documented(declaration, [description, ...describeRestricted(version.rule)].join("\n")),
        version.rule.origin,
      ),
    ],
  };
}

function unseeded({ rule, delta }: Version): Rule {
  const args = delta!.terms.filter((term) => term.kind !== "wildcard");
  const body = rule.body.filter((literal) => literal !== delta);
  return { ...rule, head: { ...rule.head, args }, body };
}

/** Such as `pathFromNewPathEdge`. Names come from the rule alone, so an edit renames little else. */
function functionName({ rule, delta }: Version, { verb = "", seededByHead }: Backend): string {
  const atoms = rule.body.filter(isPositiveAtom).filter((atom) => !seededByHead || atom !== delta);
  const shown = atoms.filter((atom, position) => position < ATOMS_IN_A_NAME || atom === delta);
  const sources = shown.flatMap((atom) => [
    atom === delta ? "new" : "",
    relationName(atom.relation),
  ]);
  return camelCase(
    verb,
    relationName(rule.head.relation),
    ...(atoms.length > 0 ? ["from", ...sources] : ["fact"]),
  );
}

function chooseOrder(join: ts.Identifier, frame: RuleFrame, { emitOrder }: Backend): ts.Statement {
  const { rule, delta, orders } = frame.version;
  const sources = rule.body.filter(isPositiveAtom).map(({ relation }) => frame.relation(relation));
  const deltaCount = delta ? [member(frame.relation(delta.relation), "deltaCount")] : [];
  const choice = call(frame.module.runtime.value("cheapestOrder"), [
    frame.store,
    join,
    array(sources),
    ...deltaCount,
  ]);
  const cases = orders.map((order, position) => {
    const body = emitOrder(order, frame);
    // Strict projects refuse unreachable code.
    const ending = ts.isReturnStatement(body.at(-1)!) ? [] : [breaks()];
    return factory.createCaseClause(operand(position), [block([...body, ...ending])]);
  });
  return factory.createSwitchStatement(choice, factory.createCaseBlock(cases));
}

function describeJoin(version: Version): ts.Expression {
  const { rule, delta, orders } = version;
  const atoms: readonly Atom[] = rule.body.filter(isPositiveAtom);
  // A variable that stands for a whole set multiplies the work no more than a wildcard does.
  const united = stepsOf(version).find(
    (step) => step.kind === "scanSets" || step.kind === "findSet",
  )?.variable;
  const nameOf = (term: Term): string => {
    if (term.kind === "constant") return "=";
    return term.kind === "variable" && term.name !== united ? term.name : "_";
  };
  const clauses = atoms.map(({ terms }) => array(terms.map((term) => text(nameOf(term)))));
  const itemFor = (item: Atom | string): Operand => {
    if (typeof item === "string") return text(item);
    return item.negated ? text("!") : atoms.indexOf(item);
  };
  const sequences = orders.map(({ sequence }) => array(sequence.map(itemFor)));
  const entries: [string, Operand][] = [
    ["clauses", array(clauses)],
    ["orders", array(sequences)],
  ];
  const ranges = orders.map(({ steps }) =>
    stepsWithin(steps).flatMap((step) => (step.kind === "range" ? atoms.indexOf(step.atom) : [])),
  );
  if (ranges.flat().length > 0)
    entries.push(["ranges", array(ranges.map((clauses) => array(clauses)))]);
  const groups = orders.map(({ steps }) =>
    steps.flatMap((step) =>
      step.kind === "groups" ? [atoms.indexOf(step.atom), step.column] : [],
    ),
  );
  if (groups.flat().length > 0) entries.push(["groups", array(groups.map((each) => array(each)))]);
  if (delta) entries.push(["delta", atoms.indexOf(delta)]);
  return object(entries, true);
}
