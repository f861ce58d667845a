import type { Instance } from "#runtime/eyelog/instance.js";
import { indicator, print, UNGUARDED } from "#runtime/eyelog/terms/print.js";
import { Reader, TermSyntaxError } from "#runtime/eyelog/terms/read.js";
import {
  argumentsOf,
  isCompound,
  isStruct,
  nameOf,
  type Term,
  Var,
} from "#runtime/eyelog/terms/term.js";
import { InputError } from "../../diagnostics/failure.js";
import { isoOperator, isoOperatorWithin } from "../iso-forms.js";
import { suggestPredicate } from "../suggestions.js";

export interface CommandGoal {
  readonly text: string;
  /** What `--count` calls its answers. */
  readonly name: string;
  /** Its `name/arity`, if it is a compound. */
  readonly key: string | undefined;
}

/** Reads the goal of `--query`, and warns of the parts of it that cannot have an answer. */
export function readGoal(
  text: string,
  program: Instance,
  log: (line: string) => void,
  place = "--query",
): CommandGoal {
  if (/^\s*\?-/.test(text))
    throw new InputError(`in ${place}: \`?-\` is Prolog's prompt\nhint: give the goal without it`);
  const names: string[] = [];
  const printed = (term: Term): string => print(term, UNGUARDED, ({ age }) => names[age]!);
  const [goal, ...ignored] = goalsOf(text, place, (name) => new Var(names.push(name) - 1));
  if (ignored.length > 0)
    log(`warning: only the first goal of ${place} is run; put a conjunction in parentheses`);

  const callable = program.callable();
  for (const part of conjunctsOf(goal!)) {
    if (!isCompound(part)) {
      const hint =
        isoOperatorWithin(printed(part))?.hint ?? "a goal has arguments, as in p(X) or p()";
      log(`warning: \`${printed(part)}\` cannot be called; ${hint}`);
      continue;
    }
    const [name, arity] = [nameOf(part), argumentsOf(part).length];
    if (callable.includes(indicator(name, arity))) continue;
    const hint = suggestPredicate(name, arity, callable);
    log(`warning: \`${indicator(name, arity)}\` is not defined${hint ? `; ${hint}` : ""}`);
  }
  const hasName = isCompound(goal!) && !isStruct(goal, ",", 2);
  const key = isCompound(goal!) ? indicator(nameOf(goal), argumentsOf(goal).length) : undefined;
  return { key, text: printed(goal!), name: hasName ? print(nameOf(goal)) : "answers" };
}

function goalsOf(text: string, place: string, variableNamed: (name: string) => Term): Term[] {
  try {
    return new Reader([text], variableNamed).goals();
  } catch (error) {
    if (!(error instanceof TermSyntaxError)) throw error;
    const { token = "", message } = error;
    const iso = isoOperator(token) ?? (/^\w/.test(token) ? undefined : isoOperatorWithin(token));
    const hint = iso ?? (/^\s*\\\+/.test(text) ? isoOperator("\\+") : undefined);
    throw new InputError(`in ${place}: ${message}${hint ? `\nhint: ${hint.hint}` : ""}`);
  }
}

function* conjunctsOf(goal: Term): Generator<Term> {
  for (const pending = [goal]; pending.length > 0;) {
    const part = pending.pop()!;
    if (isStruct(part, ",", 2)) pending.push(part.args[1]!, part.args[0]!);
    else yield part;
  }
}
