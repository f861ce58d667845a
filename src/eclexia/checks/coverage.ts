// Whether patterns cover every value, by the usefulness algorithm of Maranget's
// "Warnings for pattern matching". It needs only the patterns, so it does not wait for inference.
import { nonExhaustive, unreachableArm } from "../../diagnostics/catalogue/eclexia.js";
import type { Span } from "../../diagnostics/source.js";
import { checkLimit } from "../limits.js";
import type { Arm, Expression, Pattern } from "../tree.js";
import { definitionOf, kindOf } from "../types.js";
import type { Site } from "./context.js";

/** A wildcard is `undefined`. */
type Row = readonly (Pattern | undefined)[];

/** One way to build a value: a variant, a literal, or a tuple's or struct's only way. */
interface Constructor {
  readonly key: unknown;
  readonly arity: number;
  show(items: readonly string[]): string;
}

/** Reports what the arms miss, and gives those that can be reached. */
export function checkCoverage({ context }: Site, arms: Arm[], subject: Expression): Arm[] {
  if (kindOf(subject.type) === "error" || arms.some(({ pattern }) => isFaulty(pattern)))
    return arms;
  const search = new Search(subject.span);
  const rows: Row[] = [];
  const reachable = arms.filter(({ pattern, guard }) => {
    const isUseful = search.uncovered(rows, [pattern]) !== undefined;
    if (!isUseful) context.report(unreachableArm, pattern.span, undefined);
    else if (!guard) rows.push([pattern]);
    return isUseful;
  });
  const [missing] = search.uncovered(rows, [undefined]) ?? [];
  if (missing) context.report(nonExhaustive, subject.span, { missing, inMatch: true });
  return reachable;
}

export function requireIrrefutable({ context }: Site, pattern: Pattern): void {
  if (isFaulty(pattern)) return;
  const [missing] = new Search(pattern.span).uncovered([[pattern]], [undefined]) ?? [];
  if (missing) context.report(nonExhaustive, pattern.span, { missing, inMatch: false });
}

function isFaulty(pattern: Pattern): boolean {
  return kindOf(pattern.type) === "error" || ("items" in pattern && pattern.items.some(isFaulty));
}

class Search {
  private steps = 0;

  constructor(private readonly span: Span) {}

  /** Values that `wanted` matches and no row does, as text, if there are any. */
  uncovered(allRows: readonly Row[], wanted: Row): string[] | undefined {
    checkLimit("cases", (this.steps += 1 + allRows.length), this.span);
    if (allRows.some((row) => row.every(isWildcard))) return undefined;
    if (wanted.length === 0) return [];
    const rows = allRows.flatMap(withoutLeadingOr);
    for (const row of withoutLeadingOr(wanted)) {
      const found = isWildcard(row[0])
        ? this.underAny(rows, row)
        : this.under(constructorOf(row[0]!), rows, row);
      if (found) return found;
    }
    return undefined;
  }

  private under(constructor: Constructor, rows: readonly Row[], wanted: Row): string[] | undefined {
    const { key, arity } = constructor;
    const opened = ([first, ...rest]: Row): Row[] => {
      if (isWildcard(first)) return [[...new Array<undefined>(arity), ...rest]];
      if (keyOf(first!) !== key) return [];
      return [[...("items" in first! ? first.items : []), ...rest]];
    };
    const found = this.uncovered(rows.flatMap(opened), opened(wanted)[0]!);
    return found && [constructor.show(found.slice(0, arity)), ...found.slice(arity)];
  }

  private underAny(rows: readonly Row[], wanted: Row): string[] | undefined {
    const heads = rows.map(([first]) => first).filter((first) => !isWildcard(first)) as Pattern[];
    const seen = new Set(heads.map(keyOf));
    const all = heads[0] && siblingsOf(heads[0]);
    const absent = all?.find(({ key }) => !seen.has(key));
    if (all && !absent) {
      for (const constructor of all) {
        const found = this.under(constructor, rows, wanted);
        if (found) return found;
      }
      return undefined;
    }
    const defaults = rows.filter(([first]) => isWildcard(first)).map((row) => row.slice(1));
    const found = this.uncovered(defaults, wanted.slice(1));
    return found && [absent?.show(new Array<string>(absent.arity).fill("_")) ?? "_", ...found];
  }
}

function isWildcard(pattern: Pattern | undefined): boolean {
  return !pattern || pattern.kind === "wildcard" || pattern.kind === "binding";
}

function withoutLeadingOr(row: Row): Row[] {
  const [first, ...rest] = row;
  return first?.kind === "or"
    ? first.items.flatMap((item) => withoutLeadingOr([item, ...rest]))
    : [row];
}

function keyOf(pattern: Pattern): unknown {
  if (pattern.kind === "literal") return pattern.value;
  return pattern.kind === "variant" ? pattern.variant : "product";
}

function constructorOf(pattern: Pattern): Constructor {
  const key = keyOf(pattern);
  return (
    siblingsOf(pattern)?.find((each) => each.key === key) ?? { key, arity: 0, show: () => "_" }
  );
}

/** Every constructor of the pattern's type, unless there is no end to them. */
function siblingsOf(pattern: Pattern): Constructor[] | undefined {
  if (pattern.kind === "variant") {
    return pattern.variant.owner.variants.map((variant) => ({
      key: variant,
      arity: variant.fields.length,
      show: (items) => (items.length > 0 ? `${variant.name}(${items.join(", ")})` : variant.name),
    }));
  }
  if (pattern.kind === "product") {
    const struct = definitionOf(pattern.type);
    const show = (items: readonly string[]): string =>
      struct
        ? `${struct.name} { ${struct.fields.map(({ name }, i) => `${name}: ${items[i]}`).join(", ")} }`
        : `(${items.join(", ")})`;
    return [{ key: "product", arity: pattern.items.length, show }];
  }
  if (typeof keyOf(pattern) !== "boolean") return undefined;
  return [true, false].map((key) => ({ key, arity: 0, show: () => String(key) }));
}
