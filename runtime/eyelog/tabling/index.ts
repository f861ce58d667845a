// A predicate that may call a variant of a running call is solved in the first way that suffices:
// depth first while no such call is seen (descent.ts, frame.ts), then by a fixpoint over the calls
// that it leads to (fixpoint.ts), and for Datalog by computing the whole model (model.ts).
// Only some of the depth-first calls are watched for variants (allowance.ts). In a large fixpoint,
// narrow calls read the tables of general ones (subsumption.ts).
import { deferCall } from "../call.js";
import type { Predicate, Step } from "../definition.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import { deref, type Term, Var } from "../terms/term.js";
import { Call } from "./call.js";
import { Descent } from "./descent.js";
import { Fixpoint } from "./fixpoint.js";
import { Frame } from "./frame.js";
import { isWorthComputing, solveFromModel } from "./model.js";

const STEPS_PER_CALL = 8;
/** An answer passes through every frame above it, so a deep Datalog search turns quadratic. */
const MAX_DATALOG_NESTING = 128;

/** Whether a call must go through `solveTabled`. Memoized and Datalog calls always do. */
export function needsTabling(m: Machine, predicate: Predicate): boolean {
  const group = m.tables.group(predicate.group!);
  if (group.needsFixpoint || group.allowance.hasCredit(m)) return true;
  const { scope } = m;
  // A caller that counts repetitions needs a descent, to keep a cycle from repeating answers.
  const isInside = scope.group === group;
  if (isInside ? descentOf(scope).watchesAll : scope.keepsDuplicates || group.descendsAtOnce)
    return true;
  group.skipped++;
  return false;
}

export function solveTabled(
  m: Machine,
  predicate: Predicate,
  depth: number,
  args: readonly Term[],
  next: Step,
): Step | undefined {
  const group = m.tables.group(predicate.group!);
  const { model } = group;
  if (!model && !predicate.memoized && !needsTabling(m, predicate))
    return deferCall(m, predicate, depth, args, next);
  const isOpen = (model || predicate.memoized) && args.every((arg) => deref(arg) instanceof Var);
  const mayJoin = model && !m.settings.avoidsJoins;
  if (mayJoin && (isOpen || m.facts.computed.has(model) || isWorthComputing(m, group)))
    return solveFromModel(m, model, predicate, depth, args, next);

  const { scope } = m;
  const isInside = scope.group === group;
  if (!isInside && !group.needsFixpoint)
    return new Descent(m, group, predicate, depth, args, next, solveTabled).start();
  m.advance(STEPS_PER_CALL);
  const call = new Call(m, predicate.name, args, next);
  if (isInside && scope instanceof Fixpoint) return scope.consume(call, predicate);

  const isMemoized = predicate.memoized === true && !isOpen;
  const isWanted = isMemoized || model !== undefined;
  const isDistinct = isWanted || !scope.keepsDuplicates;
  const narrowed = group.subsumption.find(predicate, call, (each) =>
    m.tables.readNarrowed(m, each),
  );
  if (narrowed) return call.replay(narrowed);
  const entry = m.tables.entryOf(call.key, isWanted);
  const answers = entry.read(m);
  if (answers && (isDistinct || group.needsFixpoint || !entry.isThinned)) {
    group.allowance.spend(m, call.parts, 0);
    group.allowance.refund(m, entry.cost);
    return group.needsFixpoint && scope === scope.context.negated
      ? call.probe(entry, answers)
      : call.replay(answers);
  }
  if (group.needsFixpoint) return new Fixpoint(call, predicate, depth).start();

  const descent = descentOf(scope);
  if (descent.isOverdue) return descent.takeTurns();
  const frame = new Frame(m, descent, predicate, entry, isDistinct, isMemoized, next);
  const isTooDeep = model !== undefined && frame.nesting > MAX_DATALOG_NESTING;
  if (!isTooDeep && !(frame.parent && descent.running.find(entry, frame.parent)))
    return frame.start(call, depth, args);
  group.needsFixpoint = true;
  return descent.abandon();
}

function descentOf(scope: Scope): Descent {
  return scope instanceof Frame ? scope.descent : (scope as Descent);
}
