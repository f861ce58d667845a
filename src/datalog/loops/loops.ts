// The steps that open a loop. Each takes a function that gives the statements inside it.
import { declareConst } from "../../emit/declarations.js";
import {
  binary,
  boolean,
  call,
  construct,
  knownElement,
  member,
  method,
  type Operand,
  text,
} from "../../emit/expressions.js";
import { continues, forLoop, ifThen, type Statements } from "../../emit/statements.js";
import ts from "../../emit/typescript.cjs";
import type { Columns, ColumnUse, Limit, SetView, StepOf, StratumPlan } from "../plan/plan.js";
import type { Atom } from "../rules.js";
import { isOrderedByCodec } from "../types.js";
import { isVariableNamed } from "../variables.js";
import { bucketsOn, findGroup, findSet, indexOn, setsOn, valuesAt, withTuple } from "./access.js";
import type { Nest } from "./frame.js";
import { emitDecoded, emitValue } from "./values.js";

export type Body = () => Statements;

/** Part of an array, whose rows hold `columns` of an atom. */
interface Stretch {
  readonly data: ts.Expression;
  readonly columns: Columns;
  readonly start: Operand;
  readonly end: ts.Expression;
  /** Whether `end` moves on as the loop adds rows. */
  readonly isLive?: boolean;
}

export function emitScan(
  step: StepOf<"scan">,
  { storage, worklist }: Pick<StratumPlan, "storage" | "worklist">,
  nest: Nest,
  body: Body,
): Statements {
  const { atom, isDelta, uses } = step;
  const source = nest.frame.relation(atom.relation);
  if (isDelta && storage.kind === "packed") {
    return scanDeltaSets(step, storage.packedColumns.get(atom.relation)!, nest, body);
  }
  if (isDelta && storage.kind === "per-key") {
    const data = member(source, "scratch", "data");
    const columns = columnsExcept(atom, storage.slices.get(atom.relation)!.keyColumns);
    const bounds = worklist
      ? { start: 0, end: member(source, "length"), isLive: true }
      : { start: member(source, "deltaStart"), end: member(source, "deltaEnd") };
    return [loopOver({ data, columns, ...bounds }, atom, uses, nest, body)];
  }
  const rows =
    nest.frame.representation(atom.relation) === "Rows"
      ? source
      : nest.hoist(`snapshot ${source.text}`, [source.text, "rows"], () =>
          method(source, "snapshot"),
        );
  const stretch = {
    data: member(rows, "data"),
    columns: columnsExcept(atom, []),
    start: 0,
    end: member(rows, "length"),
  };
  return [loopOver(stretch, atom, uses, nest, body)];
}

/** A packed relation's delta is a set for each key, so reading it by row takes two loops. */
function scanDeltaSets(
  { atom, uses }: StepOf<"scan">,
  packed: number,
  nest: Nest,
  body: Body,
): Statements {
  const values = (own: readonly ColumnUse[]): Statements =>
    emitScanValues({ atom, column: packed }, nest, body, own);
  if (atom.terms.length === 1) return values(uses);

  // The key is read first, so it binds a variable that the packed column repeats.
  const keyUses = uses.filter(({ column }) => column !== packed);
  const valueUses = uses.filter(({ column }) => column === packed);
  const term = atom.terms[packed]!;
  const repeat =
    valueUses[0]?.binds && term.kind === "variable"
      ? keyUses.find(({ column }) => isVariableNamed(atom.terms[column], term.name))
      : undefined;
  const outer = keyUses.map((use) => (use === repeat ? { ...use, binds: true } : use));
  const inner = valueUses.map((use) => (repeat ? { ...use, binds: false } : use));
  // No set of a delta is empty, so values that nothing uses need no loop.
  const perSet: Body = inner.length > 0 ? () => nest.inLoop(() => values(inner)) : body;
  return emitScanKeys({ atom, column: packed, uses: outer }, nest, perSet);
}

export function emitScanKeys(
  { atom, column, uses }: Omit<StepOf<"scanKeys">, "kind">,
  nest: Nest,
  body: Body,
): Statements {
  const delta = deltaOf(atom, nest);
  const set = (nest.deltaSet = nest.scope.fresh("set"));
  return [loopOverKeys(delta, set, { atom, key: columnsExcept(atom, [column]) }, uses, nest, body)];
}

