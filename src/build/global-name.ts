// The variable that an `iife` bundle declares.
import { basename, extname } from "node:path";
import { runInNewContext, Script } from "node:vm";
import { InputError } from "../diagnostics/failure.js";
import { camelCase, isIdentifierName, Scope } from "../emit/names.js";

const READ_ONLY = ["undefined", "NaN", "Infinity"];

/** `my-rules.eclair` gives `myRules`. */
export function defaultGlobalName(file: string): string {
  const words = basename(file, extname(file)).match(/[\p{L}\p{N}]+/gu) ?? ["program"];
  return new Scope().fresh(camelCase(...words)).text;
}

/** A name may have parts, as `acme.rules` does. Only the first is a variable, or else `this`. */
export function checkGlobalName(name: string): void {
  const parts = name.split(".");
  if (!parts.every(isIdentifierName)) throw refusal(name, "it is not a JavaScript identifier");
  const variable = parts[0]!;
  if (variable === "this" && parts.length > 1) return;
  if (READ_ONLY.includes(variable) || !canDeclare(variable))
    throw refusal(name, `JavaScript reserves \`${variable}\``);
}

/** A bundle that was called `Map`, say, would replace the class that its own code goes on to use. */
export function checkHidesNothing(name: string, code: string): void {
  const builtIns = runInNewContext("Object.getOwnPropertyNames(globalThis)") as string[];
  if (builtIns.includes(name) && new RegExp(`new ${name}\\b|[^\\w$.]${name}[.(]\\S`).test(code))
    throw refusal(name, `it would replace the built-in \`${name}\`, which the bundle uses`);
}

function canDeclare(variable: string): boolean {
  try {
    new Script(`"use strict"; var ${variable};`);
    return true;
  } catch {
    return false;
  }
}

function refusal(name: string, cause: string): InputError {
  return new InputError(`the global name cannot be "${name}", as ${cause}; choose another`);
}
