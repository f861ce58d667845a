// Where a script meets the user's own tables: their names, and the values that inputs may hold.
import { type BaseType, baseOf, isOptional, TYPES } from "../types.js";
import type { Dialect } from "./dialect.js";
import type { Declaration, DeclaredColumn, SqlProgram } from "./program.js";
import type { Refusals } from "./refusals.js";
import type { Table } from "./tables.js";

export interface NameRules {
  /** Names are the same to the engine if this gives the same for them. */
  identify(name: string): string;
  /** Why the engine takes different names for the same. */
  readonly reason: string;
}

/** Refuses tables, and columns of one table, that the engine could not tell apart. */
export function checkTableNames(program: SqlProgram, rules: NameRules, refusals: Refusals): void {
  const inputs = new Set(program.inputs.map(({ name }) => name));
  for (const { name, span } of program.outputs) {
    if (!inputs.has(name)) continue;
    refusals.add(
      span,
      "a relation that is both an input and an output",
      `a script never changes an input's table; declare an output of another name, and copy \`${name}\` into it`,
    );
  }
  const outputs = program.outputs.filter(({ name }) => !inputs.has(name));
  checkNames([...program.inputs, ...outputs], rules, refusals);
}

export function checkNames(
  declarations: readonly Declaration[],
  rules: NameRules,
  refusals: Refusals,
): void {
  for (const siblings of [declarations, ...declarations.map(({ columns }) => columns)]) {
    const firstNames = new Map<string, string>();
    for (const { name, span } of siblings) {
      const first = firstNames.get(rules.identify(name));
      if (first === undefined) firstNames.set(rules.identify(name), name);
      else if (first === name)
        refusals.add(
          span,
          `a second \`${name}\``,
          "a field without a name is called after its position; rename one of them",
        );
      else
        refusals.add(
          span,
          `\`${name}\` beside \`${first}\``,
          `${rules.reason}; rename one of them`,
        );
    }
  }
}

export function inputNamed({ inputs }: SqlProgram, { relation }: Table): Declaration {
  return inputs.find(({ name }) => name === relation.name)!;
}

/** The user's table, with the types and the column names of its working table. */
export function inputRows(input: Declaration, table: Table, dialect: Dialect): string {
  const cells = input.columns.map(({ name, type }, position) => {
    const value = dialect.cast(`input.${dialect.quote(name)}`, baseOf(type));
    const plain = baseOf(type) === "string" ? dialect.inUsualOrder(value) : value;
    return `${plain} AS ${table.columns[position]!.sql}`;
  });
  return `SELECT ${cells.join(", ")}\nFROM ${dialect.quote(input.name)} AS input`;
}

/** The columns of a working table as the user gets them. Adding zero turns -0 into 0. */
export function resultCells({ columns }: Table, alias: string): string[] {
  return columns.map(({ sql, type }) => `${alias}.${sql}${baseOf(type) === "f64" ? " + 0" : ""}`);
}

/** An expression that says what is wrong with the `cells`, and is `NULL` if a module would take them. */
export function faultIn(
  owner: string,
  columns: readonly DeclaredColumn[],
  cells: readonly string[],
  dialect: Dialect,
  refusals: Refusals,
): string | undefined {
  const cases = columns.flatMap((column, position) => {
    const cell = cells[position]!;
    const [place, type] = [`${owner}: ${column.name}`, baseOf(column.type)];
    const misfit = refusals.attempt(column.span, () =>
      misfitOf(cell, type, column.members, dialect),
    );
    const wanted = column.members ? "one of its type's strings" : `a valid ${type}`;
    const found = [
      dialect.string(`${place} is `),
      dialect.cast(cell, "string"),
      dialect.string(`, which is not ${wanted}`),
    ];
    return [
      ...(isOptional(column.type)
        ? []
        : [
            `WHEN ${cell} IS NULL THEN ${dialect.string(`${place} is NULL, but its type is not optional`)}`,
          ]),
      ...(misfit ? [`WHEN ${misfit} THEN ${found.join(" || ")}`] : []),
    ];
  });
  return cases.length > 0 ? `CASE\n  ${cases.join("\n  ")}\nEND` : undefined;
}

/** A query for one such fault in an input, if it has any. */
export function firstFault(
  input: Declaration,
  dialect: Dialect,
  refusals: Refusals,
): string | undefined {
  const cells = input.columns.map(({ name }) => `input.${dialect.quote(name)}`);
  const fault = faultIn(`Input ${input.name}`, input.columns, cells, dialect, refusals);
  return fault && `SELECT min(${fault}) FROM ${dialect.quote(input.name)} AS input`;
}

function misfitOf(
  cell: string,
  type: BaseType,
  members: readonly string[] | undefined,
  dialect: Dialect,
): string {
  if (members)
    return `${dialect.inUsualOrder(dialect.cast(cell, type))} NOT IN (${members.map(dialect.string).join(", ")})`;
  if (type === "f64") return `${dialect.cast(cell, type)} = ${dialect.literal(NaN, type)}`;
  const { range } = TYPES[type];
  // The cast would round a fraction away.
  return range
    ? `${cell} NOT BETWEEN ${range[0]} AND ${range[1]} OR ${cell} <> ${dialect.cast(cell, type)}`
    : "";
}
