// Replaces the tables and functions of an earlier run, and leaves everybody else's alone. A script
// knows its own by their comments. Its procedures for this are temporary, like its working tables.
import { baseOf } from "../../types.js";
import type { Dialect } from "../dialect.js";
import { cutTo } from "../names.js";
import type { Declaration, DeclaredColumn } from "../program.js";
import { lines } from "../text.js";
import { MOST_NAME_BYTES, quote, string } from "./dialect.js";

const MARK = "Made by Phyllo";

const PREPARE_OUTPUT = `-- A table that has an output's columns already is kept, with its grants, indexes and views.
CREATE PROCEDURE pg_temp._prepare_output(output text, columns text) LANGUAGE plpgsql AS $$
DECLARE
  place text := format('%I.%I', current_schema(), output);
BEGIN
  IF columns <> (
    SELECT coalesce(string_agg(format('"%s" %s', attname, format_type(atttypid, atttypmod)), ', ' ORDER BY attnum), '')
    FROM pg_attribute WHERE attrelid = to_regclass(place) AND attnum > 0 AND NOT attisdropped
  ) AND to_regclass(place) IS NOT NULL THEN
    IF obj_description(to_regclass(place), 'pg_class') IS DISTINCT FROM '${MARK}' THEN
      RAISE 'Table % was not made by Phyllo, and its columns are not (%), so it is left alone', place, columns;
    END IF;
    EXECUTE format('DROP TABLE %s', place);
  END IF;
  IF to_regclass(place) IS NULL THEN
    EXECUTE format('CREATE TABLE %s (%s)', place, columns);
    EXECUTE format('COMMENT ON TABLE %s IS %L', place, '${MARK}');
  END IF;
  IF NOT pg_table_is_visible(to_regclass(place)) THEN
    RAISE 'Table % is hidden by a temporary or system table of the same name', place;
  END IF;
END
$$;`;

const DEFINE_QUERY = `-- A function whose signature has not changed is kept, with its grants and the views that call it.
CREATE PROCEDURE pg_temp._define_query(query text, types text, signature text, definition text) LANGUAGE plpgsql AS $$
DECLARE
  place text := format('%I.%I(%s)', current_schema(), query, types);
  mark text := '${MARK}: ' || signature;
  other record;
BEGIN
  FOR other IN
    SELECT pg_proc.oid, coalesce(obj_description(pg_proc.oid, 'pg_proc'), '') AS comment
    FROM pg_proc JOIN pg_namespace ON pg_namespace.oid = pronamespace
    WHERE proname = query::name AND nspname = current_schema()
  LOOP
    CONTINUE WHEN other.comment = mark;
    IF starts_with(other.comment, '${MARK}') THEN
      EXECUTE format('DROP FUNCTION %s', other.oid::regprocedure);
    ELSIF other.oid = to_regprocedure(place) THEN
      RAISE 'Function % was not made by Phyllo, so it is left alone', place;
    END IF;
  END LOOP;
  EXECUTE format('CREATE OR REPLACE FUNCTION %I.%I%s %s', current_schema(), query, signature, definition);
  EXECUTE format('COMMENT ON FUNCTION %s IS %L', place, mark);
END
$$;`;

/** `"from" bigint, "to" bigint`, with the names as short as the catalogue will have them. */
export function columnDefinitions(columns: readonly DeclaredColumn[], { types }: Dialect): string {
  return columns
    .map(({ name, type }) => `${quote(cutTo(MOST_NAME_BYTES, name))} ${types[baseOf(type)]}`)
    .join(", ");
}

/** Sees to it that each output has a table with its columns. */
export function prepareOutputs(outputs: readonly Declaration[], dialect: Dialect): string {
  const calls = outputs.map(
    ({ name, columns }) =>
      `CALL pg_temp._prepare_output(${string(name)}, ${string(columnDefinitions(columns, dialect))});`,
  );
  return withProcedure(PREPARE_OUTPUT, "_prepare_output", lines(calls));
}

export interface FunctionDefinition {
  readonly name: string;
  readonly parameterTypes: readonly string[];
  /** From the parameters to the result, as in `("a" bigint) RETURNS boolean`. */
  readonly signature: string;
  /** All that comes after that, as a quoted string. */
  readonly quotedRest: string;
}

export function defineFunctions(functions: readonly FunctionDefinition[]): string {
  const calls = functions.map(({ name, parameterTypes, signature, quotedRest }) => {
    const texts = [name, parameterTypes.join(", "), signature].map(string);
    return `CALL pg_temp._define_query(${texts.join(", ")}, ${quotedRest});`;
  });
  return withProcedure(DEFINE_QUERY, "_define_query", calls.join("\n\n"));
}

function withProcedure(definition: string, name: string, calls: string): string {
  return calls && lines(definition, calls, `DROP PROCEDURE pg_temp.${name};`);
}
