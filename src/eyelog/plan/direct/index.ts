// Finds the modes in which the program calls its predicates, and those that can be direct functions.
import { stronglyConnected } from "../../../datalog/components.js";
import {
  calleesOf,
  type Goal,
  goalsIn,
  type Predicate,
  type Variable,
  variablesIn,
} from "../../program.js";
import { isKeptAsRows } from "../layout.js";
import type { ReentryRisk } from "../reentry.js";
import { clausesOf } from "./clauses.js";
import {
  type DirectClause,
  type DirectFunction,
  inputsOf,
  type Mode,
  Modes,
  stepsIn,
} from "./function.js";
import { isAllFacts, openPositions } from "./steps.js";

/** Each mode costs code, and a predicate seldom has more that matter. */
const MAX_MODES = 4;
/** Each entry lists the predicates that its function runs, which must not grow as the square. */
const MAX_COVERED = 200;

export interface Recursion {
  /** The calls to a predicate that may re-enter a running one. */
  riskOf(predicate: Predicate): ReentryRisk | undefined;
  /** Whether all of its answers come from tables. */
  isAlwaysTabled(predicate: Predicate): boolean;
  readonly cyclicSearches: ReadonlySet<Goal>;
}

export class DirectFunctions {
  private readonly modes = new Modes();
  /** The modes in which clauses, or an application, are expected to call each predicate. */
  private readonly called = new Map<Predicate, Set<Mode>>();
  /** A mode whose own clauses rule a function out has nothing. */
  private readonly drafts = new Map<Mode, readonly DirectClause[] | undefined>();
  private readonly functions = new Map<Mode, DirectFunction>();
  private readonly recursive = new Set<Mode>();
  /** The functions that never have to choose between two answers. */
  private readonly certain = new Set<Mode>();
  private readonly shallow = new Set<Predicate>();

  constructor(
    predicates: readonly Predicate[],
    private readonly recursion: Recursion,
  ) {
    const components = stronglyConnected(predicates, calleesOf);
    for (const [member] of components)
      if (calleesOf(member!).every((callee) => this.shallow.has(callee))) this.shallow.add(member!);
    for (const members of components.toReversed()) this.followCalls(members);
    const wanted = [...this.called.values()].flatMap((modes) => [...modes]);
    this.build(wanted.filter(({ predicate }) => !this.shallow.has(predicate)));
  }

  /** The recursive functions that a predicate's procedure tries, those with most outputs first. */
  entriesOf(predicate: Predicate): DirectFunction[] {
    const modes = [...(this.called.get(predicate) ?? [])].filter((mode) =>
      this.recursive.has(mode),
    );
    return [...new Set(modes.map((mode) => this.functionFor(mode)))].sort(
      (a, b) => b.outputs.length - a.outputs.length || Number(b.takesFirst) - Number(a.takesFirst),
    );
  }

  /** Where there is never a second answer, one function serves every caller. */
  functionFor({ predicate, outputs, takesFirst }: Mode): DirectFunction {
    const isCertain = this.certain.has(this.modes.of(predicate, outputs, false));
    return this.functions.get(this.modes.of(predicate, outputs, takesFirst && !isCertain))!;
  }

  /** Its callers come before a group, so by now they have said how they call it. */
  private followCalls(members: readonly Predicate[]): void {
    const pending = members.flatMap((member) => [...(this.called.get(member) ?? [])]);
    const note = (mode: Mode): void => {
      const modes = this.called.get(mode.predicate) ?? new Set();
      if (modes.has(mode) || modes.size >= MAX_MODES || isAllFacts(mode.predicate)) return;
      this.called.set(mode.predicate, modes.add(mode));
      if (members.includes(mode.predicate)) pending.push(mode);
    };
    const isCalled = pending.length > 0;
    for (const member of members)
      if (!isCalled || member.key === "triple/3") note(this.likelyMode(member));
    for (const mode of pending) {
      for (const { head, body } of mode.predicate.clauses) {
        if (body.length > 0)
          this.followGoals(body, new Set(variablesIn(inputsOf(head, mode))), mode.takesFirst, note);
      }
    }
  }

