// A clause that ends by calling its own function becomes a turn of a loop, even if its head puts
// items in front of what that call returns: the loop then adds them to the end of a list.
import type { DirectClause, DirectFunction, Mode } from "../../plan/direct/function.js";
import { inputsOf, outputsOf } from "../../plan/direct/function.js";
import { type Pattern, type Variable, variablesIn, variablesOfGoals } from "../../program.js";

export interface TailCall {
  /** For each input, its next value, unless it stays as it is or nothing reads it. */
  readonly inputs: readonly (Pattern | undefined)[];
  /** For each output, the items that go in front of the call's result. */
  readonly prefixes: readonly (readonly Pattern[])[];
}

export function tailCallsOf(
  own: DirectFunction,
  clauses: readonly DirectClause[],
  isOwn: (mode: Mode) => boolean,
): Map<DirectClause, TailCall> {
  const calls = new Map<DirectClause, TailCall>();
  for (const each of clauses) {
    const { clause, steps, commitsAfter } = each;
    const last = steps.at(-1);
    if (last?.kind !== "call" || !isOwn(last.mode) || commitsAfter >= steps.length) continue;
    const results = outputsOf(last.goal.args, own) as Variable[];
    const prefixes = outputsOf(clause.head, own).map((output, at) => {
      const [items, tail] = output.kind === "list" ? [output.items, output.tail] : [[], output];
      return tail === results[at] && results[at].occurrences.length === 2 ? items : undefined;
    });
    if (!prefixes.every((items) => items !== undefined)) continue;
    const given = inputsOf(clause.head, own);
    const inputs = inputsOf(last.goal.args, own).map((arg, at) =>
      arg === given[at] ? undefined : arg,
    );
    calls.set(each, { inputs, prefixes });
  }
  while (dropUnreadInput(own, clauses, calls));
  return calls;
}

/** Every occurrence of a variable that the code of a whole clause has. */
export function patternsOf(
  own: Mode,
  { clause, steps }: DirectClause,
  tailCall?: TailCall,
): Pattern[] {
  const goals = steps.slice(0, tailCall ? -1 : undefined).map(({ goal }) => goal);
  const results = tailCall
    ? [...tailCall.inputs.filter((input) => input !== undefined), ...tailCall.prefixes.flat()]
    : outputsOf(clause.head, own);
  return [...inputsOf(clause.head, own), ...variablesOfGoals(goals), ...results];
}

/** Says whether it found an input that some turn sets and no clause reads. */
function dropUnreadInput(
  own: Mode,
  clauses: readonly DirectClause[],
  calls: Map<DirectClause, TailCall>,
): boolean {
  const isUnread = (position: number): boolean =>
    clauses.every((each) => {
      const input = inputsOf(each.clause.head, own)[position]!;
      const variables = variablesIn(patternsOf(own, each, calls.get(each)));
      return input.kind === "variable" && variables.indexOf(input) === variables.lastIndexOf(input);
    });
  for (const [clause, { inputs, prefixes }] of calls) {
    const position = inputs.findIndex((input, at) => input !== undefined && isUnread(at));
    if (position < 0) continue;
    calls.set(clause, { inputs: inputs.with(position, undefined), prefixes });
    return true;
  }
  return false;
}
