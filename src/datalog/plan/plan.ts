// What the generated code does, step by step. `--emit plan` prints it and `loops/` emits it.
//
//   grandparent(x, z) :- parent(x, y), parent(y, z).
//
// has the steps `scan` parent(x, y), `lookup` parent(y, z) by y, and `derive`. Each step runs inside
// the loops of those before it. A "delta" is the rows that the last round of a recursion added.
import type {
  Aggregate,
  Atom,
  Call,
  Comparison,
  Enumeration,
  Expression,
  Relation,
  Rule,
  ValueType,
  Variable,
} from "../rules.js";

export type Columns = readonly number[];

export interface Plan {
  readonly strata: readonly StratumPlan[];
  readonly outputs: readonly Relation[];
}

export interface StratumPlan {
  readonly relations: readonly Relation[];
  /** The finished relations that it reads. */
  readonly reads: readonly Relation[];
  readonly storage: Storage;
  readonly once: readonly Version[];
  readonly repeated: readonly Version[];
  /** Whether one pass of the repeated rule reaches the fixpoint, by reading its own results. */
  readonly worklist: boolean;
  /** Whether it had a rule that joined a relation with itself, which `linear-closure` replaced. */
  readonly linearized: boolean;
  /** Whether each result comes after the rows that it follows from, as live tables need. */
  readonly ranked?: boolean;
  /** The relations that no later stratum reads. */
  readonly frees: readonly Relation[];
}

/** How a stratum's relations keep out duplicates. */
export type Storage =
  /** With `mayKeepCopies`, a list is left as it is unless a sample shows many copies. */
  | { readonly kind: "list" | "scratch"; readonly mayKeepCopies?: boolean }
  /** No rules: the classes of the links that it reads, or all pairs within the classes that it reads. */
  | { readonly kind: "classes" | "pairs" }
  | { readonly kind: "per-key"; readonly slices: ReadonlyMap<Relation, SlicePlan> }
  | {
      readonly kind: "packed";
      readonly packedColumns: ReadonlyMap<Relation, number>;
      readonly renumbered: readonly Domain[];
      /** With best values, the columns that the recursion carries unchanged. It takes a few keys at a time. */
      readonly carried?: ReadonlyMap<Relation, Columns>;
    };

export interface SlicePlan {
  readonly keyColumns: Columns;
  readonly seeds?: Relation;
  /** The rule that makes them the seeds, where it only copies and so needs no loops. */
  readonly copying?: Rule;
}

export interface Domain {
  /** Columns that exchange values with one another, and with no others. */
  readonly columns: ReadonlyMap<Relation, Columns>;
  /** Those of them whose values can end up in a united set. */
  readonly origins: ReadonlyMap<Relation, Columns>;
}

/** A rule, or one of its semi-naive versions. */
export interface Version {
  readonly rule: Rule;
  /** The atom that reads only the last round's rows. */
  readonly delta?: Atom;
  /** In a per-key stratum, the variables in the columns that the recursion carries unchanged. */
  readonly carried: readonly string[];
  /** With more than one, the choice is made at run time. */
  readonly orders: readonly Order[];
}

export interface Order {
  /** Each step runs inside the loops of those before it. */
  readonly steps: readonly Step[];
  /** For the cost model: a scanned delta, then atoms and computed variables as reached. */
  readonly sequence: readonly (Atom | string)[];
}

/** A column of a row at hand either binds its variable, or must equal its term. */
export interface ColumnUse {
  readonly column: number;
  readonly binds: boolean;
}

/** The values that `column` has among the atom's rows with given values in `key`. */
export interface SetView {
  readonly atom: Atom;
  readonly key: Columns;
  readonly column: number;
}

/** The values of a column that a loop needs, its limits included. */
export interface Range {
  readonly column: number;
  readonly type: ValueType;
  readonly low?: Limit;
  readonly high?: Limit;
  readonly first: "min" | "max";
  /** Whether the first match settles the aggregate around it. */
  readonly stopsAtFirst?: boolean;
}

/** Unlike arithmetic, `plus` and `minus` do not wrap around. */
export interface Limit {
  readonly value: Expression;
  readonly plus?: Expression;
  readonly minus?: Expression;
  /** Whether every string that starts with `value` is within the limit too. */
  readonly isPrefix?: boolean;
}

/** A comparison, `position side limit`, that an aggregate's steps leave to its running totals. */
export interface RunningTotal {
  /** Those of the aggregate's group that its steps read. Each of their values has its own totals. */
  readonly keys: readonly Variable[];
  readonly position: Expression;
  readonly side: "<" | "<=" | ">" | ">=";
  readonly limit: Expression;
}