  private followGoals(
    goals: readonly Goal[],
    known: Set<Variable>,
    takesFirst: boolean,
    note: (mode: Mode) => void,
  ): void {
    for (const goal of goals) {
      const isLast = takesFirst && goal === goals.at(-1);
      if (goal.kind === "call")
        note(this.modes.of(goal.predicate, openPositions(goal, known), isLast));
      if ("body" in goal) {
        const stops = goal.kind === "once" || goal.kind === "not";
        this.followGoals(goal.body, goal.kind === "once" ? known : new Set(known), stops, note);
      }
      for (const variable of variablesIn(goal.args)) known.add(variable);
    }
  }

  /** For a predicate that only queries call. By custom its results come last. */
  private likelyMode(predicate: Predicate): Mode {
    const positions = Array.from({ length: predicate.arity }, (_, at) => at);
    if (predicate.key === "triple/3") return this.modes.of(predicate, positions, false);
    const guesses = [positions.slice(-1), []].map((outputs) =>
      this.modes.of(predicate, outputs, false),
    );
    return guesses.find((mode) => this.draftOf(mode)) ?? guesses[0]!;
  }

  private draftOf(mode: Mode): readonly DirectClause[] | undefined {
    if (!this.drafts.has(mode)) {
      const { predicate } = mode;
      const isCompiled =
        !isKeptAsRows(predicate.clauses) && !this.recursion.isAlwaysTabled(predicate);
      const isShallow = (callee: Predicate): boolean => this.shallow.has(callee);
      this.drafts.set(mode, isCompiled ? clausesOf(mode, this.modes, isShallow) : undefined);
    }
    return this.drafts.get(mode);
  }

  /** A mode is a function if its own clauses allow it, and all that it calls are functions. */
  private build(roots: readonly Mode[]): void {
    const callees = (mode: Mode): Mode[] =>
      stepsIn(this.draftOf(mode)?.flatMap(({ steps }) => steps) ?? []).flatMap((step) =>
        step.kind === "call" ? [step.mode] : [],
      );
    const reached = new Set(roots);
    for (const mode of reached) {
      for (const callee of callees(mode)) reached.add(callee);
      reached.add(this.modes.of(mode.predicate, mode.outputs, false));
    }
    for (const members of stronglyConnected([...reached], callees)) {
      const called = members.flatMap(callees);
      const outside = called.filter((callee) => !members.includes(callee));
      const isPossible =
        members.every((mode) => this.draftOf(mode)) &&
        outside.every((callee) => this.functions.has(callee));
      if (!isPossible) continue;
      const mayLoop =
        members.some((mode) => this.mayReenter(mode)) ||
        outside.some((callee) => this.functions.get(callee)!.mayLoop);
      const covers = new Set([
        ...members.map(({ predicate }) => predicate),
        ...[...new Set(outside)].flatMap((callee) => [...this.functions.get(callee)!.covers]),
      ]);
      if (covers.size > MAX_COVERED) continue;
      const isCertain = members.every((mode) => !this.mayChoose(mode));
      for (const mode of members) {
        this.functions.set(mode, { ...mode, clauses: this.draftOf(mode)!, mayLoop, covers });
        if (outside.length < called.length) this.recursive.add(mode);
        if (isCertain && outside.every((callee) => callee.takesFirst || this.certain.has(callee)))
          this.certain.add(mode);
      }
    }
  }

  private mayReenter({ predicate, outputs }: Mode): boolean {
    const risk = this.recursion.riskOf(predicate) ?? [];
    const goals = goalsIn(predicate.clauses.flatMap(({ body }) => body));
    return (
      risk.some((positions) => positions.every((position) => outputs.includes(position))) ||
      goals.some((goal) => this.recursion.cyclicSearches.has(goal))
    );
  }

  /** Whether its own clauses may find a second answer at run time. */
  private mayChoose(mode: Mode): boolean {
    return this.draftOf(mode)!.some(
      ({ rivals, steps }) =>
        rivals.length > 0 ||
        steps.some((step) =>
          step.kind === "fact" ? !step.mode.takesFirst : step.kind === "member" && !step.takesFirst,
        ),
    );
  }
}