export function emitScanValues(
  { atom, column }: Omit<StepOf<"scanValues">, "kind">,
  nest: Nest,
  body: Body,
  uses: readonly ColumnUse[] = [{ column, binds: true }],
): Statements {
  const values = membersOf(deltaOf(atom, nest), nest.deltaSet ?? 0, column, nest);
  return [loopOver(values, atom, uses, nest, body)];
}

function deltaOf({ relation }: Atom, nest: Nest): ts.Identifier {
  const source = nest.frame.relation(relation);
  return nest.hoist(`delta ${source.text}`, ["new", source.text], () => member(source, "delta"));
}

/** The rows that have a lookup's key. */
export interface Found {
  /** What finds them. */
  readonly declarations: Statements;
  readonly isEmpty: () => ts.Expression;
  readonly stretch: () => Stretch;
}

export function emitLookup(
  step: StepOf<"lookup">,
  found: Found,
  nest: Nest,
  body: Body,
): Statements {
  return [...found.declarations, loopOver(found.stretch(), step.atom, step.uses, nest, body)];
}

export function findRows({ atom, key, uses, inBucket }: StepOf<"lookup">, nest: Nest): Found {
  if (inBucket) {
    const buckets = bucketsOn(atom, key, nest);
    const bucket = nest.scope.fresh("bucket");
    const found = declareConst(bucket, withTuple(buckets, "find", valuesAt(atom, key, nest)));
    return inGroup(buckets, bucket, columnsExcept(atom, []), [found]);
  }
  const [only, ...others] = uses;
  // A growing relation keeps sets more cheaply than an index, and often has these ones already.
  if (only && others.length === 0 && nest.frame.representation(atom.relation) === "Relation") {
    const view = { atom, key, column: only.column };
    const sets = setsOn(view, false, nest);
    const set = nest.scope.fresh("set");
    return {
      declarations: [declareConst(set, findSet(view, nest))],
      isEmpty: () => binary(set, "<", 0),
      stretch: () => membersOf(sets, set, only.column, nest),
    };
  }
  const index = indexOn(atom, key, nest);
  const columns = columnsExcept(atom, key);
  const { groupLoop } = nest;
  if (groupLoop?.index === index && isVariableNamed(atom.terms[key[0]!], groupLoop.variable))
    return inGroup(index, groupLoop.group, columns, []);
  const group = nest.scope.fresh("group");
  return inGroup(index, group, columns, [declareConst(group, findGroup(atom, key, nest))]);
}

function inGroup(
  index: ts.Identifier,
  group: ts.Identifier,
  columns: Columns,
  declarations: Statements,
): Found {
  const bound = (name: "start" | "end"): ts.Expression => method(index, name, group);
  return {
    declarations,
    isEmpty: () => binary(bound("start"), "===", bound("end")),
    stretch: () => ({
      data: member(index, "values"),
      columns,
      start: bound("start"),
      end: bound("end"),
    }),
  };
}

export function emitRange(
  { atom, key, uses, range }: StepOf<"range">,
  nest: Nest,
  body: Body,
): Statements {
  const { frame } = nest;
  const { column, type, first } = range;
  const source = frame.relation(atom.relation);
  const index = indexOn(atom, key, nest);
  const columns = columnsExcept(atom, key);
  const sorted = nest.hoist(
    `sorted ${index.text} ${column} ${first}`,
    [source.text, "sorted"],
    () =>
      call(frame.module.runtime.value(isOrderedByCodec(type) ? "comparedGroups" : "sortedGroups"), [
        source,
        index,
        columns.indexOf(column),
        text(type),
        text(first),
      ]),
  );
  const group = nest.scope.fresh("group");
  const boundAt = ({ value, plus, minus, isPrefix }: Limit): ts.Expression[] => {
    const offset = plus ?? minus;
    const base = emitDecoded(value, nest);
    const moved = offset ? binary(base, plus ? "+" : "-", emitDecoded(offset, nest)) : base;
    return isPrefix ? [moved, boolean(true)] : [moved];
  };
  const [from, until] = first === "min" ? [range.low, range.high] : [range.high, range.low];
  const stretch: Stretch = {
    data: member(sorted, "values"),
    columns,
    start: from ? method(sorted, "from", group, ...boundAt(from)) : method(index, "start", group),
    end: until ? method(sorted, "until", group, ...boundAt(until)) : method(index, "end", group),
  };
  return [
    declareConst(group, findGroup(atom, key, nest)),
    loopOver(stretch, atom, uses, nest, body),
  ];
}

