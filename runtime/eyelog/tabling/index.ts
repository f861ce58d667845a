// A predicate that may call a variant of a running call is solved in the first way that suffices:
// depth first while no such call happens (frame.ts), then by a fixpoint over the calls that it
// leads to (fixpoint.ts), and for Datalog by computing the whole model (model.ts).
// One that turns out to be a plain function has most of its calls left untabled (group.ts).
import { deferCall } from "../call.js";
import type { Predicate, Step } from "../definition.js";
import type { Machine } from "../machine.js";
import { deref, type Term, Var } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { Call } from "./call.js";
import { Fixpoint } from "./fixpoint.js";
import { Frame } from "./frame.js";
import { isWorthComputing, solveFromModel } from "./model.js";

const STEPS_PER_CALL = 16;

export function solveTabled(
  m: Machine,
  predicate: Predicate,
  depth: number,
  args: readonly Term[],
  next: Step,
): Step | undefined {
  m.advance(STEPS_PER_CALL);
  const group = m.tables.group(predicate.group!);
  const model = m.facts.database.models.get(predicate.group!);
  if (!model && !predicate.memoized && group.maySkip(m.choice?.height ?? 0)) {
    const watched = group.watch(next);
    return deferCall(m, predicate, watched === next ? depth : depth + 1, args, watched);
  }
  const isOpen = args.every((arg) => deref(arg) instanceof Var);
  if (model && (isOpen || m.facts.computed.has(model) || isWorthComputing(m, group)))
    return solveFromModel(m, model, predicate, depth, args, next);

  const { scope } = m;
  const call = new Call(m, predicate, depth, args, next);
  if (scope instanceof Fixpoint && scope.group === group) return scope.consume(call);

  const isMemoized = predicate.memoized === true && !isOpen;
  const isDistinct = isMemoized || model !== undefined || !scope.keepsDuplicates;
  const entry = m.tables.entryOf(call.key, isMemoized || model !== undefined);
  if (entry.answers && (isDistinct || group.needsFixpoint || !entry.isThinned)) {
    group.plainCalls += entry.cost;
    return call.replay(entry.answers);
  }
  if (group.needsFixpoint) return new Fixpoint(call, new TermSet()).start();
  group.miss();
  return new Frame(call, entry, isDistinct, isMemoized).start();
}
