// What inference knows about the type of an expression. Expressions that must agree share a slot.
import { type BaseType, isNumber } from "../../datalog/types.js";
import type { Span } from "../../diagnostics/source.js";
import { PLAIN_TYPES, type Type } from "../types.js";

export interface Reason {
  readonly span: Span;
  readonly message: string;
}

/** A node of a union-find forest. Only a root's other fields count. */
export interface Slot {
  sameAs?: Slot;
  type?: Type;
  /** Is known before `type` for a literal, as "a" fits `string` and any type named after it. */
  base?: BaseType;
  /** Set where the type is known to be a number: the one that it is if nothing else says. */
  fallback?: "u32" | "i32";
  /** Whether it meets an optional type anywhere. */
  mayBeNull?: boolean;
  /** The use that gave a variable its type. */
  origin?: Reason;
  /** A conflict is reported once, however often its variable recurs. */
  isBlamed?: boolean;
}

export function slotFor(type: Type | undefined, mayBeNull?: boolean): Slot {
  return { type, base: type?.base, mayBeNull };
}

export function rootOf(slot: Slot): Slot {
  let root = slot;
  while (root.sameAs) root = root.sameAs;
  return root;
}

/** The type that a slot has if nothing more is learnt, unless nothing at all is known. */
export function typeOf(slot: Slot): Type | undefined {
  const { type, base, fallback } = rootOf(slot);
  const plain = base ?? fallback;
  return type ?? (plain && PLAIN_TYPES[plain]);
}

/** Takes two roots. */
export function agree(a: Slot, b: Slot): boolean {
  if (a.type && b.type) return a.type === b.type;
  if (a.base && b.base) return a.base === b.base;
  const base = a.base ?? b.base;
  return !base || !(a.fallback ?? b.fallback) || isNumber(base);
}

/** Adds to the root `slot` all that the root `other` knows. */
export function learn(slot: Slot, other: Slot): void {
  slot.type ??= other.type;
  slot.base ??= other.base;
  if (slot.fallback !== "i32") slot.fallback = other.fallback ?? slot.fallback;
  slot.mayBeNull ||= other.mayBeNull;
}
