// Warns about what is valid in a rule, but is more often a slip than meant.
import { baseOf } from "../../datalog/types.js";
import {
  capturedAggregateValue,
  singletonVariable,
  unevenAlternatives,
  wordAsVariable,
} from "../../diagnostics/catalogue/eclair.js";
import { countsMatches, type MatchShape, matchShapesOf } from "../matches.js";
import { isPositiveAtom } from "../program.js";
import {
  type Aggregate,
  groupOf,
  type Part,
  type Rule,
  type Variable,
  variablesIn,
  walk,
} from "../syntax.js";
import type { CheckContext } from "./context.js";

const LITERAL_ELSEWHERE = /^(true|false|null|nil|none|undefined)$/i;
/** In a column of numbers, `no` is more likely short for "number". */
const LITERAL_AS_TEXT = /^(yes|no)$/i;

export function checkSuspicions({ heads, body }: Rule, context: CheckContext): void {
  const parts = [...heads, ...body];
  checkVariables(parts, context);
  for (const node of walk(parts)) {
    if (node.kind !== "aggregate") continue;
    checkCapture(node, parts, context);
    if (countsMatches(node)) checkAlternatives(node, context);
  }
}

function checkVariables(parts: readonly Part[], { report, signatures, types }: CheckContext): void {
  // By name rather than id, as `(a(x); b(x))` in an aggregate does use its `x`.
  const uses = new Map<string, Variable[]>();
  for (const use of variablesIn(parts))
    (uses.get(use.name) ?? uses.set(use.name, []).get(use.name)!).push(use);
  for (const [name, [first, second]] of uses) {
    const { span, type, typeName } = first!;
    const isText = baseOf(type!) === "string";
    if (LITERAL_ELSEWHERE.test(name) || (isText && LITERAL_AS_TEXT.test(name))) {
      report(wordAsVariable.at(span, { name, type: typeName ?? type!, isText }));
    } else if (!second) {
      const mayIgnore = walk(parts).some(
        (node) => isPositiveAtom(node, signatures) && node.args.includes(first!),
      );
      const fitsSet = types.get(typeName ?? "")?.members?.includes(name) ?? true;
      const mayBeText = mayIgnore && isText && fitsSet;
      report(singletonVariable.at(span, { name, others: uses.keys(), mayIgnore, mayBeText }));
    }
  }
}

/** In `sale(s, n), t = sum n : { sale(s, n) }`, the inner `n` is the outer one. */
function checkCapture(aggregate: Aggregate, rule: readonly Part[], { report }: CheckContext): void {
  const { operator, value, body } = aggregate;
  const group = groupOf(aggregate);
  const aggregated = variablesIn(value ? [value] : []);
  if (!aggregated.every(({ id }) => group.includes(id))) return;
  const inside = new Set(variablesIn([aggregate]));
  const captured = aggregated.find(({ id }) => variablesIn(body).some((use) => use.id === id));
  const outside = variablesIn(rule).find((use) => use.id === captured?.id && !inside.has(use));
  if (!captured || !outside) return;
  const { name, span } = captured;
  report(capturedAggregateValue.at(span, { name, operator, outside: outside.span }));
}

function checkAlternatives(aggregate: Aggregate, { report, signatures }: CheckContext): void {
  const shapes = matchShapesOf(aggregate, signatures);
  const extras = shapes.flatMap((shape) => shapes.flatMap((other) => extrasOf(shape, other)));
  if (extras.length > 0)
    report(unevenAlternatives.at(aggregate.span, { extras: [...new Set(extras)] }));
}

/** Alternatives over different relations, as in `sale(_, c); refund(_, c)`, are meant to add up. */
function extrasOf(shape: MatchShape, other: MatchShape): string[] {
  const names = shape.variables
    .filter(({ name }) => !other.variables.some((each) => each.name === name))
    .map(({ name }) => `\`${name}\``);
  const rows = shape.rows.map(({ name }) => name.text);
  for (const { name } of other.rows) {
    if (!rows.includes(name.text)) return names;
    rows.splice(rows.indexOf(name.text), 1);
  }
  return [...names, ...rows.map((relation) => `a row of \`${relation}\``)];
}
