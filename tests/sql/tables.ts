// Moves rows into a database and out again. Values travel as hexadecimal text, so none of this shares
// the compiler's way of writing a literal.
import { sourceFile } from "../../src/diagnostics/source.js";
import { check } from "../../src/eclair/checks/index.js";
import { parse } from "../../src/eclair/parse.js";
import { definitionsOf, isMarked, typeNamed } from "../../src/eclair/program.js";
import { diskHost } from "../../src/files/disk.js";
import { required } from "../eclair/values.js";

const COMMON = { u32: "bigint", i32: "int", i64: "bigint", u64: "decimal(20,0)", bool: "boolean" };

const ENGINES = {
  postgres: {
    types: { ...COMMON, f64: "float8", string: "text" },
    quote: (name) => `"${name}"`,
    fromHex: (hex) => `convert_from(decode('${hex}', 'hex'), 'UTF8')`,
    toHex: (cell) => `encode(convert_to(${cell}::text, 'UTF8'), 'hex')`,
  },
  spark: {
    types: { ...COMMON, f64: "double", string: "string" },
    quote: (name) => `\`${name}\``,
    fromHex: (hex) => `CAST(X'${hex}' AS string)`,
    toHex: (cell) => `hex(CAST(${cell} AS string))`,
  },
};

const READERS = { string: String, bool: (text) => text === "true", u64: BigInt, i64: BigInt };

/** The inputs, outputs and queries of a program, each as { name, columns: [{ name, type }] }. */
export function declarationsIn({ file = "test.eclair", text }) {
  const source = sourceFile(file, text);
  const { program } = check(parse([source], diskHost), source);
  const columnsOf = (fields) =>
    fields.map(({ name, type }, i) => ({
      name: name?.text ?? `column${i + 1}`,
      type: typeNamed(type),
    }));
  const marked = (qualifier) =>
    definitionsOf(program)
      .filter((definition) => isMarked(definition, qualifier))
      .map(({ name, fields }) => ({ name: name.text, columns: columnsOf(fields) }));
  const queries = program.queries.map(({ query: { name, parameters, results, order, limit } }) => ({
    name: name.text,
    parameters: columnsOf(parameters),
    columns: columnsOf(results),
    isOrdered: order.length > 0 || limit !== undefined,
  }));
  return { inputs: marked("input"), outputs: marked("output"), queries };
}

export function literal({ engine }, value, type) {
  const { types, fromHex } = ENGINES[engine];
  const text = value === null ? "NULL" : fromHex(Buffer.from(String(value)).toString("hex"));
  return `CAST(${text} AS ${types[required(type)]})`;
}

/** Leaves the database with just these tables. `rowsOf` takes a table's name. */
export async function startWith(database, tables, rowsOf) {
  const { quote, types } = ENGINES[database.engine];
  const statements = tables.flatMap(({ name, columns }) => {
    const definitions = columns.map((each) => `${quote(each.name)} ${types[required(each.type)]}`);
    const tuples = rowsOf(name).map(
      (row) => `(${row.map((value, i) => literal(database, value, columns[i].type))})`,
    );
    return [
      `CREATE TABLE ${quote(name)} (${definitions.join(", ")});`,
      ...(tuples.length > 0 ? [`INSERT INTO ${quote(name)} VALUES ${tuples.join(", ")};`] : []),
    ];
  });
  await database.clear();
  const script = statements.join("\n");
  await database.execute(database.engine === "spark" ? `BEGIN ${script} END` : script);
}

/** The rows of each table, by its name. One query reads them all, as each costs Spark a job. */
export async function readTables(
  database,
  tables,
  sourceOf = ({ name }) => ENGINES[database.engine].quote(name),
) {
  const { quote, toHex } = ENGINES[database.engine];
  const selects = tables.map((table, index) => {
    const cells = table.columns.map(({ name }) => `coalesce(${toHex(`t.${quote(name)}`)}, 'null')`);
    return `SELECT concat_ws(',', '${index}', ${cells.join(", ")}) FROM ${sourceOf(table)} AS t`;
  });
  const rows = new Map(tables.map(({ name }) => [name, []]));
  for (const line of tables.length > 0 ? await database.column(selects.join(" UNION ALL ")) : []) {
    const [index, ...cells] = line.split(",");
    const { name, columns } = tables[index];
    const read = (hex, i) =>
      (READERS[required(columns[i].type)] ?? Number)(Buffer.from(hex, "hex").toString());
    rows.get(name).push(cells.map((hex, i) => (hex === "null" ? null : read(hex, i))));
  }
  return rows;
}
