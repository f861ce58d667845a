// What an engine cannot do faithfully becomes an error at its place in the source.
import { untranslatable } from "../../diagnostics/catalogue/eclair-extensions.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Span } from "../../diagnostics/source.js";

/** Thrown by code that knows what is wrong, but not where it was written. */
export class Untranslatable extends Error {
  span?: Span;

  constructor(
    readonly feature: string,
    readonly reason: string,
  ) {
    super(`${feature}: ${reason}`);
  }
}

/** Runs `translate`, and gives `span` to a refusal that has no nearer place yet. */
export function at<Result>(span: Span | undefined, translate: () => Result): Result {
  try {
    return translate();
  } catch (error) {
    if (error instanceof Untranslatable) error.span ??= span;
    throw error;
  }
}

export class Refusals {
  /** One clause may be translated many times, but is reported once. */
  private readonly byPlace = new Map<string, Diagnostic>();

  /** From a rule that the compiler made up. It copies from a written one, which is refused as well. */
  private unplaced?: Untranslatable;

  constructor(private readonly engine: string) {}

  get diagnostics(): Diagnostic[] {
    if (this.unplaced && this.byPlace.size === 0) throw this.unplaced;
    return [...this.byPlace.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  add(span: Span, feature: string, reason: string): void {
    const place = JSON.stringify([span.source.name, span.start, feature]);
    this.byPlace.set(place, untranslatable.at(span, { feature, reason, target: this.engine }));
  }

  /** Gives no text after a refusal, so that the rest of the program can be checked too. */
  attempt(span: Span | undefined, translate: () => string): string {
    try {
      return at(span, translate);
    } catch (error) {
      if (!(error instanceof Untranslatable)) throw error;
      if (error.span) this.add(error.span, error.feature, error.reason);
      else this.unplaced = error;
      return "";
    }
  }
}
