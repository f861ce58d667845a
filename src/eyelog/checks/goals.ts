import { printAtom } from "#runtime/eyelog/terms/print.js";
import { isoForm, uncallableGoal, undefinedPredicate } from "../../diagnostics/catalogue/eyelog.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { textOf } from "../../diagnostics/source.js";
import { BUILTINS, CONTROL } from "../builtins.js";
import { isoOperatorWithin, replacementFor } from "../iso-forms.js";
import { declaredBy, type GoalOf, goalsIn, type Predicate, type Program } from "../program.js";
import { suggestPredicate } from "../suggestions.js";

/** Each search for a similar name reads all names, and a reader needs only the first few. */
const MAX_SUGGESTIONS = 100;

/** Reports the goals that can only fail. An undefined predicate is reported at its first call. */
export function* checkGoals(program: Program, excused: ReadonlySet<string>): Generator<Diagnostic> {
  const predicates = [...program.predicates.values()];
  const known = predicates.filter(({ clauses }) => clauses.length > 0).map(({ key }) => key);
  known.push(...BUILTINS.keys(), ...CONTROL);
  const dynamic = declaredBy(program, "dynamic");
  const reported = new Set<Predicate>();

  const bodies = predicates.flatMap(({ clauses }) => clauses.flatMap(({ body }) => body));
  for (const goal of goalsIn(bodies)) {
    if (goal.kind === "uncallable") yield explainUncallable(goal);
    if (goal.kind !== "call") continue;
    const { predicate } = goal;
    if (predicate.clauses.length > 0 || dynamic.has(predicate) || reported.has(predicate)) continue;
    if (excused.has(predicate.name)) continue;
    reported.add(predicate);
    yield explainUndefined(goal, reported.size <= MAX_SUGGESTIONS ? known : []);
  }
}

function explainUndefined({ predicate, span }: GoalOf<"call">, known: string[]): Diagnostic {
  const { key, name, arity } = predicate;
  // `\+ (a, b)` and `\+p(X)` happen to read as calls.
  if (name.startsWith("\\+") || name.startsWith("!"))
    return isoForm.at(span, isoOperatorWithin(name)!);
  const hint = suggestPredicate(name, arity, known);
  const declaration = `dynamic(${printAtom(name)}, ${arity}).`;
  return undefinedPredicate.at(span, { key, hint, declaration });
}

function explainUncallable({ written, span }: GoalOf<"uncallable">): Diagnostic {
  const text = textOf(span).slice(0, 40);
  if (written.kind !== "atom" && written.kind !== "variable")
    return uncallableGoal.at(span, { text });
  const form = /^[a-z'][\w-]*('|$)/.test(text) ? undefined : isoOperatorWithin(written.name);
  if (form) return isoForm.at(span, form);
  const hint =
    written.kind === "variable"
      ? `write \`once(${text})\` to solve the goal that it holds`
      : (replacementFor(written.name) ?? `a predicate without arguments is written \`${text}()\``);
  return uncallableGoal.at(span, { text, hint });
}
