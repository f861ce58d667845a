// These show the value that they did not expect, so only a program that calls them carries `show`.
import type { Descriptor } from "./descriptor.js";
import { panic } from "./errors.js";
import type { Result } from "./option.js";
import { showNested } from "./show.js";

export function unwrapOk<T>(result: Result<T, unknown>, error: Descriptor, site: string): T {
  if (result.type === "Ok") return result.value;
  throw panic(`called \`unwrap\` on Err(${showNested(result.value, error)})`, site);
}

export function unwrapErr<E>(result: Result<unknown, E>, value: Descriptor, site: string): E {
  if (result.type === "Err") return result.value;
  throw panic(`called \`unwrap_err\` on Ok(${showNested(result.value, value)})`, site);
}

/** What `phyllo run` does with the result of `main`. */
export function requireOk(result: Result<unknown, unknown>, error: Descriptor, site: string): void {
  if (result.type === "Err")
    throw panic(`\`main\` returned Err(${showNested(result.value, error)})`, site);
}
