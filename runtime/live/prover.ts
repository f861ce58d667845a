import { type Derivation, type Guide, readMatch } from "./guide.js";
import type { Absence, Explanation, Proof, Value } from "./proof-types.js";
import { OLD, PROVEN, type Table } from "./table.js";

export interface RuleGuide<Type> extends Guide<Table, Type> {
  /** Finds a derivation of the head's seed, and gives the head the values of `variables` and `clauses`. */
  readonly prove: () => void;
  /** Goes through the clauses as written, and gives the head the number of each step that is met. */
  readonly attempt?: () => void;
}

/** What a prover needs to know about the program around the rules. */
export interface Subject<Type> {
  readonly tables: readonly Table[];
  rulesOf(table: Table): readonly RuleGuide<Type>[];
  /** The tables that are derived together with this one. */
  stratumOf(table: Table): readonly Table[];
  /** Whether a table only holds what part of a rule's body has established. */
  isPartial(table: Table): boolean;
  /** Where a table's row is written, if it is a stated fact. */
  placeOf(table: Table, row: number): { readonly file: string; readonly line: number } | undefined;
  decode(type: Type, stored: number): Value;
  decodeRow(table: Table, data: ArrayLike<number>, offset: number): Value[];
}

/** Explains one row as of the last finished run. A proof's depth is limited only by memory. */
export class Prover<Type> {
  private readonly proofs = new Map<Table, Map<number, Proof>>();
  private readonly lastProved = new Map<Table, number>();
  /** Proofs that have been handed out as premises but not filled in. */
  private readonly unfinished: { table: Table; row: number; proof: Proof }[] = [];

  constructor(private readonly subject: Subject<Type>) {
    for (const table of subject.tables) table.show(OLD);
  }

  explain(table: Table, values: readonly Value[], stored: readonly number[]): Explanation {
    const row = table.find(stored);
    if (row < 0 || (table.flags[row]! & OLD) === 0) return this.absence(table, values, stored);
    const proof = this.proofOf(table, row);
    for (let next = this.unfinished.pop(); next; next = this.unfinished.pop()) {
      Object.assign(next.proof, this.reasonFor(next.table, next.row));
    }
    return proof;
  }

  private proofOf(table: Table, row: number): Proof {
    const proofs = this.proofs.get(table) ?? this.proofs.set(table, new Map()).get(table)!;
    let proof = proofs.get(row);
    if (!proof) {
      proof = {
        kind: "supplied",
        relation: table.name,
        row: this.subject.decodeRow(table, table.data, row * table.arity),
      };
      proofs.set(row, proof);
      this.unfinished.push({ table, row, proof });
    }
    return proof;
  }

  private reasonFor(table: Table, row: number): object {
    const place = this.subject.placeOf(table, row);
    if (place) return { kind: "fact", ...place };
    if (this.subject.rulesOf(table).length === 0) return { kind: "supplied" };
    const { guide, match } = this.search(table, row);
    if (!guide.written) {
      const { premise } = guide.clauses[0] as { premise: Table };
      return this.reasonFor(premise, premise.find(table.seed));
    }
    const derivation: Derivation = { bindings: {}, premises: [], conditions: [] };
    this.record(guide, match, derivation);
    return { kind: "rule", ...guide.written, ...derivation };
  }

  /** Only rows of lower rank may be premises, which keeps proofs finite. */
  private search(table: Table, row: number): { guide: RuleGuide<Type>; match: number[] } {
    const stratum = this.subject.stratumOf(table);
    let match: number[] | undefined;
    table.receive = (...values) => (match = values);
    table.select(row);
    // Where no key leads to a premise, it is likely to be just before the row last proved in its table.
    this.lastProved.set(table, row);
    for (const own of stratum) own.scanStart = this.lastProved.get(own) ?? -1;
    try {
      // A best value may rest on one that has since been bettered, but that is the last resort.
      for (const flags of [OLD, PROVEN]) {
        for (const own of stratum) own.show(flags, table.ranks[row]!);
        for (const guide of this.subject.rulesOf(table)) {
          guide.prove();
          if (match) return { guide, match };
        }
      }
    } finally {
      for (const own of stratum) {
        own.show(OLD);
        own.scanStart = -1;
      }
    }
    throw new Error(`A row of ${table.name} cannot be derived again; is an extern impure?`);
  }

  private record(guide: RuleGuide<Type>, match: readonly number[], derivation: Derivation): void {
    const { subject } = this;
    readMatch(guide, match, subject.decode, derivation, (premise, values) => {
      const row = premise.find(values);
      if (subject.isPartial(premise)) {
        const earlier = this.search(premise, row);
        this.record(earlier.guide, earlier.match, derivation);
      } else {
        derivation.premises.push(this.proofOf(premise, row));
      }
    });
  }

  private absence(table: Table, row: readonly Value[], stored: readonly number[]): Absence {
    table.seed.set(stored);
    const attempts = this.subject.rulesOf(table).flatMap(({ written, attempt, steps }) => {
      if (!written || !attempt || !steps) return [];
      let met = 0;
      table.receive = (step) => (met = Math.max(met, step!));
      attempt();
      return met < steps.length ? { ...written, unmet: steps[met]! } : written;
    });
    return { kind: "absent", relation: table.name, row, attempts };
  }
}
