import { InvalidArgumentError } from "commander";

const MILLISECONDS_IN: Readonly<Record<string, number>> = { ms: 1, s: 1e3, m: 6e4, h: 3.6e6 };

/** In bytes. A bare number counts megabytes. */
export function parseSize(size: string): number {
  const [, amount, unit = "M"] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])i?B?)?$/i.exec(size) ?? [];
  if (amount === undefined) throw new InvalidArgumentError("Give a size such as 500M or 8G.");
  return Number(amount) * 1024 ** ("KMGT".indexOf(unit.toUpperCase()) + 1);
}

/** In milliseconds. A bare number counts seconds, as it does for `timeout`. */
export function parseDuration(duration: string): number {
  const [, amount, unit = "s"] = /^(\d+(?:\.\d+)?) ?(ms|s|m|h)?$/.exec(duration) ?? [];
  if (!Number(amount)) throw new InvalidArgumentError("Give a time such as 500ms, 30s or 5m.");
  return Math.ceil(Number(amount) * MILLISECONDS_IN[unit]!);
}

export function parseCount(count: string): number {
  if (/^\d+(e\d+)?$/.test(count)) return Number(count);
  throw new InvalidArgumentError("Give a whole number, such as 1000000 or 1e6.");
}
