import { panic } from "./errors.js";

export type Option<T> = { readonly type: "Some"; readonly value: T } | { readonly type: "None" };

export type Result<T, E> =
  { readonly type: "Ok"; readonly value: T } | { readonly type: "Err"; readonly value: E };

export const none: Option<never> = { type: "None" };

export function some<T>(value: T): Option<T> {
  return { type: "Some", value };
}

export function ok<T>(value: T): Result<T, never> {
  return { type: "Ok", value };
}

export function err<E>(value: E): Result<never, E> {
  return { type: "Err", value };
}

/** Whether it is `Some` or `Ok`. */
export function hasValue(wrapper: Option<unknown> | Result<unknown, unknown>): boolean {
  return wrapper.type === "Some" || wrapper.type === "Ok";
}

export function unwrapOr<T>(wrapper: Option<T> | Result<T, unknown>, fallback: T): T {
  return wrapper.type === "Some" || wrapper.type === "Ok" ? wrapper.value : fallback;
}

export function orNull<T>(option: Option<T>): T | null {
  return option.type === "Some" ? option.value : null;
}

export function unwrap<T>(option: Option<T>, site: string): T {
  if (option.type === "None") throw panic("called `unwrap` on None", site);
  return option.value;
}
