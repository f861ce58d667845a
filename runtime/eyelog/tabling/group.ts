import type { Model } from "../definition.js";
import { Allowance } from "./allowance.js";
import { Subsumption } from "./subsumption.js";

/** What a query has learnt about a group of mutually recursive predicates. */
export class Group {
  /** Whether depth-first search has been found wanting, so that calls go straight to a fixpoint. */
  needsFixpoint = false;
  readonly allowance = new Allowance();
  readonly subsumption = new Subsumption();
  /**
   * Whether each outermost call begins a descent, watched or not. One that begins halfway holds on
   * to all that its variables come to stand for, which for a list of goals is every later result.
   */
  descendsAtOnce = false;
  /** How many calls have gone unwatched. */
  skipped = 0;
  /** The steps that went into fixpoints which were left before they were complete. */
  unfinishedWork = 0;
  /** The most steps that one has been given to finish in, ahead of its caller. */
  longestLead = 0;
  /** Calls with unbound arguments that a fixpoint has tabled. */
  openCalls = 0;
  /** Answers that have been handed from one table to another. */
  work = 0;
  largestTable = 0;

  /** It has a `model` if it is Datalog. */
  constructor(readonly model: Model | undefined) {}
}
