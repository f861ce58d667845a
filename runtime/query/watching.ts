import type { Setup } from "../eclair/instance.js";
import type { Watch, WatchOptions } from "./api.js";
import type { Engine } from "./engine.js";
import type { Answer, Question } from "./question.js";
import { versionOf } from "./source.js";

/** Tells subscribers of new answers, once the code that is changing the facts has finished. */
export class Watching {
  /** One for each subscriber. */
  private readonly checks = new Set<() => void>();
  private isDue = false;

  constructor(
    private readonly setup: Setup,
    private readonly engine: Engine,
  ) {
    const { onChange } = setup;
    setup.onChange = () => {
      onChange?.();
      if (this.isDue || this.checks.size === 0) return;
      this.isDue = true;
      void Promise.resolve().then(() => this.checkAll());
    };
  }

  watch(question: Question, given: unknown, options?: WatchOptions): Watch<Answer> {
    const getSnapshot = this.snapshots(question, given, options);
    const subscribe = (listener: (answer: Answer) => void): (() => void) => {
      if (typeof listener !== "function") throw new TypeError("subscribe takes a function");
      let told: Answer | undefined;
      const check = (): void => {
        let answer: Answer;
        try {
          answer = getSnapshot();
        } catch (error) {
          if (options?.onError) return options.onError(error);
          throw error;
        }
        if (answer !== told) listener((told = answer));
      };
      const unsubscribe = (): void => void this.checks.delete(check);
      // The listener may change facts at its first call, so it has to be signed up before that.
      this.checks.add(check);
      try {
        check();
      } catch (error) {
        unsubscribe();
        throw error;
      }
      return unsubscribe;
    };
    return { getSnapshot, subscribe };
  }

  /** A function that gives the current answer, as the same value for as long as that is equal. */
  private snapshots(question: Question, given: unknown, options?: WatchOptions): () => Answer {
    const { parameters, reads = Object.keys(this.setup.program.input) } = question.signature;
    const inputs = reads.map((input) => this.engine.facts(input));
    // The caller may go on to change its object.
    const copies = parameters.map(({ name }, i) => [name, question.argument(given, i)]);
    const args: unknown = copies.length > 0 ? Object.fromEntries(copies) : given;
    let answer: Answer | undefined;
    let version = -1;
    return () => {
      if (version !== versionOf(inputs)) {
        const current = question.ask(args, options, true);
        if (!isSame(current, answer)) answer = current;
        version = versionOf(inputs);
      }
      return answer!;
    };
  }

  private checkAll(): void {
    this.isDue = false;
    for (const check of [...this.checks]) {
      // Each gets a task of its own, so that one which throws is reported and stops no other.
      void Promise.resolve().then(() => this.checks.has(check) && check());
    }
  }
}

function isSame(answer: Answer, earlier: Answer | undefined): boolean {
  if (typeof answer !== "object" || typeof earlier !== "object") return answer === earlier;
  const isSameRow = (row: object, position: number): boolean => {
    const others = Object.values(earlier[position]!);
    return Object.values(row).every((value, column) => value === others[column]);
  };
  return answer.length === earlier.length && answer.every(isSameRow);
}
