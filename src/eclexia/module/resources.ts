// The module's ledger, the contracts of functions, and adaptive choice.
import { declareConst, exportConst, exportNames } from "../../emit/declarations.js";
import { array, binary, boolean, construct, method, object, text } from "../../emit/expressions.js";
import { block, returns, statement, type Statements } from "../../emit/statements.js";
import { keywordType, objectType, property } from "../../emit/types.js";
import ts from "../../emit/typescript.cjs";
import { unitOf } from "../dimensions.js";
import { dispatch } from "../dispatch.js";
import type { Amount, FunctionDefinition, Resource } from "../program.js";
import { type Choice, descendants, type Expression, type Of } from "../tree.js";
import { isUnit, quantity } from "../types.js";
import { selfContained } from "./constants.js";
import type { Module } from "./context.js";
import { deliver } from "./control.js";
import { lowerCamel } from "./descriptors.js";
import { valueOf, valuesOf } from "./expressions.js";
import { type Destination, Frame } from "./frame.js";
import { emitBranches } from "./matches.js";
import { ifElse, lambda } from "./nodes.js";
import { typeNode, withDoc } from "./types.js";

/** The export by which `run --profile` finds the ledger. No Eclexia name has a `$`. */
const LEDGER_EXPORT = "$ledger";

const CONSTANT_KINDS: readonly Expression["kind"][] = [
  "literal",
  "constant",
  "unary",
  "binary",
  "cast",
];

export function requireLedger(module: Module): ts.Identifier {
  return module.require(module.name("ledger", module, "ledger"));
}

export function requireResource(module: Module, resource: Resource): ts.Identifier {
  requireLedger(module);
  return module.require(resourceName(module, resource));
}

function resourceName(module: Module, resource: Resource): ts.Identifier {
  return module.name("resource", resource, lowerCamel(resource.name, "resource"));
}

export function declareSettings(module: Module, resource: Resource): Statements {
  if (!resource.declaration) return [];
  const { span, budget, basePrice } = resource.declaration;
  const frame = new Frame(module);
  const settings = Object.entries({ budget, basePrice })
    .flatMap(([name, value]) => (value ? [{ name, value }] : []))
    .sort((a, b) => a.value.span.start - b.value.span.start)
    .map(({ name, value }) => [name, selfContained(frame, value)] as const);
  const name = requireResource(module, resource);
  return [statement(method(name, "declare", object(settings), module.site(span)))];
}

/** Once the module is complete, and only if any of its code has to do with resources. */
export function emitLedger(module: Module, profile: boolean): void {
  const ledger = module.name("ledger", module, "ledger");
  if (!module.has(ledger)) return;
  const { resources } = module.program;
  const additions = resources.map((resource) => {
    const name = resourceName(module, resource);
    const options = resource.declaration ? [object([["declared", boolean(true)]])] : [];
    const added = method(
      ledger,
      "add",
      text(resource.name),
      text(unitOf(resource.dimension)),
      ...options,
    );
    return module.has(name) ? declareConst(name, added) : statement(added);
  });
  module.add("tables", [
    declareConst(ledger, construct(module.runtime.value("Ledger"), [])),
    ...additions,
  ]);

  const frame = new Frame(module);
  const units = resources.flatMap(({ name, dimension }) =>
    (name === "time" ? [name, "latency"] : [name]).map((each) =>
      property(each, typeNode(frame, quantity(dimension), "host")),
    ),
  );
  const type = module.runtime.type("Resources", objectType(units, true));
  const shown = exportConst(
    module.name("resources", module, "resources"),
    method(ledger, "forHost"),
    type,
  );
  module.add("exports", [withDoc(shown, "The budgets, usage and shadow prices of this module.")]);
  if (profile) module.add("exports", [exportNames([[LEDGER_EXPORT, ledger]])]);
}

function amountLists(frame: Frame, lists: readonly (readonly Amount[])[]): ts.Expression[] {
  const values = valuesOf(
    frame,
    lists.flat().map(({ value }) => value),
  );
  return lists.map((list) =>
    array(
      list.map(({ resource }) => array([requireResource(frame.module, resource), values.shift()!])),
    ),
  );
}

