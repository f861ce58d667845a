// Decides a `not` or `once` whose goal calls it again. Often the call leads nowhere:
//
//   triple(X, type, D) :- triple(X, type, C), triple(C, subClassOf, D).
//   triple(X, type, adult) :- triple(X, type, person), not(triple(X, type, minor)).
//
// To learn whether Ann is a minor, the first rule lists her types, which asks whether she is an
// adult. But `adult` is no subclass of `minor`, so either guess gives the same result.
//
// This is the alternating fixpoint of the well-founded semantics. In a round, every open search
// that is met is guessed, not run. A cautious round lets them all fail, so what it proves is true.
// A hopeful round lets them all succeed, so what it cannot prove is false. If neither decides
// anything, the searches do depend on their own outcomes.
import type { Step } from "../definition.js";
import type { Machine } from "../machine.js";
import { Context } from "../scope.js";
import { type Call, instanceOf } from "../tabling/call.js";
import type { Entry } from "../tabling/tables.js";
import { freeze } from "../terms/copy.js";
import type { Struct, Term } from "../terms/term.js";
import { TermSet } from "../terms/term-set.js";
import { cycleError } from "./cycle.js";

const STEPS_PER_QUESTION = 32;

/** A search whose outcome is sought. */
interface Question {
  readonly key: Struct;
  readonly entry: Entry;
  isOpen: boolean;
  /** For `once`, the answers that hopeful rounds have found for its goal. */
  possible: TermSet;
  /** A search that had to be guessed when this one was last tried. */
  waitsFor: Question | undefined;
}

/** A guess. Each use makes a new object, so whoever sees `m.doubt` change has relied on one. */
export interface Doubt {
  readonly round: Round;
  readonly question: Question;
}

export class Round {
  readonly context: Context;
  /** The questions that it has yet to try. */
  readonly pending: Question[];
  /** Those whose goal had no answer, if it is hopeful. */
  readonly refuted: Question[] = [];
  /** The tables that rest on its guesses. */
  readonly tentative: Entry[] = [];
  /** Whether a `once` was guessed, and whether one's possible answers grew, perhaps after that. */
  hasGuessedAnswers = false;
  hasNewAnswers = false;

  constructor(
    private readonly deliberation: Deliberation,
    readonly isHopeful: boolean,
  ) {
    this.context = new Context(deliberation.context.search, this);
    this.pending = deliberation.openQuestions();
  }

  guess(call: Call, entry: Entry): Step | undefined {
    const question = this.deliberation.questionOf(call.key, entry, this.pending);
    call.m.doubt = { round: this, question };
    if (!this.isHopeful) return undefined;
    if (call.key.name === "not") return call.next;
    this.hasGuessedAnswers = true;
    return call.replay(question.possible.terms);
  }
}

export class Deliberation {
  readonly context: Context;
  private readonly m: Machine;
  private readonly doubtBefore: Doubt | undefined;
  private readonly questions = new Map<Entry, Question>();
  private readonly root: Question;
  private round: Round;
  /** Whether a question has been decided or found since the last cautious round began. */
  private hasProgressed = false;

  constructor(
    private readonly call: Call,
    entry: Entry,
    private readonly depth: number,
  ) {
    this.m = call.m;
    this.context = call.m.scope.context;
    this.doubtBefore = call.m.doubt;
    this.root = this.questionOf(call.key, entry, []);
    this.round = new Round(this, false);
  }

  openQuestions(): Question[] {
    return [...this.questions.values()];
  }

  /** A new question is added to `pending`. */
  questionOf(key: Struct, entry: Entry, pending: Question[]): Question {
    let question = this.questions.get(entry);
    if (question) return question;
    question = { key, entry, isOpen: true, possible: new TermSet(), waitsFor: undefined };
    this.questions.set(entry, question);
    if (this.questions.size > this.m.limits.answers) this.m.exceed("answers");
    this.hasProgressed = true;
    pending.push(question);
    return question;
  }

  readonly advance: Step = () => {
    const { m, root } = this;
    m.advance(STEPS_PER_QUESTION);
    m.step();
    // The round is finished even so, since the caller is likely to ask its other questions next.
    const question = this.round.pending.pop();
    if (question) return this.attempt(question);
    this.endRound();
    if (root.isOpen) return this.advance;
    m.doubt = this.doubtBefore;
    return this.call.replay(root.entry.read(m)!);
  };

  private attempt(question: Question): Step {
    const { m, round } = this;
    const { doubt } = m;
    const { args, template } = instanceOf(m, question.key);
    const unbound = freeze(template, m);
    const isNegation = question.key.name === "not";
    let hasAnswer = false;
    m.offer(() => {
      const isCertain = m.doubt === doubt;
      question.waitsFor = isCertain ? undefined : m.doubt!.question;
      if (hasAnswer) return this.advance;
      const outcome = isNegation ? [unbound] : [];
      if (isCertain || (round.isHopeful && !round.hasGuessedAnswers))
        this.decide(question, outcome);
      else if (round.isHopeful) round.refuted.push(question);
      return this.advance;
    });
    const { choice } = m;
    m.scope = round.context.distinct;
    return () =>
      m.solveGoal(m, this.depth + 1, args[0]!, () => {
        hasAnswer = true;
        if (!round.isHopeful) this.decide(question, isNegation ? [] : [freeze(template, m)]);
        if (!round.isHopeful || isNegation) m.cutTo(choice);
        else if (question.possible.add(freeze(template, m))) round.hasNewAnswers = true;
        return undefined;
      });
  }

  /** `outcome` holds the answer of the search itself, if it has one. */
  private decide(question: Question, outcome: readonly Term[]): void {
    question.isOpen = false;
    question.entry.complete(outcome, false, 0);
    this.questions.delete(question.entry);
    this.hasProgressed = true;
  }

  private endRound(): void {
    const { m, round } = this;
    for (const entry of round.tentative) entry.retract(round);
    // The guesses for `once` were too few until its possible answers have stopped growing.
    const isHopeful = !round.isHopeful || round.hasNewAnswers;
    if (!isHopeful) {
      for (const question of round.refuted) {
        const { template } = instanceOf(m, question.key);
        this.decide(question, question.key.name === "not" ? [freeze(template, m)] : []);
      }
      if (!this.hasProgressed) throw cycleError(m, this.cycle());
      this.hasProgressed = false;
      for (const question of this.questions.values()) question.possible = new TermSet();
    }
    this.round = new Round(this, isHopeful);
  }

  private cycle(): Struct[] {
    const path = new Set<Question>();
    let question = this.root;
    for (; !path.has(question); question = question.waitsFor ?? question) path.add(question);
    const questions = [...path];
    return questions.slice(questions.indexOf(question)).map(({ key }) => key);
  }
}
