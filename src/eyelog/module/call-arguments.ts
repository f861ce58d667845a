import { call } from "../../emit/expressions.js";
import type { Scope } from "../../emit/names.js";
import type ts from "../../emit/typescript.cjs";
import type { Specialization } from "../program.js";
import type { EyelogModule } from "./context.js";
import { ClauseTerms } from "./terms.js";

/** An argument of the call that a procedure solves. */
export interface CallArgument {
  readonly value: ts.Expression;
  /** Makes the test for an unbound variable. It is absent for a compound that `value` builds. */
  readonly isUnbound?: () => ts.Expression;
}

/** The call's arguments, given the procedure's parameters. */
export function callArguments(
  parameters: readonly ts.Identifier[],
  module: EyelogModule,
): CallArgument[] {
  return parameters.map((value) => ({
    value,
    isUnbound: () => call(module.runtime.value("isUnbound"), [value]),
  }));
}

/** The same for a specialized procedure, which has only the parts of some arguments. */
export function rebuiltArguments(
  shape: Specialization,
  parameters: readonly ts.Identifier[],
  scope: Scope,
  module: EyelogModule,
): CallArgument[] {
  const terms = new ClauseTerms(shape.args, scope, module, shape.parameters);
  shape.parameters.forEach((variable, at) => terms.alias(variable, parameters[at]!));
  const whole = callArguments(parameters, module);
  return shape.args.map((arg) =>
    arg.kind === "variable" ? whole[shape.parameters.indexOf(arg)]! : { value: terms.build(arg) },
  );
}

export function valuesOf(args: readonly CallArgument[]): ts.Expression[] {
  return args.map(({ value }) => value);
}

/** Whether each of them may be an unbound variable. */
export function mayBeUnbound(args: readonly CallArgument[]): boolean {
  return args.every(({ isUnbound }) => isUnbound !== undefined);
}