export function emitGroups(
  { atom, column, variable }: StepOf<"groups">,
  nest: Nest,
  body: Body,
): Statements {
  const index = indexOn(atom, [column], nest);
  const group = nest.scope.fresh("group");
  nest.groupLoop = { index, group, variable };
  const inner = nest.bind(variable, () => method(index, "key", group), body);
  const advance = binary(group, "=", method(index, "next", group));
  return [forLoop([[group, method(index, "next")]], binary(group, ">=", 0), advance, inner)];
}

export function emitScanSets(step: StepOf<"scanSets">, nest: Nest, body: Body): Statements {
  const sets = setsOn(step.sets, step.isDelta, nest);
  return [loopOverKeys(sets, nest.setVariable(step.variable), step.sets, step.uses, nest, body)];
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
  const inner = nest.bind(variable, () => knownElement(member(common, "values"), at), body);
  return [
    found,
    forLoop([[at, 0]], binary(at, "<", count), increment(at, 1), [nest.tick(), ...inner]),
  ];
}

/** Each loop has a reader of its own, as loops over the same sets may nest. */
function membersOf(sets: ts.Identifier, set: Operand, column: number, nest: Nest): Stretch {
  const reader = nest.hoist(Symbol(), [sets.text.replace(/Sets\d*$/, ""), "reader"], () =>
    construct(nest.frame.module.runtime.value("SetReader"), [sets]),
  );
  return {
    data: member(reader, "values"),
    columns: [column],
    start: 0,
    end: method(reader, "read", set),
  };
}

function loopOverKeys(
  sets: ts.Expression,
  set: ts.Identifier,
  { atom, key }: Pick<SetView, "atom" | "key">,
  uses: readonly ColumnUse[],
  nest: Nest,
  body: Body,
): ts.Statement {
  const offset = key.length === 1 ? set : binary(set, "*", key.length);
  const inner = readColumns(member(sets, "keys", "data"), offset, key, atom, uses, nest, body);
  return forLoop([[set, 0]], binary(set, "<", member(sets, "setCount")), increment(set, 1), [
    nest.tick(),
    ...inner,
  ]);
}

function loopOver(
  stretch: Stretch,
  atom: Atom,
  uses: readonly ColumnUse[],
  nest: Nest,
  body: Body,
): ts.Statement {
  const at = nest.scope.fresh("at");
  const end = stretch.isLive ? undefined : nest.scope.fresh("end");
  const counters = [[at, stretch.start] as const, ...(end ? [[end, stretch.end] as const] : [])];
  const inner = readColumns(stretch.data, at, stretch.columns, atom, uses, nest, body);
  const update = increment(at, Math.max(stretch.columns.length, 1));
  return forLoop(counters, binary(at, "<", end ?? stretch.end), update, [nest.tick(), ...inner]);
}

function readColumns(
  data: ts.Expression,
  offset: ts.Expression,
  columns: Columns,
  atom: Atom,
  uses: readonly ColumnUse[],
  nest: Nest,
  body: Body,
): Statements {
  const stored = (column: number): ts.Expression => {
    const position = columns.indexOf(column);
    return knownElement(data, position === 0 ? offset : binary(offset, "+", position));
  };
  return useColumns(atom, uses, stored, continues, nest, body);
}

/** Binds or checks each of a row's columns, and then goes on with `body`. */
export function useColumns(
  atom: Atom,
  [use, ...others]: readonly ColumnUse[],
  stored: (column: number) => ts.Expression,
  giveUp: () => ts.Statement,
  nest: Nest,
  body: Body,
): Statements {
  if (!use) return body();
  const rest: Body = () => useColumns(atom, others, stored, giveUp, nest, body);
  const term = atom.terms[use.column]!;
  if (use.binds && term.kind === "variable")
    return nest.bind(term.name, () => stored(use.column), rest);
  return [ifThen(binary(stored(use.column), "!==", emitValue(term, nest)), giveUp()), ...rest()];
}

function increment(counter: ts.Identifier, step: number): ts.Expression {
  return step === 1 ? ts.factory.createPostfixIncrement(counter) : binary(counter, "+=", step);
}

function columnsExcept({ terms }: Atom, taken: Columns): Columns {
  return [...terms.keys()].filter((column) => !taken.includes(column));
}