/** Charges a call, and runs the function's body under its ceilings. */
export function underContract(frame: Frame, definition: FunctionDefinition, run: () => void): void {
  const { module } = frame;
  const terms = Object.entries(definition.contract).filter(([, list]) => list.length > 0);
  if (terms.length === 0) return run();
  const [ledger, name, site] = [
    requireLedger(module),
    text(definition.name),
    module.site(definition.span),
  ];
  const lists = amountLists(
    frame,
    terms.map(([, list]) => list),
  );
  if (terms.every(([kind]) => kind === "charges")) {
    frame.emit(statement(method(ledger, "charge", name, lists[0]!, site)));
    return run();
  }
  const contract = object(terms.map(([kind], position) => [kind, lists[position]!]));
  const body = lambda({ result: typeNode(frame, definition.result) }, frame.block(run));
  const called = method(ledger, "call", name, contract, site, body);
  frame.emit(isUnit(definition.result) ? statement(called) : returns(called));
}

export function emitAdaptive(frame: Frame, node: Of<"adaptive">, destination: Destination): void {
  const { module } = frame;
  const { choices } = node;
  const goals = node.goals.map(({ direction, resource }) =>
    array([text(direction), requireResource(module, resource)]),
  );
  const chosen = method(
    requireLedger(module),
    "choose",
    text(node.name),
    optionsOf(frame, choices),
    module.site(node.span),
    ...(goals.length > 0 ? [array(goals)] : []),
  );
  const name = frame.unique("choice");
  frame.emit(
    choices.length > 1 ? declareConst(name, chosen, keywordType("string")) : statement(chosen),
  );
  const branches = choices.slice(0, -1).map((choice) => ({
    test: binary(name, "===", text(choice.name)),
    body: frame.block(() => deliver(frame, choice.body, destination)),
  }));
  emitBranches(frame, branches, () => deliver(frame, choices.at(-1)!.body, destination));
}

/** An option's amounts are evaluated only if its guard holds. */
function optionsOf(frame: Frame, choices: readonly Choice[]): ts.Expression {
  const before = frame.narrowing.tests;
  const lowered = choices.map((choice) => {
    const guard = choice.guard && frame.capture(() => valueOf(frame, choice.guard!));
    const option = frame.nested(() => optionOf(frame, choice));
    frame.narrowing.forgetSince(before);
    return { guard, option };
  });
  if (
    lowered.every(({ guard, option }) => !guard?.statements.length && !option.statements.length)
  ) {
    const options = lowered.map(({ guard, option }) =>
      guard ? binary(guard.result, "&&", option.result) : option.result,
    );
    return array(options, true);
  }
  const options = frame.unique("options");
  frame.emit(
    declareConst(
      options,
      array([]),
      ts.factory.createArrayTypeNode(frame.module.runtime.type("Choice")),
    ),
  );
  for (const { guard, option } of lowered) {
    frame.emitAll(guard?.statements ?? []);
    const adding = frame.module.uses.close([
      ...option.statements,
      statement(method(options, "push", option.result)),
    ]);
    frame.emit(guard ? ifElse(guard.result, adding) : block(adding));
  }
  return options;
}

function optionOf(frame: Frame, { name, amounts, body }: Choice): ts.Expression {
  const inherited = amounts.length === 0 ? constantCharges(body) : [];
  const [needs] = amountLists(frame, [[...amounts, ...inherited]]);
  const payer = inherited.length > 0 ? [["paidByCall", boolean(true)] as const] : [];
  return object([["name", text(name)], ["needs", needs!], ...payer]);
}

/** The charges of the one call that `body` is, if it is one and they are constant. */
function constantCharges(body: Expression): readonly Amount[] {
  if (body.kind === "block") {
    const [only, other] = body.value ? [...body.statements, body.value] : body.statements;
    return only && !other ? constantCharges(only) : [];
  }
  if (body.kind !== "call") return [];
  const { callee, through } = dispatch(body.callee, body.types);
  const amounts = through ? [] : [...callee.contract.charges, ...callee.contract.prepaid];
  const nodes = descendants(...amounts.map(({ value }) => value));
  return nodes.every(({ kind }) => CONSTANT_KINDS.includes(kind)) ? amounts : [];
}
