import type { Machine } from "../machine.js";
import { deref, type Term, Text } from "../terms/term.js";
import { writtenText } from "./operands.js";

type CalendarDate = readonly [year: number, month: number, day: number];

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function localTime(): Term {
  const now = new Date();
  const pad = (part: number): string => String(part).padStart(2, "0");
  return new Text(`${now.getFullYear()}-${pad(now.getMonth() + 1)}-${pad(now.getDate())}`);
}

export function difference(_m: Machine, endTerm: Term, startTerm: Term): Term | undefined {
  const end = dateOf(endTerm);
  const start = dateOf(startTerm);
  if (!end || !start) return undefined;
  let months = (end[0] - start[0]) * 12 + end[1] - start[1];
  let days = end[2] - start[2];
  // Days are borrowed from the months before the end, and February alone may not be enough.
  for (let lender = end[0] * 12 + end[1] - 2; days < 0; lender--, months--)
    days += daysIn(Math.floor(lender / 12), ((lender + 12) % 12) + 1);
  if (months < 0) return undefined;
  const part = (amount: number, unit: string): string => (amount > 0 ? `${amount}${unit}` : "");
  const parts = part(Math.floor(months / 12), "Y") + part(months % 12, "M") + part(days, "D");
  return new Text(`P${parts || "0D"}`);
}

function dateOf(term: Term): CalendarDate | undefined {
  const match = /^(\d{4})-(\d\d)-(\d\d)/.exec(writtenText(deref(term)) ?? "");
  if (!match) return undefined;
  const [year, month, day] = [Number(match[1]), Number(match[2]), Number(match[3])];
  return day >= 1 && day <= daysIn(year, month) ? [year, month, day] : undefined;
}

function daysIn(year: number, month: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return month === 2 && isLeap ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
}
