// The steps that open a loop. Each takes a function that gives the statements inside it.
import {
  binary,
  construct,
  knownElement,
  member,
  method,
  type Operand,
} from "../../emit/expressions.js";
import { declareConst, forLoop, ifThen, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { Columns, ColumnUse, StepOf } from "../plan/plan.js";
import type { Atom } from "../rules.js";
import { findSet, indexOn, setsOn, valuesAt, withTuple } from "./access.js";
import type { Nest } from "./frame.js";
import { emitValue } from "./values.js";

export type Body = () => Statements;

/** A stretch of an array, whose rows hold `columns` of an atom. */
interface Range {
  readonly data: ts.Expression;
  readonly columns: Columns;
  readonly start: Operand;
  readonly end: ts.Expression;
  /** Whether `end` moves on as the loop adds rows. */
  readonly isLive?: boolean;
}

export function emitScan(
  { atom, isDelta, uses }: StepOf<"scan">,
  nest: Nest,
  body: Body,
): Statements {
  const { frame } = nest;
  const { storage, worklist } = frame.stratum;
  const source = frame.relation(atom.relation);
  const keyColumns =
    storage.kind === "per-key" ? storage.slices.get(atom.relation)?.keyColumns : undefined;
  const rows = frame.rows(atom.relation);
  const data = member(keyColumns ? member(source, "scratch") : rows, "data");
  const columns = columnsExcept(atom, keyColumns ?? []);
  if (isDelta && worklist) {
    const end = member(keyColumns ? source : rows, "length");
    return [loopOver({ data, columns, start: 0, end, isLive: true }, atom, uses, nest, body)];
  }
  const start = isDelta ? member(source, "deltaStart") : 0;
  const end = member(
    source,
    frame.representation(atom.relation) === "Rows" ? "length" : "deltaEnd",
  );
  return [loopOver({ data, columns, start, end }, atom, uses, nest, body)];
}

export function emitLookup(
  { atom, key, uses }: StepOf<"lookup">,
  nest: Nest,
  body: Body,
): Statements {
  const index = indexOn(atom, key, nest);
  const values = valuesAt(atom, key, nest);
  const found =
    key.length === 1
      ? method(index, "find", ...values)
      : withTuple(member(index, "keys"), "find", values);
  const group = nest.scope.fresh("group");
  const range: Range = {
    data: member(index, "values"),
    columns: columnsExcept(atom, key),
    start: method(index, "start", group),
    end: method(index, "end", group),
  };
  return [declareConst(group, found), loopOver(range, atom, uses, nest, body)];
}

export function emitGroups(
  { atom, column, variable }: StepOf<"groups">,
  nest: Nest,
  body: Body,
): Statements {
  const index = indexOn(atom, [column], nest);
  const group = nest.scope.fresh("group");
  const binding = declareConst(nest.frame.variable(variable), method(index, "key", group));
  const advance = binary(group, "=", method(index, "next", group));
  return [
    forLoop([[group, method(index, "next")]], binary(group, ">=", 0), advance, [
      binding,
      ...body(),
    ]),
  ];
}

export function emitScanSets(step: StepOf<"scanSets">, nest: Nest, body: Body): Statements {
  const { atom, key } = step.sets;
  const keys = member(setsOn(step.sets, step.isDelta, nest), "keys");
  const set = nest.setVariable(step.variable);
  const offset = key.length === 1 ? set : binary(set, "*", key.length);
  const reads = readColumns(member(keys, "data"), offset, key, atom, step.uses, nest);
  return [
    forLoop([[set, 0]], binary(set, "<", member(keys, "count")), increment(set, 1), [
      ...reads,
      ...body(),
    ]),
  ];
}

export function emitIntersect(step: StepOf<"intersect">, nest: Nest, body: Body): Statements {
  const { frame, scope } = nest;
  const { operands, variable } = step;
  const common = nest.hoist(step, ["common", variable], () =>
    construct(frame.module.runtime.value("Intersection"), [
      frame.rows(frame.version.rule.head.relation),
      ...operands.map((view) => setsOn(view, false, nest)),
    ]),
  );
  const count = scope.fresh("count");
  const at = scope.fresh("at");
  const found = declareConst(
    count,
    method(common, "of", ...operands.map((view) => findSet(view, nest))),
  );
  const inner = body();
  const binding = declareConst(
    frame.variable(variable),
    knownElement(member(common, "values"), at),
  );
  const statements = nest.read.has(variable) ? [binding, ...inner] : inner;
  return [found, forLoop([[at, 0]], binary(at, "<", count), increment(at, 1), statements)];
}

function loopOver(
  range: Range,
  atom: Atom,
  uses: readonly ColumnUse[],
  nest: Nest,
  body: Body,
): ts.Statement {
  const at = nest.scope.fresh("at");
  const end = range.isLive ? undefined : nest.scope.fresh("end");
  const counters = [[at, range.start] as const, ...(end ? [[end, range.end] as const] : [])];
  const reads = readColumns(range.data, at, range.columns, atom, uses, nest);
  const update = increment(at, Math.max(range.columns.length, 1));
  return forLoop(counters, binary(at, "<", end ?? range.end), update, [...reads, ...body()]);
}

function readColumns(
  data: ts.Expression,
  offset: ts.Expression,
  columns: Columns,
  { terms }: Atom,
  uses: readonly ColumnUse[],
  nest: Nest,
): Statements {
  return uses.map(({ column, binds }) => {
    const position = columns.indexOf(column);
    const stored = knownElement(data, position === 0 ? offset : binary(offset, "+", position));
    const term = terms[column]!;
    if (binds && term.kind === "variable")
      return declareConst(nest.frame.variable(term.name), stored);
    return ifThen(
      binary(stored, "!==", emitValue(term, nest)),
      ts.factory.createContinueStatement(),
    );
  });
}

function increment(counter: ts.Identifier, step: number): ts.Expression {
  return step === 1 ? ts.factory.createPostfixIncrement(counter) : binary(counter, "+=", step);
}

function columnsExcept({ terms }: Atom, taken: Columns): Columns {
  return [...terms.keys()].filter((column) => !taken.includes(column));
}
