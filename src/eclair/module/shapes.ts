import { parameter } from "../../emit/declarations.js";
import { array, arrow, object, text } from "../../emit/expressions.js";
import { Scope } from "../../emit/names.js";
import type ts from "../../emit/typescript.cjs";
import type { Field } from "../syntax.js";
import type { EclairModule } from "./context.js";
import { describeType } from "./value-types.js";

/** The forms in which an application can get a relation's rows. */
type Form = "tuple" | "object";

/** A relation as the runtime sees it: its columns, and for each of `forms` a function that makes a row. */
export function shapeOf(
  name: string,
  fields: readonly Field[],
  forms: readonly Form[],
  module: EclairModule,
): ts.Expression {
  const scope = new Scope();
  const values = fields.map((field, column) => scope.fresh(field.name?.text ?? `column${column}`));
  const rowIn = (form: Form): ts.Expression =>
    form === "tuple"
      ? array(values)
      : object(fields.map((field, column) => [field.name!.text, values[column]!]));
  const parameters = values.map((value) => parameter(value));
  return object([
    ["name", text(name)],
    ["columns", array(fields.map((field) => columnOf(field, module)))],
    ...forms
      .filter((form) => form === "tuple" || fields.every((field) => field.name))
      .map((form) => [form, arrow(parameters, rowIn(form))] as const),
  ]);
}

export function columnOf({ name, type }: Field, module: EclairModule): ts.Expression {
  return object([
    ...(name ? [["name", text(name.text)] as const] : []),
    ...describeType(type, module),
  ]);
}