export type Step =
  | {
      readonly kind: "scan";
      readonly atom: Atom;
      readonly isDelta: boolean;
      readonly uses: readonly ColumnUse[];
    }
  | {
      readonly kind: "lookup";
      readonly atom: Atom;
      readonly key: Columns;
      readonly uses: readonly ColumnUse[];
      /** Whether it meets rows of other keys too, so that `uses` checks the key's columns. */
      readonly inBucket?: boolean;
    }
  | {
      readonly kind: "range";
      readonly atom: Atom;
      readonly key: Columns;
      readonly uses: readonly ColumnUse[];
      readonly range: Range;
    }
  /** These two are the halves of a delta's scan: all columns but `column`, and then that one. */
  | {
      readonly kind: "scanKeys";
      readonly atom: Atom;
      readonly column: number;
      readonly uses: readonly ColumnUse[];
    }
  | { readonly kind: "scanValues"; readonly atom: Atom; readonly column: number }
  /** One that `looksAhead` finds the rows for the atom's later `lookup`, and tests that there are any. */
  | {
      readonly kind: "probe";
      readonly atom: Atom;
      readonly key: Columns;
      readonly looksAhead?: boolean;
    }
  /** Loops over the distinct values of a column, which are also those of the head's `headColumn`. */
  | {
      readonly kind: "groups";
      readonly atom: Atom;
      readonly column: number;
      readonly variable: string;
      readonly headColumn: number;
    }
  /** These two bind `variable` to a whole set of values, for a later `union`. */
  | {
      readonly kind: "scanSets";
      readonly sets: SetView;
      readonly variable: string;
      readonly isDelta: boolean;
      readonly uses: readonly ColumnUse[];
    }
  | { readonly kind: "findSet"; readonly sets: SetView; readonly variable: string }
  | { readonly kind: "intersect"; readonly operands: readonly SetView[]; readonly variable: string }
  | {
      readonly kind: "assign";
      readonly variable: string;
      readonly value: Expression;
    }
  | { readonly kind: "test"; readonly comparison: Comparison }
  | { readonly kind: "call"; readonly call: Call; readonly binds: boolean }
  /** A loop over the values if it binds its result, and otherwise a test. */
  | { readonly kind: "enumerate"; readonly enumeration: Enumeration; readonly binds: boolean }
  /** Has the steps of each alternative. They run once for each group. */
  | {
      readonly kind: "aggregate";
      readonly aggregate: Aggregate;
      readonly alternatives: readonly (readonly Step[])[];
      readonly binds: boolean;
      readonly running?: RunningTotal;
    }
  /** Goes on only with values of `variables` that have not been here before. */
  | { readonly kind: "sieve"; readonly variables: readonly string[] }
  /** Goes on, once, if its own steps can all be met. */
  | { readonly kind: "exists"; readonly steps: readonly Step[] }
  /** If it `appends`, it does not look whether the row is new, and copies are removed at the end. */
  | { readonly kind: "derive"; readonly appends?: boolean }
  /** Runs the later steps inside the loops of `targets`, with the union of the sets that `sources` find. */
  | {
      readonly kind: "gather";
      readonly targets: readonly Step[];
      readonly sources: readonly Step[];
      readonly sets: SetView;
    }
  | {
      readonly kind: "union";
      readonly sets: SetView;
      readonly isDelta: boolean;
      readonly isGathered?: boolean;
    };

export type StepOf<Kind extends Step["kind"]> = Extract<Step, { kind: Kind }>;

/** All steps of a version's orders, nested ones included. */
export function stepsOf({ orders }: Version): Step[] {
  return orders.flatMap(({ steps }) => stepsWithin(steps));
}

export function stepsWithin(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => {
    if (step.kind === "gather") return [step, ...stepsWithin([...step.targets, ...step.sources])];
    return step.kind === "exists" ? [step, ...stepsWithin(step.steps)] : [step];
  });
}

/** Replaces each step, and each step inside one, with what `change` makes of it. */
export function mapSteps(steps: readonly Step[], change: (step: Step) => Step): Step[] {
  const within = (inner: readonly Step[]): Step[] => mapSteps(inner, change);
  return steps.map((step) => {
    if (step.kind === "exists") return change({ ...step, steps: within(step.steps) });
    if (step.kind === "aggregate")
      return change({ ...step, alternatives: step.alternatives.map(within) });
    if (step.kind !== "gather") return change(step);
    return change({ ...step, targets: within(step.targets), sources: within(step.sources) });
  });
}
